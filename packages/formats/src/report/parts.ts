import { type Content, type Html, html } from "../common/html.ts";
import type { ClassView, LessonView } from "../plan-view/classes.ts";
import { listOpenings, whyNoOpenings } from "../plan-view/openings.ts";
import type { StudentView } from "../plan-view/plan-view.ts";
import { formatNumber } from "../plan-view/wording.ts";

export interface Section {
  id: string;
  title: string;
  /** The title in the menu. */
  tab: string;
  intro?: Content;
  body: Content;
}

/** Shows the first `limit` items and folds the rest away, unless so few remain that a fold would save nothing. */
export function fold(items: Html[], limit: number, wrap: (items: Html[]) => Html): Html {
  if (items.length <= limit * 1.25) return wrap(items);
  const rest = items.slice(limit);
  return html`${wrap(items.slice(0, limit))}
    <details class="more"><summary>${formatNumber(rest.length)} more</summary>${wrap(rest)}</details>`;
}

/** A bar of stacked shares from 0 to 1. It is SVG, which needs no inline style and prints without backgrounds. */
export function bar(...segments: [className: string, share: number][]): Html {
  let start = 0;
  const shapes = segments.map(([className, share]) => {
    const from = start;
    start += share;
    return share > 0 && html`<rect class="${className}" x="${percent(from)}" width="${percent(share)}" height="100%"/>`;
  });
  return html`<svg class="bar" aria-hidden="true">${shapes}</svg>`;
}

/** "12/24", for students in seats, a teacher's classes or rooms in use. */
export function fillFigure(taken: number, most: number): Html {
  return html`<span class="fill">${taken >= most && html`<em>full</em> `}${taken}/${most}</span>`;
}

export function fillBar(taken: number, most: number): Html {
  return taken >= most ? bar(["full", 1]) : bar(["granted", taken / most], ["free", 1 - taken / most]);
}

export function percent(share: number): string {
  return `${Math.round(share * 1000) / 10}%`;
}

export function table(className: string, headers: string[], rows: Html[]): Html {
  return html`<table class="${className}">
    <thead><tr>${headers.map((header) => html`<th scope="col">${header}</th>`)}</tr></thead>
    <tbody>${rows}</tbody></table>`;
}

export function row(first: Content, ...cells: Content[]): Html {
  return html`<tr><th scope="row">${first}</th>${cells.map((cell) => html`<td>${cell}</td>`)}</tr>`;
}

/** A student's name, then the id and form that tell namesakes apart. */
export function studentName({ student, label }: StudentView): Html {
  const particulars = [student.id !== label && student.id, student.form].filter(Boolean).join(" · ");
  return html`<bdi>${label}</bdi> <small>${particulars}</small>`;
}

/** The classes that a student could join, a line for each block. It is empty if the plan does not say. */
export function openingLines(student: StudentView): Content {
  const lines = listOpenings(student).map(
    ({ when, what }) => html`<span class="opening"><small>${when}</small> ${what}</span>`,
  );
  return whyNoOpenings(student) ?? lines;
}

/** A lesson's classes, each leading to its list. */
export function lessonLinks({ classes }: LessonView): Html[] {
  return classes.map((open, index) => html`${index > 0 && " + "}<a href="#${classAnchor(open)}">${open.offer.id}</a>`);
}

export function classAnchor({ index }: ClassView): string {
  return `class-${index + 1}`;
}
