import { describeChoice } from "../plan-view/choices.ts";
import { studentsToFollowUp } from "../plan-view/follow-up.ts";
import { explainWithPlace } from "../plan-view/lottery.ts";
import { listOpenings, whyNoOpenings } from "../plan-view/openings.ts";
import { OUTCOME_LABELS } from "../plan-view/outcomes.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { compareText, REASON_LABELS } from "../plan-view/wording.ts";
import type { Column, Sheet } from "../sheets/xlsx/write-worksheet.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { detailText, labelOf } from "./labels.ts";
import { identify, NOT_READ_BACK, STUDENT_HEADERS, toColumns } from "./view-sheets.ts";

/** A row for each student who misses something or chose nothing. */
export function followUpSheet(view: PlanView): Sheet {
  const rows = studentsToFollowUp(view).flatMap(({ outcome, students }) =>
    students.map((student) => {
      const missed = student.unmet.map(({ course, byLot }) => (byLot ? `${course} (by lot)` : course));
      const openings = listOpenings(student).map(({ when, what }) => `${when}: ${what}`);
      const texts = [missed.join(", "), whyNoOpenings(student) ?? openings.join(". ")];
      return [...identify(student), OUTCOME_LABELS[outcome], ...texts.map(detailText)];
    }),
  );
  const columns = toColumns([...STUDENT_HEADERS, "Outcome", "Did not get"]);
  if (view.plan.openings) columns.push({ header: "Could join", style: "prose" });
  return { name: SHEETS.followUp, hint: NOT_READ_BACK, columns, rows, sortable: true };
}

export function unmetSheet(view: PlanView): Sheet {
  const isRanked = view.outcomes.ranks !== undefined;
  const rows = view.students
    .flatMap((student) => student.unmet.map((request) => ({ student, request })))
    .sort((a, b) => compareText(a.request.course, b.request.course))
    .map(({ student, request }) => {
      const { course, reason, byLot, reserves } = request;
      const texts = [
        ...(isRanked ? [describeChoice(view, student.student, course) ?? ""] : []),
        `${REASON_LABELS[reason]}${byLot ? ", by lot" : ""}`,
        reserves.join(", "),
        explainWithPlace(student, request),
      ];
      return [...identify(student), labelOf(course), ...texts.map(detailText)];
    });
  const headers = [...STUDENT_HEADERS, COLUMNS.course, ...(isRanked ? ["Choice"] : []), "Reason", "Reserve given"];
  const columns: Column[] = [...toColumns(headers), { header: "Why", style: "prose" }];
  const hint =
    "For reading. This sheet describes the plan as it was made. A re-plan learns from it who had asked before.";
  return { name: SHEETS.unmet, hint, columns, rows, sortable: true };
}
