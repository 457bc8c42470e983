import { type Content, type Html, html } from "../common/html.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { formatBlocks } from "../plan-view/wording.ts";

export interface Cell {
  state: "taken" | "free" | "unavailable";
  content: Content;
}

/**
 * A cell for each block, term by term. Each cell names its block, so that the cells may wrap to any width, and a
 * timetable can be found or printed without the others.
 */
export function timetable({ terms }: PlanView, cellOf: (block: string) => Cell): Html {
  const parts = terms.map(({ name, blocks }) => {
    const cells = blocks.map((block) => {
      const { state, content } = cellOf(block);
      return html`<li class="${state}"><small>${formatBlocks([block])}</small> ${content}</li>`;
    });
    return html`<div>${name && html`<h4>${name}</h4>`}<ul>${cells}</ul></div>`;
  });
  return html`<div class="timetable">${parts}</div>`;
}
