import { countOf } from "@blockplan/solver";
import { type Content, type Html, html } from "../common/html.ts";
import { describeChoice } from "../plan-view/choices.ts";
import { studentsToFollowUp } from "../plan-view/follow-up.ts";
import { waitingPlace } from "../plan-view/lottery.ts";
import { OUTCOME_LABELS, type Outcome } from "../plan-view/outcomes.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { formatOrdinal, REASON_LABELS } from "../plan-view/wording.ts";
import { openingLines, row, type Section, studentName, table } from "./parts.ts";

/** A larger group starts closed, so that the section can be taken in at a glance. */
const STUDENTS_IN_VIEW = 12;

export function followUpSection(view: PlanView): Section | undefined {
  const groups = studentsToFollowUp(view).map(({ outcome, students }) => group(view, outcome, students));
  if (groups.length === 0) return undefined;
  return {
    id: "follow-up",
    title: "Students to follow up",
    tab: "Follow up",
    intro: [
      "Those who miss something or chose nothing.",
      view.plan.openings &&
        " Beside each are the classes that fit their free blocks and have room. Several students may be shown the same free seat.",
    ],
    body: html`<div class="panel groups">${groups}</div>`,
  };
}

function group(view: PlanView, outcome: Outcome, students: StudentView[]): Html {
  const columns = new Map<string, (student: StudentView) => Content>();
  if (outcome !== "choseNothing") columns.set("Did not get", (student) => missedCourses(view, student));
  if (view.plan.openings) columns.set("Could join", openingLines);
  const cells = [...columns.values()];
  const rows = students.map((student) => row(studentName(student), ...cells.map((cell) => cell(student))));
  return html`<details class="group" ${students.length <= STUDENTS_IN_VIEW && "open"}>
    <summary><b>${OUTCOME_LABELS[outcome]}</b> <small>${countOf(students.length, "student")}</small></summary>
    <div id="${outcome}">${table("cases follow-up", ["Student", ...columns.keys()], rows)}</div>
  </details>`;
}

function missedCourses(view: PlanView, student: StudentView): Html[] {
  return student.unmet.map(({ course, reason, byLot }) => {
    const place = waitingPlace(student, course);
    const remarks = [
      describeChoice(view, student.student, course),
      byLot ? "by lot" : REASON_LABELS[reason].toLowerCase(),
      place && `${formatOrdinal(place)} in line`,
    ];
    return html`<span class="missed"><bdi>${course}</bdi> <small>${remarks.filter(Boolean).join(" · ")}</small></span>`;
  });
}
