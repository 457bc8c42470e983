import { type Instance, SCHOOL_LIMITS } from "@blockplan/solver";
import { type Findings, quote } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import type { Names } from "../sheets/names.ts";
import { addressOf, placeOf } from "../sheets/sheet.ts";
import { describeTooMany, type Entry } from "./entries.ts";
import type { Origins } from "./origins.ts";
import type { Choice } from "./row-choices.ts";

type Student = Instance["students"][number];

export interface StudentContext {
  /** The course that a cell's spelling means. */
  courseOf(spelling: string): string;
  blocks: Names;
  origins: Origins;
  findings: Findings;
}

/** Turns a table's entries into the students of an instance. */
export function toStudents(entries: readonly Entry[], context: StudentContext): Student[] {
  const { blocks, origins, findings } = context;
  const ids = idsOf(entries, findings);
  return entries.map((entry, at) => {
    const { sheet, columns, row, name, form } = entry;
    const [requests, reserves] = distinctChoices(entry, context);
    if (Math.max(requests.length, reserves.length) > SCHOOL_LIMITS.requestsPerStudent) {
      findings.reject(placeOf(sheet, row), describeTooMany());
    }
    const shared = reserves.filter(({ standsInFor }) => !requests.some((request) => isSameCell(request, standsInFor)));
    const student: Student = {
      id: ids[at],
      ...(name !== undefined && { name }),
      ...(form !== undefined && { form }),
      ...(entry.unavailable.length > 0 && { unavailable: blocks.resolveAll(entry.unavailable) }),
      requests: requests.map((request) => toRequest(request, reserves)),
      ...(shared.length > 0 && { reserves: shared.map(({ course }) => course) }),
    };
    origins.note(student, ([key, position, detail]) => {
      const choice = (key === "requests" ? requests : key === "reserves" ? shared : [])[Number(position)];
      if (choice) return placeOf(sheet, choice.row, detail === "weight" ? columns.weight[0]?.index : choice.column);
      const [column] = key === "unavailable" ? columns.unavailable : [...columns.id, ...columns.name];
      return placeOf(sheet, row, column?.index);
    });
    return student;
  });
}

function toRequest(request: Choice, all: readonly Choice[]): Student["requests"][number] {
  const { course, weight } = request;
  const reserves = all.filter(({ standsInFor }) => isSameCell(request, standsInFor)).map(({ course }) => course);
  if (weight === undefined && reserves.length === 0) return course;
  return { course, ...(weight !== undefined && { weight }), ...(reserves.length > 0 && { reserves }) };
}

function isSameCell({ row, column }: Choice, other?: Choice): boolean {
  return row === other?.row && column === other.column;
}

/** A student without an id goes by their name, with the form added if two share it. */
function idsOf(entries: readonly Entry[], findings: Findings): string[] {
  const namesakes = new Map<string, Entry[]>();
  const keyOf = ({ name = "" }: Entry): string => fold(name);
  for (const entry of entries.filter(({ id }) => id === undefined)) {
    findings.assume("A student without an id goes by their name.");
    const group = namesakes.get(keyOf(entry)) ?? [];
    namesakes.set(keyOf(entry), group);
    group.push(entry);
  }
  return entries.map((entry) => {
    const { id, name = "", form, sheet, row } = entry;
    if (id !== undefined) return id;
    const [first, second] = namesakes.get(keyOf(entry)) ?? [];
    if (second && entry !== first) {
      const message = `${quote(name)} is also in ${placeOf(first.sheet, first.row)}, in another form.`;
      findings.warn("shared names", placeOf(sheet, row), `${message} They were read as two students.`);
    }
    return second && form ? `${name} (${form})` : name;
  });
}

/** Each course once. A request outranks a reserve of the same course. */
function distinctChoices({ sheet, choices }: Entry, { courseOf, findings }: StudentContext): [Choice[], Choice[]] {
  const kept = new Map<string, Choice>();
  const keep = (isReserve: boolean): Choice[] =>
    choices.flatMap((spelled) => {
      if (spelled.isReserve !== isReserve) return [];
      const choice = { ...spelled, course: courseOf(spelled.course) };
      const first = kept.get(choice.course);
      if (!first) {
        kept.set(choice.course, choice);
        return choice;
      }
      if (first.isReserve && first.standsInFor !== choice.standsInFor) {
        // A student names a course once, so the reserve for two requests becomes one for any.
        first.standsInFor = undefined;
        return [];
      }
      const message = `${quote(choice.course)} is chosen twice, here and in ${addressOf(first.row, first.column)}.`;
      const outcome = first.isReserve === isReserve ? "It counts once." : "It counts as a request.";
      findings.warn("courses chosen twice", placeOf(sheet, choice.row, choice.column), `${message} ${outcome}`);
      return [];
    });
  return [keep(false), keep(true)];
}
