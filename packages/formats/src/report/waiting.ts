import { countOf } from "@blockplan/solver";
import { html } from "../common/html.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { fold, type Section, studentName } from "./parts.ts";

/** With more lists than this, they start closed. */
const LISTS_IN_VIEW = 3;

export function waitingSection({ waiting }: PlanView): Section | undefined {
  if (waiting.length === 0) return undefined;
  const lists = waiting.map(
    ({ course, students }) => html`<details class="group course" ${waiting.length <= LISTS_IN_VIEW && "open"}>
      <summary><b>${course}</b> <small>${countOf(students.length, "student")} waiting</small></summary>
      <ol class="names">${students.map((student) => html`<li>${studentName(student)}</li>`)}</ol>
    </details>`,
  );
  return {
    id: "waiting",
    title: "Waiting lists",
    tab: "Waiting",
    intro:
      "Each list starts with the next in turn. A higher choice, missing other courses and having no reserve all put a student higher up. Among equals, those who waited in the previous plan come first, and then the lottery decides.",
    body: html`<div class="panel groups">${fold(lists, 12, (some) => html`${some}`)}</div>`,
  };
}
