import { countOf } from "@blockplan/solver";
import type { PlanView } from "../plan-view/plan-view.ts";
import { formatDifference, formatSeat } from "../plan-view/wording.ts";
import { html } from "./html.ts";
import { fold, row, type Section, studentName, table } from "./parts.ts";

export function whatIfSection({ plan }: PlanView): Section {
  const rows = plan.whatIfs.map(({ description, granted, classes, score }) =>
    row(description, ...[granted, classes, score].map(formatDifference)),
  );
  return {
    id: "what-ifs",
    title: "What if",
    tab: "What if",
    intro:
      rows.length > 0
        ? "Each line is one change, tried in a whole plan and checked. Its points are the gain less the cost."
        : "Nothing to suggest: no extra class, extra seat or closed class that was tried is worth listing.",
    body:
      rows.length > 0 &&
      html`<div class="panel">${table("numbers", ["Change", "Requests", "Classes", "Points"], rows)}</div>`,
  };
}

export function moveSection({ plan, students }: PlanView): Section | undefined {
  if (!plan.moves) return undefined;
  const moved = students.filter(({ moves }) => moves.length > 0);
  const rows = moved.flatMap((student) =>
    student.moves.map(({ course, from, to }) => row(studentName(student), course, formatSeat(from), formatSeat(to))),
  );
  const headers = ["Student", "Course", "From", "To"];
  return {
    id: "moves",
    title: "Who moved",
    tab: "Who moved",
    intro:
      moved.length > 0
        ? `Tell ${countOf(moved.length, "student")}: their classes differ from the previous plan.`
        : "Nobody. Every student keeps the classes of the previous plan.",
    body: moved.length > 0 && html`<div class="panel">${fold(rows, 24, (some) => table("moves", headers, some))}</div>`,
  };
}
