import { escapeXml } from "./write-xml.ts";

/** A formula that gives a range of cells, or a few words of our own. */
export type Choices = string | readonly string[];

export interface DropDown {
  /** Such as "C3:C40". */
  cells: string;
  choices: Choices;
}

/** With a longer list of words, Excel calls the file damaged. */
const LONGEST_LIST = 255;

/**
 * A sheet's drop-down lists, and the hint that some cells show when they are selected.
 *
 * No list sets `showErrorMessage`, so it only offers: a cell may hold several items or another spelling, and the reader
 * is the judge of those.
 */
export function validationsXml(dropDowns: readonly DropDown[], hint?: { cells: string; text: string }): string {
  const rules = dropDowns.map(
    ({ cells, choices }) =>
      `<dataValidation type="list" allowBlank="1" sqref="${cells}"><formula1>${escapeXml(formulaOf(choices))}</formula1></dataValidation>`,
  );
  if (hint) rules.push(`<dataValidation showInputMessage="1" prompt="${escapeXml(hint.text)}" sqref="${hint.cells}"/>`);
  return rules.length > 0 ? `<dataValidations count="${rules.length}">${rules.join("")}</dataValidations>` : "";
}

function formulaOf(choices: Choices): string {
  if (typeof choices === "string") return choices;
  const list = choices.join(",");
  if (list.length > LONGEST_LIST || choices.some((word) => /[",]/.test(word))) {
    throw new RangeError("These words do not fit into a drop-down list. Put them in cells, and give their range.");
  }
  return `"${list}"`;
}
