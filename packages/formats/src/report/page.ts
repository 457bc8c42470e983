import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { htmlPage } from "../common/html-page.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { boardSection } from "./board.ts";
import { demandSection } from "./demand-chart.ts";
import { classListSection, searchBox, studentSection } from "./directory.ts";
import { followUpSection } from "./follow-up.ts";
import { moveSection } from "./moves.ts";
import { notRunningSection } from "./not-running.ts";
import { notesSection } from "./notes.ts";
import { overview } from "./overview.ts";
import type { Section } from "./parts.ts";
import { qualitySection } from "./quality.ts";
import { roomSection } from "./rooms.ts";
import { SCRIPT } from "./script.ts";
import { STYLE } from "./style.ts";
import { teacherSection } from "./teachers.ts";
import { unmetSection } from "./unmet.ts";
import { waitingSection } from "./waiting.ts";
import { whatIfSection } from "./what-ifs.ts";

/** In the page's order. A section with nothing to say returns undefined. */
const SECTIONS = [
  boardSection,
  moveSection,
  followUpSection,
  unmetSection,
  waitingSection,
  notRunningSection,
  whatIfSection,
  notesSection,
  teacherSection,
  roomSection,
  demandSection,
  qualitySection,
  classListSection,
  studentSection,
];

export function writeReport(view: PlanView): Promise<string> {
  const { plan, school } = view;
  const sections = SECTIONS.flatMap((build) => build(view) ?? []);
  const size = [
    countOf(school.students.length, "student"),
    countOf(school.courses.length, "course"),
    countOf(school.blocks.length, "block"),
    ...(school.terms.length > 0 ? [countOf(school.terms.length, "term")] : []),
  ];
  const body = html`<header>
      <p class="eyebrow">${plan.moves ? "Revised elective plan" : "Elective plan"}</p>
      <h1>${plan.name}</h1>
      <p>${size.join(" · ")}</p>
    </header>
    <nav aria-label="Sections">
      <a href="#find" hidden>Search</a>${sections.map(({ id, tab }) => html`<a href="#${id}">${tab}</a>`)}
    </nav>
    <main>${overview(view)}${searchBox(view)}${sections.map(renderSection)}</main>
    <footer>Made with blockplan. This file holds students' personal data: share it with care.</footer>`;
  return htmlPage({ title: `${plan.name}: elective plan`, style: STYLE, body, script: SCRIPT });
}

function renderSection({ id, title, intro, body }: Section): Html {
  return html`<section id="${id}">
    <div class="title"><h2>${title}</h2><button type="button" aria-label="Print: ${title}" hidden>Print</button></div>
    ${intro && html`<p class="intro">${intro}</p>`}${body}
  </section>`;
}
