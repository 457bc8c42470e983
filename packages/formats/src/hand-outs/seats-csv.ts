import { plainText } from "../common/plain-text.ts";
import type { PlanView } from "../plan-view/plan-view.ts";

const HEADERS = ["Student", "Name", "Form", "Course", "Class", "Block", "Teacher"];
/** Without it, Excel reads the file in the machine's old code page. */
const BYTE_ORDER_MARK = "\ufeff";

/**
 * Where a spreadsheet could take text for a formula. Much of Europe's Excel splits at semicolons, whatever the quotes
 * say, so a cell can also begin inside a field. Apostrophes that are there already count, so that the guard can be undone.
 */
const FORMULA_START = /(^|[;\t\r\n])(?=['" ]*[=+\-@＝＋－＠])/g;
const SIGNED_NUMBER = /^[+-]\d+$/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** A row for each seat, by student, as RFC 4180 has it. Ids stand exactly as the school gave them, but for the guard. */
export function writeSeats({ students }: PlanView): string {
  const seats = students.flatMap(({ student: { id, name = "", form = "" }, classes }) => {
    const who = toFields([id, plainText(name), form]);
    return classes.map(
      ({ offer, blocks }) => `${who},${toFields([offer.course, offer.id, blocks.join(" + "), offer.teacher ?? ""])}`,
    );
  });
  return `${BYTE_ORDER_MARK}${[toFields(HEADERS), ...seats].join("\r\n")}\r\n`;
}

function toFields(texts: string[]): string {
  return texts.map(toField).join(",");
}

function toField(text: string): string {
  const guarded = SIGNED_NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'");
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
