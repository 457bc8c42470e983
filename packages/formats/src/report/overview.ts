import { countOf, describeGap, type Plan } from "@blockplan/solver";
import { describeLosses } from "../plan-view/moves.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { formatNumber, formatShare } from "../plan-view/wording.ts";
import { type Content, type Html, html } from "./html.ts";
import { bar, fold, type Section } from "./parts.ts";

export function overview({ plan, classes }: PlanView): Html {
  const { students, satisfied, requests, granted, reserves } = plan.totals;
  const average = Math.round((granted + reserves) / classes.length);
  const losses = describeLosses(plan);
  const notes = [
    plan.warnings.length > 0 && countOf(plan.warnings.length, "warning"),
    plan.assumptions.length > 0 && countOf(plan.assumptions.length, "assumption"),
  ].filter(Boolean);
  return html`<dl class="figures">
      ${shareFigure("Students with all their choices", satisfied, students)}
      ${shareFigure("Requests granted", granted, requests, reserves > 0 && `, and ${countOf(reserves, "reserve")}`)}
      ${figure("Classes opened", formatNumber(classes.length), classes.length > 0 && `${countOf(average, "student")} on average`)}
      ${qualityFigure(plan)}
    </dl>
    ${losses && html`<p class="notice">${losses}. See <a href="#moves">who moved</a>.</p>`}
    ${notes.length > 0 && html`<p class="notice">Before you publish, read <a href="#notes">${notes.join(" and ")}</a>.</p>`}`;
}

function figure(term: string, value: Content, detail: Content): Html {
  return html`<div><dt>${term}</dt><dd><strong>${value}</strong>${detail}</dd></div>`;
}

function shareFigure(term: string, part: number, whole: number, addition?: Content): Html {
  const share = whole > 0 ? part / whole : 1;
  const detail = html`${bar(["granted", share], ["unmet", 1 - share])}${formatNumber(part)} of ${formatNumber(whole)}`;
  return figure(term, formatShare(part, whole), [detail, addition]);
}

function qualityFigure(plan: Plan): Html {
  const gap = describeGap(plan);
  const measure = /[\d.,]+(%| points?)/.exec(gap)?.[0];
  if (!measure) return figure("Room for a better plan", "None", "No plan under these rules scores higher");
  return figure(
    "Room for a better plan",
    html`<span>at most</span> ${measure}`,
    "The proved limit on what any other plan could gain",
  );
}

export function notesSection({ plan }: PlanView): Section | undefined {
  if (plan.warnings.length + plan.assumptions.length === 0) return undefined;
  return {
    id: "notes",
    title: "Warnings and assumptions",
    tab: "Warnings",
    body: [
      noteList("Allowed, but perhaps not what you meant", "warnings", plan.warnings),
      noteList("Assumed, because the input did not say", "assumptions", plan.assumptions),
    ],
  };
}

function noteList(heading: string, className: string, notes: string[]): Content {
  if (notes.length === 0) return undefined;
  const items = notes.map((note) => html`<li>${note}</li>`);
  return html`<div class="panel ${className}"><h3>${heading}</h3>${fold(items, 8, (some) => html`<ul>${some}</ul>`)}</div>`;
}
