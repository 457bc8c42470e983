import { countOf } from "@blockplan/solver";
import type { ClassView, PlanView, StudentView } from "../plan-view/plan-view.ts";
import { formatBlocks, formatSeat } from "../plan-view/wording.ts";
import { type Html, html } from "./html.ts";
import { classAnchor, courseUnlessObvious, fold, type Section, studentName } from "./parts.ts";

/** The search copies its results from the two sections below, so without a script the same facts are in the page. */
export function searchBox(): Html {
  return html`<section id="find" role="search" hidden>
    <div class="title"><label for="query">Find a student or a class</label>
      <button type="button" aria-label="Print: search results">Print</button></div>
    <input id="query" type="search" placeholder="Name, id, form or class" autocomplete="off" spellcheck="false">
    <p id="found" role="status"></p>
    <div id="results"></div>
  </section>`;
}

export function studentSection({ students }: PlanView): Section {
  return {
    id: "students",
    title: "Students",
    tab: "Students",
    intro: "Every student's classes, by form and name.",
    body: html`<details class="more roll"><summary>${countOf(students.length, "student")}</summary>
      <div class="panel">${students.map(studentEntry)}</div></details>`,
  };
}

function studentEntry(view: StudentView): Html {
  const { student, classes, unmet, moves } = view;
  const seats = classes.map((open) => {
    const remarks = [
      courseUnlessObvious(open),
      student.reserves.some(({ course }) => course === open.offer.course) && "reserve",
    ];
    const remark = remarks.filter(Boolean).join(" · ");
    return html`<li><small>${formatBlocks(open.blocks)}</small> <a href="#${classAnchor(open)}">${open.offer.id}</a>${
      remark && html` <small>${remark}</small>`
    }</li>`;
  });
  const noSeats = student.requests.length > 0 ? "No classes" : "Made no requests";
  return html`<div class="student"><h3>${studentName(view)}</h3>
    <ul>${seats.length > 0 ? seats : html`<li><small>${noSeats}</small></li>`}</ul>${[
      unmet.map(({ course, explanation }) => html`<p class="missed"><b>Did not get ${course}.</b> ${explanation}</p>`),
      moves.map(
        ({ course, from, to }) => html`<p><b>Changed: ${course}.</b> ${formatSeat(from)} → ${formatSeat(to)}</p>`,
      ),
    ]}</div>`;
}

export function classListSection({ classes }: PlanView): Section | undefined {
  if (classes.length === 0) return undefined;
  return {
    id: "classes",
    title: "Class lists",
    tab: "Class lists",
    body: html`<div class="panel groups">${fold(classes.map(classList), 16, (some) => html`${some}`)}</div>`,
  };
}

/** The anchor is inside the fold: a browser opens the folds around a link's target, but not the target itself. */
function classList(open: ClassView): Html {
  const { offer, blocks, students } = open;
  const particulars = [courseUnlessObvious(open), formatBlocks(blocks), offer.teacher].filter(Boolean).join(" · ");
  return html`<details class="group class">
    <summary><b>${offer.id}</b> <small>${particulars}</small> <span class="fill">${students.length}/${offer.maxSize}</span></summary>
    <ol id="${classAnchor(open)}">${students.map((student) => html`<li>${studentName(student)}</li>`)}</ol>
  </details>`;
}
