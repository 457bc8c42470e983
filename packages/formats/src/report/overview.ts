import { countOf, type Outcomes } from "@blockplan/solver";
import { type Content, type Html, html } from "../common/html.ts";
import { describeLottery } from "../plan-view/lottery.ts";
import { describeLosses } from "../plan-view/moves.ts";
import { countStudents, OUTCOME_LABELS, OUTCOMES, type Outcome, rankLabel, ranksInUse } from "../plan-view/outcomes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { formatNumber, formatShare } from "../plan-view/wording.ts";
import { bar } from "./parts.ts";

/** The first screen. It counts students and classes, and leaves points to the sections below. */
export function overview(view: PlanView): Html {
  const { plan, outcomes, waiting } = view;
  const losses = describeLosses(plan);
  const lottery = describeLottery(plan);
  const notes = [
    plan.warnings.length > 0 && countOf(plan.warnings.length, "warning"),
    plan.assumptions.length > 0 && countOf(plan.assumptions.length, "assumption"),
  ].filter(Boolean);
  return html`<dl class="figures">${OUTCOMES.map((outcome) => figure(outcome, outcomes))}</dl>
    ${rankFigures(outcomes)}
    <p class="facts">${facts(view)}${lottery && ` ${lottery}.`}${waiting.length > 0 && html` See the <a href="#waiting">waiting lists</a>.`}</p>
    ${losses && html`<p class="notice">${losses}. See <a href="#moves">who moved</a>.</p>`}
    ${notes.length > 0 && html`<p class="notice">Before you publish, read <a href="#notes">${notes.join(" and ")}</a>.</p>`}`;
}

function figure(outcome: Outcome, outcomes: Outcomes): Html {
  const count = outcomes[outcome];
  if (outcome === "everything") {
    const students = countStudents(outcomes);
    const share = students > 0 ? count / students : 1;
    return html`<div><dt>Students with everything they asked for</dt><dd><strong>${formatShare(count, students)}</strong>
      ${bar(["granted", share], ["unmet", 1 - share])}${formatNumber(count)} of ${formatNumber(students)}</dd></div>`;
  }
  const isPressing = outcome === "missingSeveral" || outcome === "noClass";
  return html`<div class="${count === 0 ? "nobody" : isPressing && "pressing"}"><dt>${OUTCOME_LABELS[outcome]}</dt>
    <dd><strong>${formatNumber(count)}</strong>${count > 0 && html`<a href="#${outcome}">See who</a>`}</dd></div>`;
}

function rankFigures(outcomes: Outcomes): Content {
  const figures = ranksInUse(outcomes).map((rank) => {
    const share = rank.granted / rank.named;
    return html`<div><dt>Got their ${rankLabel(rank)}</dt>
      <dd>${bar(["granted", share], ["free", 1 - share])}${formatNumber(rank.granted)} of ${formatNumber(rank.named)}</dd></div>`;
  });
  return figures.length > 0 && html`<dl class="panel ranks">${figures}</dl>`;
}

function facts({ plan, lessons }: PlanView): string {
  const { requests, granted, reserves } = plan.totals;
  const seats = lessons.reduce((sum, { size }) => sum + size, 0);
  const shared = lessons.filter(({ classes }) => classes.length > 1).length;
  return [
    `${formatNumber(granted)} of ${countOf(requests, "request")} granted (${formatShare(granted, requests)})`,
    reserves > 0 ? `, and ${countOf(reserves, "reserve")} given instead` : "",
    `. ${countOf(lessons.length, "class")} opened`,
    lessons.length > 0 ? `, with ${countOf(Math.round(seats / lessons.length), "student")} on average.` : ".",
    shared > 0 ? ` That includes ${countOf(shared, "combined lesson")}, counted once${shared > 1 ? " each" : ""}.` : "",
  ].join("");
}
