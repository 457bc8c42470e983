import { plainText } from "../common/plain-text.ts";
import { headline } from "../plan-view/headline.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { scoreTerms } from "../plan-view/wording.ts";
import type { Sheet, Value } from "../sheets/xlsx/write-worksheet.ts";
import { SHEETS } from "./headers.ts";
import { detailText } from "./labels.ts";

const HOW_TO_EDIT = [
  "Edit only the yellow cells, on the two sheets with yellow tabs. The other sheets do not follow your edits.",
  `To move a class, change its block on "${SHEETS.classes}". Its students move with it.`,
  `To move a student, clear the old class on "${SHEETS.students}", and type the new class under its block.`,
  "You may sort, filter, add rows, and write under Notes. A new plan from this one keeps the notes.",
  "To test your edits: blockplan check SCHOOL-FILE plan.xlsx",
  "To plan again from them: blockplan solve SCHOOL-FILE --previous plan.xlsx --out NEW-FOLDER",
];

export function summarySheet({ plan }: PlanView): Sheet {
  const rows: Value[][] = headline(plan).map((line) => [line]);
  const headings: number[] = [];
  const addPart = (heading: string[], body: Value[][]): void => {
    if (body.length === 0) return;
    headings.push(rows.length + 1);
    rows.push([], heading);
    for (const row of body) rows.push(row);
  };
  const asRows = (lines: string[]): Value[][] => lines.map((line) => [plainText(line)]);

  addPart(["How to edit this plan"], asRows(HOW_TO_EDIT));
  addPart(
    ["What if", "Requests", "Classes", "Points"],
    plan.whatIfs.map(({ description, granted, classes, score }) => [plainText(description), granted, classes, score]),
  );
  addPart(
    ["How the score adds up", "Count", "Points"],
    [...scoreTerms(plan), ["Score", undefined, plan.score], ["No plan can score more than", undefined, plan.bound]],
  );
  addPart(["Warnings"], asRows(plan.warnings));
  addPart(["Assumptions"], asRows(plan.assumptions));

  const figures = [{ header: "" }, { header: "" }, { header: "" }];
  const title = `Elective plan: ${detailText(plan.name)}`;
  return { name: SHEETS.summary, columns: [{ header: title, style: "prose" }, ...figures], rows, headings };
}
