import { countOf } from "@blockplan/solver";
import { type Content, type Html, html } from "../common/html.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { compareText, formatNumber } from "../plan-view/wording.ts";
import { fold, type Section, studentName } from "./parts.ts";

interface ClosedCourse {
  course: string;
  requests: StudentView[];
  reserves: StudentView[];
}

/** Such a course has no class list, so this is where the search finds it. */
export function notRunningSection(view: PlanView): Section | undefined {
  const groups = closedCourses(view).map(courseGroup);
  if (groups.length === 0) return undefined;
  return {
    id: "not-running",
    title: "Courses that are not running",
    tab: "Not running",
    body: html`<div class="panel groups">${fold(groups, 12, (some) => html`${some}`)}</div>`,
  };
}

function closedCourses({ school, classes, students }: PlanView): ClosedCourse[] {
  const closed = new Map<string, ClosedCourse>(
    school.courses.map(({ id }) => [id, { course: id, requests: [], reserves: [] }]),
  );
  for (const { offer } of classes) closed.delete(offer.course);
  for (const view of students) {
    for (const { course } of view.student.requests) closed.get(course)?.requests.push(view);
    for (const { course } of view.student.reserves) closed.get(course)?.reserves.push(view);
  }
  return [...closed.values()].sort((a, b) => b.requests.length - a.requests.length || compareText(a.course, b.course));
}

function courseGroup({ course, requests, reserves }: ClosedCourse): Html {
  const inReserve = reserves.length > 0 && `, and ${formatNumber(reserves.length)} named it as a reserve`;
  return html`<details class="group course">
    <summary><b>${course}</b> <small>Not running. ${countOf(requests.length, "student")} asked for it${inReserve}.</small></summary>
    ${names("Asked for it", requests)}${names("Named it as a reserve", reserves)}
  </details>`;
}

function names(heading: string, students: StudentView[]): Content {
  const items = students.map((student) => html`<li>${studentName(student)}</li>`);
  return items.length > 0 && html`<p>${heading}</p><ul class="names">${items}</ul>`;
}
