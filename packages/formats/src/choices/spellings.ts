import { SCHOOL_LIMITS } from "@blockplan/solver";
import { distance } from "fastest-levenshtein";
import { type Findings, quote, refuse, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { placeOf } from "../sheets/sheet.ts";
import type { Entry } from "./entries.ts";
import { seemsConverted } from "./identities.ts";

/** A course's name, and how often it is chosen. */
interface Counted {
  name: string;
  count: number;
}

type Keyed = Pick<Mentioned, "key" | "count">;

/** A course that is known only from the cells that name it. */
interface Mentioned extends Counted {
  key: string;
  /** Where it is first named. */
  place: string;
}

export interface Discovered {
  /** In alphabetical order, so that the order of rows and columns makes no difference. */
  ids: string[];
  courseOf(spelling: string): string;
}

const LONGEST_NAME = 200;
/** A name that so many students wrote, and not far fewer than the one like it, is no slip of the finger. */
const ESTABLISHED = { count: 5, share: 0.2 };
const MOST_PAIRS = 20;

/** Settles on one spelling for texts that have the same key: the commonest, and of those the first. */
export function commonestSpellings(texts: Iterable<string>, keyOf: (text: string) => string): Map<string, string> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const winners = new Map<string, string>();
  const spellings = new Map<string, string>();
  for (const [text] of [...counts].sort((a, b) => b[1] - a[1])) {
    const key = keyOf(text);
    if (!winners.has(key)) winners.set(key, text);
    spellings.set(text, winners.get(key) ?? text);
  }
  return spellings;
}

/**
 * Finds the courses in the students' choices, and warns of names that look like slips.
 *
 * @param offered - Courses that exist even if nobody chose them.
 */
export function discoverCourses(entries: readonly Entry[], offered: string[], findings: Findings): Discovered {
  const places = new Map<string, string>();
  for (const { sheet, choices } of entries) {
    for (const { course, row, column } of choices.filter(({ course }) => !places.has(course))) {
      const place = placeOf(sheet, row, column);
      if (course.length > LONGEST_NAME) refuse(place, `${quote(course)} is too long for the name of a course.`);
      if (places.set(course, place).size > SCHOOL_LIMITS.classes) {
        const limit = SCHOOL_LIMITS.classes.toLocaleString("en");
        refuse(place, `The table names more courses than the limit of ${limit} candidate classes allows.`);
      }
    }
  }
  const named = entries.flatMap(({ choices }) => choices.map(({ course }) => course));
  const spellings = commonestSpellings([...named, ...offered], fold);
  for (const [spelling, name] of spellings) {
    if (spelling !== name) findings.assume(`${quote(spelling)} is the course ${quote(name)}.`);
  }

  const courses = new Map<string, Mentioned>();
  for (const spelling of named) {
    const name = spellings.get(spelling) ?? spelling;
    const course = courses.get(name) ?? { key: fold(name), name, count: 0, place: places.get(spelling) ?? "" };
    courses.set(name, course);
    course.count++;
  }
  const commonestFirst = [...courses.values()].sort((a, b) => b.count - a.count);
  warnOfNearMisses(commonestFirst, findings);
  warnOfOddNames(commonestFirst, findings);
  const ids = [...new Set(spellings.values())].sort(new Intl.Collator("en", { numeric: true }).compare);
  if (ids.length > 0) findings.assume(`The courses are those that the table names: ${some(ids.map(quote), 100)}.`);
  return { ids, courseOf: (spelling) => spellings.get(spelling) ?? spelling };
}

/**
 * The names that look like a slip for a commoner one, each with that one. Two names one edit apart have a letter each
 * that, when dropped, leaves them equal, which spares comparing all pairs.
 *
 * @example
 * nearMisses([{ name: "Drama", count: 20 }, { name: "Dramma", count: 1 }]); // [[Dramma, Drama]]
 */
export function nearMisses<Course extends Counted>(courses: readonly Course[]): [rare: Course, common: Course][] {
  const byRemnant = new Map<string, Course>();
  const pairs: [Course, Course][] = [];
  for (const course of courses.toSorted((a, b) => b.count - a.count)) {
    const key = fold(course.name);
    const skeleton = key.normalize("NFD").replace(/[^\p{L}\p{N}+#]/gu, "");
    const remnants = [key, `\n${skeleton}`, ...Array.from(key, (_, at) => key.slice(0, at) + key.slice(at + 1))];
    const near = remnants.map((remnant) => byRemnant.get(remnant));
    const other = near.find((other, at) => other && (at === 1 || isSlip(keyed(course), keyed(other))));
    if (other) pairs.push([course, other]);
    for (const remnant of remnants) if (!byRemnant.has(remnant)) byRemnant.set(remnant, course);
  }
  return pairs;
}

function keyed({ name, count }: Counted): Keyed {
  return { key: fold(name), count };
}

export const NEAR_MISS_ADVICE = "They were read as different courses. If they are one, correct it.";

function warnOfNearMisses(courses: readonly Mentioned[], findings: Findings): void {
  const pairs = nearMisses(courses).map(([{ name, count, place }, other], index) => {
    const text = `${quote(name)} (${times(count)}) is almost ${quote(other.name)} (${times(other.count)})`;
    return { place, text: index === 0 ? text : `${text} in ${place}` };
  });
  if (pairs.length === 0) return;
  const message = `${some(
    pairs.map(({ text }) => text),
    MOST_PAIRS,
  )}.`;
  findings.warn("similar course names", pairs[0].place, `${message} ${NEAR_MISS_ADVICE}`);
}

function isSlip(rare: Keyed, common: Keyed): boolean {
  if (rare.count >= ESTABLISHED.count && rare.count >= ESTABLISHED.share * common.count) return false;
  const unnumbered = ({ key }: Keyed): string => key.replace(/\d+/g, "0");
  if (unnumbered(rare) === unnumbered(common)) return false;
  // "Maths A" and "Maths B" are levels, and "MA" and "MU" are codes, unless a single student strays from the rest.
  const stem = ({ key }: Keyed): string => key.replace(/( (\p{L}|[iv]+)| ?\d+)$|^.{1,3}$/u, "*");
  if (stem(rare) === stem(common))
    return rare.count === 1 && common.count >= 10 && distance(rare.key, common.key) === 1;
  const letters = ({ key }: Keyed): string => [...key].sort().join("");
  return distance(rare.key, common.key) === 1 || letters(rare) === letters(common);
}

function warnOfOddNames(courses: readonly Mentioned[], findings: Findings): void {
  const keys = new Set(courses.map(({ key }) => key));
  for (const { key, name, place } of courses) {
    const parts = key.split(/ ?[,;/+|] ?| (?:&|and|og|und|or|eller|oder) /);
    if (parts.length > 1 && parts.every((part) => keys.has(part))) {
      const message = `${quote(name)} was read as one course, but seems to name several. Give each a cell of its own.`;
      findings.warn("doubtful course names", place, message);
    } else if (seemsConverted(name)) {
      const message = `${quote(name)} was read as a course, but a spreadsheet seems to have converted what was typed.`;
      findings.warn("converted cells", place, message);
    }
  }
  const lonely = courses.filter(({ count }) => count === 1);
  if (lonely.length >= 10 && lonely.length > courses.length / 2) {
    const message = `${lonely.length} of the ${courses.length} courses are named only once, such as ${quote(lonely[0].name)}.`;
    findings.warn("doubtful course names", lonely[0].place, `${message} Check that the choices were read rightly.`);
  }
}

function times(count: number): string {
  return count === 1 ? "named once" : `named ${count} times`;
}
