import { type Content, html } from "../common/html.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { fold, type Section } from "./parts.ts";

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
