import { countOf } from "@blockplan/solver";
import type { PlanView } from "../plan-view/plan-view.ts";
import { boardSection } from "./board.ts";
import { demandSection } from "./demand-chart.ts";
import { classListSection, searchBox, studentSection } from "./directory.ts";
import { type Html, html } from "./html.ts";
import { moveSection } from "./moves.ts";
import { notesSection, overview } from "./overview.ts";
import type { Section } from "./parts.ts";
import { qualitySection } from "./quality.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";
import { unmetSection } from "./unmet.ts";
import { whatIfSection } from "./what-ifs.ts";

/** In the page's order. A section with nothing to say returns undefined. */
const SECTIONS = [
  boardSection,
  moveSection,
  unmetSection,
  whatIfSection,
  notesSection,
  demandSection,
  qualitySection,
  classListSection,
  studentSection,
];

export async function writeReport(view: PlanView): Promise<string> {
  const { plan, school } = view;
  const sections = SECTIONS.flatMap((build) => build(view) ?? []);
  const size = [
    countOf(school.students.length, "student"),
    countOf(school.courses.length, "course"),
    countOf(school.blocks.length, "block"),
  ];
  return html`<!doctype html>
    <html lang="en">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${await securityPolicy()}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta name="robots" content="noindex">
      <title>${plan.name}: elective plan</title>
      <link rel="icon" href="data:,">
      <style>${STYLE}</style>
    </head>
    <body>
      <header>
        <p class="eyebrow">${plan.moves ? "Revised elective plan" : "Elective plan"}</p>
        <h1>${plan.name}</h1>
        <p>${size.join(" · ")}</p>
      </header>
      <nav aria-label="Sections">
        <a href="#find" hidden>Search</a>${sections.map(({ id, tab }) => html`<a href="#${id}">${tab}</a>`)}
      </nav>
      <main>${overview(view)}${searchBox()}${sections.map(renderSection)}</main>
      <footer>Made with blockplan. This file holds students' personal data: share it with care.</footer>
      <script>${SCRIPT}</script>
    </body>
    </html>
  `.toString();
}

function renderSection({ id, title, intro, body }: Section): Html {
  return html`<section id="${id}">
    <div class="title"><h2>${title}</h2><button type="button" aria-label="Print: ${title}" hidden>Print</button></div>
    ${intro && html`<p class="intro">${intro}</p>`}${body}
  </section>`;
}

/** Lets the page load nothing, and run only its own style and script, even if some text were to escape as markup. */
async function securityPolicy(): Promise<string> {
  return [
    "default-src 'none'",
    `style-src '${await sourceHash(STYLE)}'`,
    `script-src '${await sourceHash(SCRIPT)}'`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

async function sourceHash(source: Html): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(source.toString()));
  return `sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}`;
}
