import type { School } from "@blockplan/solver";
import { plainText } from "../common/plain-text.ts";
import { headline } from "../plan-view/headline.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { hasPools } from "../plan-view/staffing.ts";
import { scoreTerms, WHAT_IFS_CUT_SHORT } from "../plan-view/wording.ts";
import type { Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import { COLUMNS, SHEETS } from "./headers.ts";
import { detailText } from "./labels.ts";

type Part = [heading: string[], rows: Value[][]];

export function summarySheet({ school, plan, outcomes }: PlanView): Sheet {
  return sheetOfParts(SHEETS.summary, [
    [[`Elective plan: ${detailText(plan.name)}`], asRows(headline({ ...plan, outcomes }))],
    [["How to edit this plan"], asRows(howToEdit(school))],
    [["Warnings"], asRows(plan.warnings)],
    [["Assumptions"], asRows(plan.assumptions)],
  ]);
}

function howToEdit(school: School): string[] {
  return [
    "Edit only the yellow cells, on the two sheets with yellow tabs. The other sheets do not follow your edits.",
    `To move a class, change its block on "${SHEETS.classes}". Its students move with it.`,
    school.combined.length > 0 &&
      `To move a combined lesson, move each of its classes. "${COLUMNS.lesson}" names them.`,
    hasPools(school) &&
      `To change a teacher, choose another on "${SHEETS.classes}". That works only for a class with a teacher pool.`,
    `To move a student, clear the old class on "${SHEETS.students}", and type the new class under its block.`,
    "You may sort, filter, add rows, and write under Notes. A new plan from this one keeps the notes.",
    "To test your edits: blockplan check SCHOOL-FILE plan.xlsx",
    "To plan again from them: blockplan solve SCHOOL-FILE --previous plan.xlsx --out NEW-FOLDER",
  ].filter((line) => line !== false);
}

/** All that is counted in points, which the first sheet is kept free of. */
export function scoreSheet({ plan }: PlanView): Sheet {
  const whatIfs = plan.whatIfs.map(({ description, granted, classes, score }) => [
    plainText(description),
    granted,
    classes,
    score,
  ]);
  const remarks = [
    ...(whatIfs.length === 0 ? ["Nothing to suggest."] : []),
    ...(plan.whatIfsCutShort ? [WHAT_IFS_CUT_SHORT] : []),
  ];
  return sheetOfParts(SHEETS.score, [
    [
      ["What if", "Requests", "Classes", "Points"],
      [...whatIfs, ...asRows(remarks)],
    ],
    [
      ["How the score adds up", "Count", "Points"],
      [...scoreTerms(plan), ["Score", undefined, plan.score], ["No plan can score more than", undefined, plan.bound]],
    ],
    [["Lottery"], plan.lotterySeed === undefined ? [] : [[`It was drawn from the seed ${plan.lotterySeed}.`]]],
  ]);
}

/** The first part's heading is the sheet's header. A later part without rows is left out. */
function sheetOfParts(name: string, [[[title, ...figures], first], ...parts]: Part[]): Sheet {
  let rows = first;
  const headings: number[] = [];
  for (const [heading, body] of parts) {
    if (body.length === 0) continue;
    headings.push(rows.length + 1);
    rows = [...rows, [], heading, ...body];
  }
  const columns = figures.map((header) => ({ header }));
  return { name, columns: [{ header: title, style: "prose" }, ...columns], rows, headings };
}

function asRows(lines: string[]): Value[][] {
  return lines.map((line) => [plainText(line)]);
}
