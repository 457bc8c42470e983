import { countOf, groupBy } from "@blockplan/solver";
import { type Content, type Html, html } from "../common/html.ts";
import { nameLesson } from "../plan-view/classes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { describeStaffing } from "../plan-view/staffing.ts";
import { describeWhen } from "../plan-view/terms.ts";
import { describeLoad } from "../plan-view/timetables.ts";
import { formatBlocks } from "../plan-view/wording.ts";
import { dateline, handOutPage } from "./page.ts";

/** More blocks than this do not fit across a page. */
const MOST_COLUMNS = 5;

/** A page for each form, with its students' classes. Like a class list, it does not say what anyone was refused. */
export function writeFormLists(view: PlanView, date: string): Promise<string> {
  const blocks = view.terms.flatMap((term) => term.blocks);
  const isGrid = blocks.length <= MOST_COLUMNS;
  const headers = ["Student", ...(isGrid ? blocks.map((block) => formatBlocks([block])) : ["Classes"])];
  const pages = [...groupBy(view.students, ({ student }) => [student.form])].map(([form, students]) => {
    const rows = students.map(({ label, classes }) => {
      const cells = isGrid
        ? blocks.map((block) => classes.find((open) => open.blocks.includes(block))?.offer.id)
        : [
            classes.map(
              (open) => html`<span class="seat"><small>${formatBlocks(open.blocks)}</small> ${open.offer.id}</span> `,
            ),
          ];
      return [label, ...cells];
    });
    return listPage(dateline(view, date), form ?? "No form", countOf(students.length, "student"), headers, rows);
  });
  return handOutPage(view, "form lists", `${countOf(pages.length, "form list")}. Each starts a new page.`, pages);
}

/** A page for each teacher who has a class, with the students of each. */
export function writeTeacherLists(view: PlanView, date: string): Promise<string> {
  const blocks = view.terms.flatMap((term) => term.blocks);
  const pages = view.teachers
    .filter(({ lessons }) => lessons.length > 0)
    .map((teacher) => {
      const rows = teacher.lessons
        .toSorted((a, b) => blocks.indexOf(a.blocks[0]) - blocks.indexOf(b.blocks[0]))
        .map((lesson) => [
          describeWhen(view.school, lesson.blocks),
          html`<b>${nameLesson(lesson)}</b><br><small>${countOf(lesson.size, "student")} · ${describeStaffing(lesson.staffing)}</small>`,
          lesson.classes.flatMap(({ students }) =>
            students.map(({ label }) => html`<span class="seat">${label}</span> `),
          ),
        ]);
      return listPage(
        dateline(view, date),
        teacher.teacher.id,
        describeLoad(teacher),
        ["When", "Class", "Students"],
        rows,
      );
    });
  return handOutPage(view, "teacher lists", `${countOf(pages.length, "teacher list")}. Each starts a new page.`, pages);
}

function listPage(line: Html, title: string, particulars: string, headers: string[], rows: Content[][]): Html {
  const body = rows.map(
    ([first, ...cells]) => html`<tr><th>${first}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`,
  );
  return html`<article class="class list"><table>
    <thead><tr><td colspan="${headers.length}">${line}<h2>${title}</h2><p>${particulars}</p></td></tr>
    <tr>${headers.map((header) => html`<th>${header}</th>`)}</tr></thead>
    <tbody>${body}</tbody></table></article>`;
}
