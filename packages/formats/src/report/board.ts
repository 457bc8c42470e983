import { countOf, type School } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { courseUnlessObvious, type LessonView } from "../plan-view/classes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { describeStaffing } from "../plan-view/staffing.ts";
import { describeOtherBlocks, type TermView } from "../plan-view/terms.ts";
import { lessonsIn } from "../plan-view/timetables.ts";
import { formatBlocks } from "../plan-view/wording.ts";
import { classAnchor, fillBar, fillFigure, fold, lessonLinks, type Section } from "./parts.ts";

/** A board with longer columns cannot be taken in anyway, so it shows only their tops until they are unfolded. */
const LONGEST_WHOLE_COLUMN = 30;
const CARDS_IN_FOLDED_COLUMN = 8;

export function boardSection(view: PlanView): Section {
  const { school, terms, lessons } = view;
  const isLong = school.blocks.some((block) => lessonsIn(block, lessons).length > LONGEST_WHOLE_COLUMN);
  return {
    id: "board",
    title: "Block board",
    tab: "Board",
    intro:
      lessons.length > 0
        ? "The classes in a block meet at the same time. Each card shows students and seats."
        : "This plan opens no classes.",
    body: terms.map((term) => termBoard(view, term, isLong ? CARDS_IN_FOLDED_COLUMN : Infinity)),
  };
}

function termBoard({ school, lessons }: PlanView, { name, blocks }: TermView, cardsInView: number): Html {
  const columns = blocks.map((block) => {
    const placed = lessonsIn(block, lessons);
    const students = placed.reduce((sum, { size }) => sum + size, 0);
    const cards = placed.map((lesson) => card(school, lesson, block));
    const heading = html`${formatBlocks([block])} <small>${countOf(placed.length, "class")} · ${countOf(students, "student")}</small>`;
    return html`<div class="block">${name ? html`<h4>${heading}</h4>` : html`<h3>${heading}</h3>`}
      ${fold(cards, cardsInView, (some) => html`<ul>${some}</ul>`)}
    </div>`;
  });
  const board = html`<div class="board">${columns}</div>`;
  return name ? html`<div class="term"><h3>${name}</h3>${board}</div>` : board;
}

function card(school: School, lesson: LessonView, block: string): Html {
  const { classes, blocks, staffing, size, seats } = lesson;
  const [first] = classes;
  const isShared = classes.length > 1;
  const sizes = classes.map(({ students }) => students.length).join(" + ");
  const particulars = [
    !isShared && courseUnlessObvious(first),
    describeStaffing(staffing),
    describeOtherBlocks(school, blocks, [block]),
  ]
    .filter(Boolean)
    .join(" · ");
  const details = html`${fillFigure(size, seats)}
    ${isShared && html`<small>One lesson of ${sizes} students</small>`}${particulars && html`<small>${particulars}</small>`}
    ${fillBar(size, seats)}`;
  return isShared
    ? html`<li><div class="card"><b>${lessonLinks(lesson)}</b> ${details}</div></li>`
    : html`<li><a class="card" href="#${classAnchor(first)}"><b>${first.offer.id}</b> ${details}</a></li>`;
}
