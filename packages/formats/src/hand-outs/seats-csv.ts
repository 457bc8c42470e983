import { plainText } from "../common/plain-text.ts";
import type { PlanView } from "../plan-view/plan-view.ts";
import { hasStaffRoomsOrTerms } from "../plan-view/staffing.ts";
import { termsOf } from "../plan-view/terms.ts";

const HEADERS = ["Student", "Name", "Form", "Course", "Class", "Block", "Teacher"];
/** Only for a school that uses any of them, since an import may expect just the seven above. */
const FURTHER_HEADERS = ["Co-teachers", "Room", "Term"];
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
export function writeSeats({ school, classes: opened, students }: PlanView): string {
  const headers = hasStaffRoomsOrTerms(school) ? [...HEADERS, ...FURTHER_HEADERS] : HEADERS;
  const particulars = opened.map(({ offer, blocks, staffing: { teachers, coTeachers, rooms } }) => {
    const terms = termsOf(school, blocks).map(({ id }) => id);
    const lists = [blocks, teachers, ...(headers === HEADERS ? [] : [coTeachers, rooms, terms])];
    return toFields([offer.course, offer.id, ...lists.map((list) => list.join(" + "))]);
  });
  const seats = students.flatMap(({ student: { id, name = "", form = "" }, classes }) => {
    const who = toFields([id, plainText(name), form]);
    return classes.map(({ index }) => `${who},${particulars[index]}`);
  });
  return `${BYTE_ORDER_MARK}${[toFields(headers), ...seats].join("\r\n")}\r\n`;
}

function toFields(texts: string[]): string {
  return texts.map(toField).join(",");
}

function toField(text: string): string {
  const guarded = SIGNED_NUMBER.test(text) ? text : text.replace(FORMULA_START, "$1'");
  return NEEDS_QUOTES.test(guarded) ? `"${guarded.replaceAll('"', '""')}"` : guarded;
}
