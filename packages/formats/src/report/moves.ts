import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { CHANGE_LABELS, type ClassChanges, changesByClass, describeLosses } from "../plan-view/moves.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { formatNumber, formatSeat } from "../plan-view/wording.ts";
import { fold, row, type Section, studentName, table } from "./parts.ts";

/** With more changed seats than this, the classes start closed, so that the list can be taken in at a glance. */
const MOVES_IN_VIEW = 6;

export function moveSection(view: PlanView): Section | undefined {
  const { moves } = view.plan;
  if (!moves) return undefined;
  const section = { id: "moves", title: "Who moved", tab: "Who moved" };
  const moved = view.students.filter((student) => student.moves.length > 0);
  if (moved.length === 0) {
    return { ...section, intro: "Nobody. Every student keeps the classes of the previous plan.", body: false };
  }
  const rows = moved.flatMap((student) =>
    student.moves.map(({ course, from, to }) => row(studentName(student), course, formatSeat(from), formatSeat(to))),
  );
  const groups = changesByClass(view).map((changes) => classGroup(changes, moves.length <= MOVES_IN_VIEW));
  const losses = describeLosses(view.plan);
  return {
    ...section,
    intro: [
      `Tell ${countOf(moved.length, "student")}: their classes differ from the previous plan.`,
      losses && ` ${losses}.`,
      " Those who have left the school are not listed.",
    ],
    body: html`<div class="panel groups"><h3>By class</h3>${fold(groups, 12, (some) => html`${some}`)}</div>
      <div class="panel"><h3>By student</h3>
      ${fold(rows, 24, (some) => table("moves", ["Student", "Course", "From", "To"], some))}</div>`,
  };
}

function classGroup({ id, whereabouts, entries }: ClassChanges, open: boolean): Html {
  const tags = Object.entries(CHANGE_LABELS).map(([kind, label]) => {
    const count = entries.filter((entry) => entry.kind === kind).length;
    return count > 0 && html`<span class="tag ${kind}">${label}: ${formatNumber(count)}</span> `;
  });
  const rows = entries.map((entry) => row(studentName(entry.student), describeChange(entry)));
  return html`<details class="group" ${open && "open"}>
    <summary><b>${id}</b> <small>${whereabouts}</small> <span class="tags">${tags}</span></summary>
    ${table("cases", ["Student", "Change"], rows)}
  </details>`;
}

function describeChange({ kind, move: { from, to } }: ClassChanges["entries"][number]): string {
  if (kind === "left") return to ? `Left for ${formatSeat(to)}` : "Left, and has no seat in this course";
  if (kind === "joined") return from ? `Joined from ${formatSeat(from)}` : "Joined, and is new to this course";
  return CHANGE_LABELS[kind];
}
