import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { type ClassView, courseUnlessObvious, describeSharing } from "../plan-view/classes.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { describeStaffing } from "../plan-view/staffing.ts";
import { dateline, handOutPage } from "./page.ts";

/** A page for each class. It may end up on a door, so it does not say how anyone came by their seat. */
export function writeClassLists(view: PlanView, date: string): Promise<string> {
  const line = dateline(view, date);
  const pages = view.classes.map((open) => classPage(open, line));
  const help = `${countOf(pages.length, "class list")}, by course. Each starts a new page of A4 or Letter.`;
  return handOutPage(view, "class lists", help, pages);
}

function classPage(open: ClassView, line: Html): Html {
  const { offer, when, staffing, seats, students } = open;
  const sharing = describeSharing(open);
  const size = `${countOf(students.length, "student")}${sharing ? "" : `, ${countOf(seats, "seat")}`}`;
  const particulars = [courseUnlessObvious(open), when, describeStaffing(staffing), size].filter(Boolean).join(" · ");
  const hasIds = students.some(({ student, label }) => student.id !== label);
  const hasForms = students.some(({ student }) => student.form);
  const rows = students.map((entry, index) => {
    const { id, form } = entry.student;
    const cells = [hasForms && html`<td>${form}</td>`, hasIds && html`<td>${id}</td>`];
    return html`<tr><td>${index + 1}</td><th>${entry.label}${isNew(entry, open) && html` <small>new</small>`}</th>${cells}<td></td></tr>`;
  });
  // The heading is part of the table's head, so that it is repeated when a large class runs on to a second page.
  return html`<article class="class"><table>
    <thead><tr><td colspan="${3 + Number(hasForms) + Number(hasIds)}">${line}<h2>${offer.id}</h2><p>${particulars}</p>${sharing && html`<p>${sharing}</p>`}</td></tr>
    <tr><th></th><th>Student</th>${hasForms && html`<th>Form</th>`}${hasIds && html`<th>Id</th>`}<th>Notes</th></tr></thead>
    <tbody>${rows}</tbody></table></article>`;
}

function isNew({ moves }: StudentView, { offer }: ClassView): boolean {
  return moves.some(({ from, to }) => to?.class === offer.id && from?.class !== offer.id);
}
