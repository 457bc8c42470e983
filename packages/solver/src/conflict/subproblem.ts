import { groupBy, lookUp } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { type Mask, maskOf } from "../model/masks.ts";
import type { CandidateClass, School, Student } from "../model/school.ts";
import { type Condition, forcedBy, ofKind } from "./conditions.ts";
import { SeatingRules } from "./seating-rules.ts";

/** Classes that must open in the same blocks. Most units hold one class. */
export interface Unit {
  forced: ForcedClass[];
  span: number;
  allowed: Mask;
  quotas: Quota[];
}

/** A class that must open, and the students it must find. */
export interface ForcedClass {
  terms: CandidateClass;
  unit: Unit;
  /** Those who are locked or pinned to it. */
  locked: Applicant[];
  /** How many more than the locked students it needs. */
  shortfall: number;
  /** Those who could make up the shortfall. */
  candidates: Applicant[];
}

export interface Applicant {
  student: Student;
  away: Mask;
  lockedTo: ForcedClass[];
  candidateFor: ForcedClass[];
}

/** A block holds at most `most` classes of some set. `members` says how many of them each unit has. */
export interface Quota {
  most: number;
  members: Map<Unit, number>;
}

/** What is left to decide once every class that may stay closed is closed. */
export interface Subproblem {
  units: Unit[];
  quotas: Quota[];
  applicants: Applicant[];
  rules: SeatingRules;
}

/** A school with the look-ups that every subproblem about it needs. */
export interface IndexedSchool {
  school: School;
  candidates: ReadonlyMap<string, CandidateClass>;
  askersOf(course: string): readonly Student[];
}

/** The subproblem that some of a school's conditions set, or null if they contradict each other outright. */
export function buildSubproblem(indexed: IndexedSchool, conditions: readonly Condition[]): Subproblem | null {
  const { school, candidates } = indexed;
  const forcedIds = forcedBy(conditions);
  if (ofKind(conditions, "maxClasses").length > 0 && forcedIds.size > school.maxClasses) return null;

  const forced = new Map<string, ForcedClass>();
  const ties = ofKind(conditions, "together").map(({ classes }) => classes);
  const units = linkedSets([...forcedIds], ties).map((ids) => {
    const unit: Unit = {
      forced: [],
      span: lookUp(candidates, ids[0]).span,
      allowed: 2 ** school.blocks.length - 1,
      quotas: [],
    };
    unit.forced = ids.map((id) => ({ terms: lookUp(candidates, id), unit, locked: [], shortfall: 0, candidates: [] }));
    for (const klass of unit.forced) forced.set(klass.terms.id, klass);
    return unit;
  });
  if ([...forced.values()].some(({ terms, unit }) => terms.span !== unit.span)) return null;

  const applicants = new Map<Student, Applicant>();
  const unavailable = new Set(ofKind(conditions, "unavailable").map(({ student }) => student));
  const applicantOf = (student: Student): Applicant => {
    if (!applicants.has(student)) {
      const away = unavailable.has(student) ? maskOf(student.unavailable, school.blocks) : 0;
      applicants.set(student, { student, away, lockedTo: [], candidateFor: [] });
    }
    return lookUp(applicants, student);
  };
  /** The conditions of one kind on classes that are open, each with its class. */
  const onOpen = <Kind extends "kept" | "blocks" | "locked" | "pinned" | "minSize" | "maxSize">(
    kind: Kind,
  ): [ForcedClass, Condition & { kind: Kind }][] =>
    ofKind(conditions, kind).flatMap((condition) => {
      const klass = "class" in condition && forced.get(condition.class.id);
      return klass ? [[klass, condition]] : [];
    });

  const rules = new SeatingRules(conditions);
  for (const [{ unit, terms }] of onOpen("blocks")) unit.allowed &= maskOf(terms.blocks, school.blocks);
  for (const [{ unit }, { blocks }] of onOpen("kept"))
    unit.allowed &= blocks.length === unit.span ? maskOf(blocks, school.blocks) : 0;
  for (const [klass, { student }] of [...onOpen("locked"), ...onOpen("pinned")]) {
    const applicant = applicantOf(student);
    if (applicant.lockedTo.includes(klass)) continue;
    if (!rules.admits(applicant, klass)) return null;
    rules.seat(applicant, klass);
    klass.locked.push(applicant);
    applicant.lockedTo.push(klass);
    klass.unit.allowed &= ~applicant.away;
  }
  if ([...applicants.values()].some(isOverLocked)) return null;
  for (const [klass] of onOpen("minSize")) {
    klass.shortfall = Math.max(0, klass.terms.minSize - klass.locked.length);
    if (klass.shortfall === 0) continue;
    klass.candidates = indexed
      .askersOf(klass.terms.course)
      .map(applicantOf)
      .filter((applicant) => hasRoom(applicant, applicant.lockedTo, klass) && rules.admits(applicant, klass));
    for (const applicant of klass.candidates) applicant.candidateFor.push(klass);
  }
  if (onOpen("maxSize").some(([{ locked, shortfall, terms }]) => locked.length + shortfall > terms.maxSize))
    return null;

  const quotas = [
    ...ofKind(conditions, "limit").map(({ limit }) =>
      quotaOf(
        limit.most,
        limit.classes.flatMap(({ id }) => forced.get(id) ?? []),
      ),
    ),
    ...lockQuotas(applicants.values()),
    ...ofKind(conditions, "apartCourses").flatMap(({ courses }) => courseQuotas(courses, [...forced.values()])),
  ];
  for (const quota of quotas) {
    for (const [unit, count] of quota.members) {
      if (count > quota.most) return null;
      unit.quotas.push(quota);
    }
  }
  return { units, quotas, applicants: [...applicants.values()], rules };
}

/** R3: whether a student who has these classes may have that one too, whatever the blocks. */
function hasRoom({ student }: Applicant, classes: readonly ForcedClass[], { terms }: ForcedClass): boolean {
  return (
    classes.length < student.requests.length &&
    classes.every((other) => !excludes(student, other.terms.course, terms.course))
  );
}

/** R3: whether a student may not have classes of both courses, which are the same or stand for one request. */
export function excludes({ reserves }: Student, first: string, second: string): boolean {
  const requestOf = (course: string): string =>
    reserves.find((reserve) => reserve.course === course)?.request ?? course;
  return first === second || requestOf(first) === requestOf(second);
}

function isOverLocked(applicant: Applicant): boolean {
  return applicant.lockedTo.some((klass, index) => !hasRoom(applicant, applicant.lockedTo.slice(0, index), klass));
}

/** The classes that one student is locked to must be kept apart. Students with the same locks need one quota. */
function lockQuotas(applicants: Iterable<Applicant>): Quota[] {
  const keyOf = ({ lockedTo }: Applicant): string[] =>
    lockedTo.length > 1 ? [JSON.stringify(lockedTo.map(({ terms }) => terms.id))] : [];
  return [...groupBy(applicants, keyOf).values()].map(([{ lockedTo }]) => quotaOf(1, lockedTo));
}

/** Classes of one course may share a block, so courses are kept apart pair of classes by pair. */
function courseQuotas(courses: readonly string[], forced: readonly ForcedClass[]): Quota[] {
  const classes = forced.filter(({ terms }) => courses.includes(terms.course));
  return classes.flatMap((first, index) =>
    classes
      .slice(0, index)
      .filter(({ terms }) => terms.course !== first.terms.course)
      .map((second) => quotaOf(1, [first, second])),
  );
}

function quotaOf(most: number, forced: readonly ForcedClass[]): Quota {
  const members = new Map<Unit, number>();
  for (const { unit } of forced) members.set(unit, (members.get(unit) ?? 0) + 1);
  return { most, members };
}

/** Splits a subproblem into sets of units that no quota, student or group of students links, smallest first. */
export function independentUnits({ units, quotas, applicants, rules }: Subproblem): Unit[][] {
  const short = units.flatMap(({ forced }) => forced).filter(({ shortfall }) => shortfall > 0);
  const siblings = groupBy(short, ({ terms }) => (rules.hasGroupsIn(terms.course) ? [terms.course] : []));
  const links = [
    ...[...siblings.values()].map((classes) => classes.map(({ unit }) => unit)),
    ...quotas.map(({ members }) => [...members.keys()]),
    ...applicants.map(({ lockedTo, candidateFor }) => [...lockedTo, ...candidateFor].map(({ unit }) => unit)),
  ];
  return linkedSets(units, links).sort((first, second) => first.length - second.length);
}
