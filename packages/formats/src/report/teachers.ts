import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { describeRooms } from "../plan-view/staffing.ts";
import { isAllYear } from "../plan-view/terms.ts";
import { describeLoad, lessonsIn, type TeacherView } from "../plan-view/timetables.ts";
import { formatList } from "../plan-view/wording.ts";
import { fillBar, fillFigure, lessonLinks, type Section } from "./parts.ts";
import { type Cell, timetable } from "./timetable.ts";

/** With more teachers than this, the timetables start folded, so that the loads can be taken in at a glance. */
const TIMETABLES_IN_VIEW = 6;

export function teacherSection(view: PlanView): Section | undefined {
  const { teachers, lessons } = view;
  if (teachers.length === 0) return undefined;
  const hasLimits = teachers.some(({ teacher }) => teacher.maxClasses < Infinity);
  const hasLargeLessons = lessons.some(({ classes, blocks }) => classes.length > 1 || blocks.length > 1);
  return {
    id: "teachers",
    title: "Teachers",
    tab: "Teachers",
    intro: [
      `Each teacher's classes${hasLimits ? ", against the most that they may teach" : ""}.`,
      hasLargeLessons && " A lesson counts once, however many blocks and courses it has.",
    ],
    body: html`<ul class="loads">${teachers.map(loadCard)}</ul>
      <details class="more" ${teachers.length <= TIMETABLES_IN_VIEW && "open"}><summary>${countOf(teachers.length, "timetable")}</summary>
      <div class="panel">${teachers.map((teacher) => teacherEntry(view, teacher))}</div></details>`,
  };
}

function loadCard(entry: TeacherView): Html {
  const { id, maxClasses } = entry.teacher;
  const load = entry.lessons.length;
  const figures =
    maxClasses === Infinity
      ? html`<span class="fill">${describeLoad(entry)}</span>`
      : [fillFigure(load, maxClasses), fillBar(load, maxClasses)];
  return html`<li><a class="card" href="#${teacherAnchor(entry)}"><b>${id}</b> ${figures}</a></li>`;
}

function teacherEntry(view: PlanView, entry: TeacherView): Html {
  const { id } = entry.teacher;
  return html`<div class="teacher"><div class="title" id="${teacherAnchor(entry)}"><h3><bdi>${id}</bdi></h3>
    <small>${describeLoad(entry)}</small><button type="button" aria-label="Print: timetable of ${id}" hidden>Print</button></div>
    ${timetable(view, (block) => teacherCell(view, entry, block))}</div>`;
}

function teacherCell({ school }: PlanView, { teacher, lessons }: TeacherView, block: string): Cell {
  const [lesson] = lessonsIn(block, lessons);
  if (!lesson) {
    const state = teacher.unavailable.includes(block) ? "unavailable" : "free";
    return { state, content: state === "free" ? "Free" : "Unavailable" };
  }
  const { staffing, size, blocks } = lesson;
  const colleagues = [...staffing.teachers, ...staffing.coTeachers].filter((other) => other !== teacher.id);
  const particulars = [
    countOf(size, "student"),
    colleagues.length > 0 && `With ${formatList(colleagues)}`,
    describeRooms(staffing),
    isAllYear(school, blocks) && "All year",
  ].filter(Boolean);
  return {
    state: "taken",
    content: html`<b>${lessonLinks(lesson)}</b> ${particulars.map((line) => html`<small>${line}</small>`)}`,
  };
}

function teacherAnchor({ index }: TeacherView): string {
  return `teacher-${index + 1}`;
}
