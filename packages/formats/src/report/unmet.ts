import { countOf, type UnmetRequest } from "@blockplan/solver";
import { type Html, html } from "../common/html.ts";
import { explainWithPlace } from "../plan-view/lottery.ts";
import type { PlanView, StudentView } from "../plan-view/plan-view.ts";
import { compareText, formatNumber, REASON_LABELS } from "../plan-view/wording.ts";
import { fold, row, type Section, studentName, table } from "./parts.ts";

interface Case {
  student: StudentView;
  request: UnmetRequest;
}

/** With more unmet requests than this, the courses start closed, so that the list can be taken in at a glance. */
const CASES_IN_VIEW = 12;

export function unmetSection({ plan, students }: PlanView): Section {
  const byCourse = new Map<string, Case[]>(plan.unmet.map(({ course }) => [course, []]));
  for (const student of students) {
    for (const request of student.unmet) byCourse.get(request.course)?.push({ student, request });
  }
  const groups = [...byCourse]
    .sort(([courseA, a], [courseB, b]) => b.length - a.length || compareText(courseA, courseB))
    .map(([course, cases]) => courseGroup(course, cases, plan.unmet.length <= CASES_IN_VIEW));
  const affected = students.filter(({ unmet }) => unmet.length > 0).length;
  return {
    id: "unmet",
    title: "Unmet requests",
    tab: "Unmet",
    intro:
      affected === 0
        ? "None. Every request is granted."
        : html`${countOf(plan.unmet.length, "request")} from ${countOf(affected, "student")}. ${reasonTags(plan.unmet)}`,
    body: affected > 0 && html`<div class="panel groups">${fold(groups, 12, (some) => html`${some}`)}</div>`,
  };
}

function courseGroup(course: string, cases: Case[], open: boolean): Html {
  const rows = cases.map(({ student, request }) => row(studentName(student), explainWithPlace(student, request)));
  // For a course that is not running, the search shows the fuller list in that section.
  const isSought = cases[0].request.reason !== "not-running";
  return html`<details class="group ${isSought && "course"}" ${open && "open"}>
    <summary><b>${course}</b> <small>${formatNumber(cases.length)} of ${formatNumber(cases[0].request.demand)} who asked did not get it</small>
      ${reasonTags(cases.map(({ request }) => request))}</summary>
    ${table("cases", ["Student", "Why"], rows)}
  </details>`;
}

function reasonTags(requests: UnmetRequest[]): Html {
  const tags = Object.entries(REASON_LABELS).map(([reason, label]) => {
    const count = requests.filter((request) => request.reason === reason).length;
    return count > 0 && html`<span class="tag ${reason}">${label}: ${formatNumber(count)}</span> `;
  });
  const byLot = requests.filter((request) => request.byLot).length;
  return html`<span class="tags">${tags}${byLot > 0 && html`<span class="tag by-lot">Of these, by lot: ${formatNumber(byLot)}</span>`}</span>`;
}
