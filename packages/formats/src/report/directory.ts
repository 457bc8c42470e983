import { countOf } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { seatRemarks } from "../plan-view/choices.ts";
import { type ClassView, courseUnlessObvious, describeSharing, seatsLeftTo } from "../plan-view/classes.ts";
import { explainWithPlace } from "../plan-view/lottery.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { describeStaffing } from "../plan-view/staffing.ts";
import { formatSeat } from "../plan-view/wording.ts";
import { classAnchor, fold, openingLines, type Section, studentName } from "./parts.ts";

/** The search copies its results from the sections below, so without a script the same facts are in the page. */
export function searchBox({ teachers }: PlanView): Html {
  const hasTeachers = teachers.length > 0;
  return html`<section id="find" role="search" hidden>
    <div class="title"><label for="query">Find a student, ${hasTeachers && "a teacher, "}a class or a course</label>
      <button type="button" aria-label="Print: search results">Print</button></div>
    <input id="query" type="search" placeholder="Name, id, form, ${hasTeachers && "teacher, "}class or course" autocomplete="off" spellcheck="false">
    <p id="found" role="status"></p>
    <div id="results"></div>
  </section>`;
}

export function studentSection(view: PlanView): Section {
  const { students } = view;
  return {
    id: "students",
    title: "Students",
    tab: "Students",
    intro: "Every student's classes, by form and name.",
    body: html`<details class="more roll"><summary>${countOf(students.length, "student")}</summary>
      <div class="panel">${students.map((student) => studentEntry(view, student))}</div></details>`,
  };
}

function studentEntry(view: PlanView, entry: StudentView): Html {
  const { student, classes, unmet, openings, moves } = entry;
  const seats = classes.map((open) => {
    const remark = [courseUnlessObvious(open), ...seatRemarks(view, entry, open)].filter(Boolean).join(" · ");
    return html`<li><small>${open.when}</small> <a href="#${classAnchor(open)}">${open.offer.id}</a>${
      remark && html` <small>${remark}</small>`
    }</li>`;
  });
  const noSeats = student.requests.length > 0 ? "No classes" : "Made no requests";
  return html`<div class="student"><h3>${studentName(entry)}</h3>
    <ul>${seats.length > 0 ? seats : html`<li><small>${noSeats}</small></li>`}</ul>${[
      unmet.map(
        (request) =>
          html`<p class="missed"><b>Did not get ${request.course}.</b> ${explainWithPlace(entry, request)}</p>`,
      ),
      openings && html`<p class="could-join"><b>Could join:</b> ${openingLines(entry)}</p>`,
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
  const { offer, when, staffing, students } = open;
  const sharing = describeSharing(open);
  const particulars = [courseUnlessObvious(open), when, describeStaffing(staffing)].filter(Boolean).join(" · ");
  const names = students.map(
    (student) =>
      html`<li>${studentName(student)}${student.pinnedTo.includes(open) && html` <span class="tag">pinned</span>`}</li>`,
  );
  return html`<details class="group class">
    <summary><b>${offer.id}</b> <small>${particulars}</small>${sharing && html` <span class="tag">combined</span>`}
      <span class="fill">${students.length}/${seatsLeftTo(open)}</span></summary>
    ${sharing && html`<p>${sharing}.</p>`}<ol id="${classAnchor(open)}">${names}</ol>
  </details>`;
}
