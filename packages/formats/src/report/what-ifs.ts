import { html } from "../common/html.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { formatDifference, WHAT_IFS_CUT_SHORT } from "../plan-view/wording.ts";
import { row, type Section, table } from "./parts.ts";

export function whatIfSection({ plan }: PlanView): Section {
  const rows = plan.whatIfs.map(({ description, granted, classes, score }) =>
    row(description, ...[granted, classes, score].map(formatDifference)),
  );
  return {
    id: "what-ifs",
    title: "What if",
    tab: "What if",
    intro: [
      rows.length > 0
        ? "Each line is one change, tried in a whole plan and checked. Its points are the gain less the cost."
        : "Nothing to suggest: no change that was tried is worth listing.",
      plan.whatIfsCutShort && html` <b>${WHAT_IFS_CUT_SHORT}</b>`,
    ],
    body:
      rows.length > 0 &&
      html`<div class="panel">${table("numbers", ["Change", "Requests", "Classes", "Points"], rows)}</div>`,
  };
}
