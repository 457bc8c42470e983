import type { VNode } from "preact";
import { signedCount } from "../../school/effects.ts";
import { takeEdit } from "../../state/edits.ts";
import { type ShownPlan, settled } from "../../state/plan.ts";
import { background } from "../../state/workers.ts";
import { useAnswer } from "../../ui/use-answer.ts";
import { WithPlan } from "../with-plan.tsx";
import { ClashMatrix } from "./clash-matrix.tsx";

const WHAT_IF_SECONDS = 3;

export function ClashesStep(): VNode {
  return (
    <WithPlan>
      {(plan) => (
        <div class="columns">
          <div class="pane stack">
            <ClashMatrix view={plan.view} />
          </div>
          <aside class="pane stack" aria-label="What if" {...{ tabIndex: 0 }}>
            <WhatIfs plan={plan} />
          </aside>
        </div>
      )}
    </WithPlan>
  );
}

function WhatIfs({ plan }: { plan: ShownPlan }): VNode {
  const { draft } = plan;
  const isSettled = settled.value === plan;
  const found = useAnswer(
    () => (isSettled ? background.ask((api) => api.whatIfEdits(draft, WHAT_IF_SECONDS)) : undefined),
    [draft, isSettled],
  );
  const edits = found?.edits.toSorted((a, b) => b.whatIf.granted - a.whatIf.granted);
  return (
    <>
      <h2>What if</h2>
      <p class="muted">
        Each comes from a whole plan that was made and checked. They are alternatives, so do not add them up.
      </p>
      <ul class="lines">
        {edits?.map(({ whatIf: { description, classes }, ...edit }) => (
          <li key={description}>
            <span class="grow">
              {description} {classes !== 0 && <span class="tag">{signedCount(classes, "class")}</span>}
            </span>
            <button
              type="button"
              aria-label={`Apply: ${description}`}
              onClick={() => takeEdit(description, draft, edit)}
            >
              Apply
            </button>
          </li>
        ))}
      </ul>
      {!found && <p class="muted">Trying changes…</p>}
      {found?.edits.length === 0 && <p>No one change that was tried would help.</p>}
      {found?.isCutShort && <p class="muted">Time ran out before every change had been tried.</p>}
    </>
  );
}
