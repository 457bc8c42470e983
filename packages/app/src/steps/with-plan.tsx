import {
  formatNumber,
  formatShare,
  OUTCOME_LABELS,
  OUTCOMES,
  type Outcome,
  type PlanView,
  rankLabel,
  ranksInUse,
} from "@blockplan/formats";
import { countOf } from "@blockplan/solver";
import type { ComponentChildren, VNode } from "preact";
import { pickedStudent, shownOutcome, step } from "../state/navigation.ts";
import { brokenRules, type ShownPlan, shown } from "../state/plan.ts";
import { conflict, search } from "../state/search.ts";
import { working } from "../state/work.ts";
import { Bar } from "../ui/bar.tsx";
import { BrokenNotice, ConflictNotice } from "./rule-notices.tsx";

/** Shows a step under the plan's figures, or why there is no plan to show. */
export function WithPlan({ children }: { children(plan: ShownPlan): ComponentChildren }): VNode {
  const plan = shown.value;
  if (plan && !conflict.value) {
    return (
      <>
        <Figures view={plan.view} />
        {children(plan)}
      </>
    );
  }
  const broken = search.value ? undefined : brokenRules.value;
  const isComing = search.value !== undefined || working.value?.plan !== undefined;
  return (
    <div class="page">
      {conflict.value ? (
        <ConflictNotice />
      ) : broken ? (
        <BrokenNotice broken={broken} />
      ) : (
        <p class="empty">{isComing ? "Working on it…" : "There is no plan yet. Press “Make the plan”."}</p>
      )}
    </div>
  );
}

function showOutcome(outcome: Outcome): void {
  step.value = "students";
  shownOutcome.value = outcome;
  pickedStudent.value = undefined;
}

function Figures({ view: { outcomes, plan, students } }: { view: PlanView }): VNode {
  const { granted, requests, classes } = plan.totals;
  const [first] = ranksInUse(outcomes);
  const isOutdated = working.value?.plan?.isOutdated && !search.value;
  return (
    <section class="figures" aria-label="How the students fare">
      {OUTCOMES.filter((outcome) => outcome !== "choseNothing" || outcomes.choseNothing > 0).map((outcome) => (
        <button
          type="button"
          key={outcome}
          class={outcomes[outcome] === 0 ? "nobody" : outcome}
          onClick={() => showOutcome(outcome)}
        >
          <strong>{formatNumber(outcomes[outcome])}</strong>
          <span>
            {OUTCOME_LABELS[outcome]}
            {outcome === "everything" && (
              <>
                <small> {formatShare(outcomes.everything, students.length)}</small>
                <Bar part={outcomes.everything} whole={students.length} />
              </>
            )}
          </span>
        </button>
      ))}
      <p>
        <span>
          {formatNumber(granted)} of {formatNumber(requests)} requests granted, in {countOf(classes, "class")}
        </span>
        {isOutdated ? (
          <span class="tag warning">The rules have changed. Re-plan to make the most of them</span>
        ) : (
          first && (
            <small>
              {formatNumber(first.granted)} of {formatNumber(first.named)} got their {rankLabel(first)}
            </small>
          )
        )}
      </p>
    </section>
  );
}
