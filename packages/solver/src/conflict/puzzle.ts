import { groupBy, lookUp } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { type Mask, maskOf } from "../model/masks.ts";
import type { CandidateClass, School, Student } from "../model/school.ts";
import { type Condition, forcedBy, ofKind } from "./conditions.ts";

/** Classes that must open in the same blocks. Most units hold one class. */
export interface Unit {
  groups: Group[];
  span: number;
  allowed: Mask;
  quotas: Quota[];
}

/** A class that must open, and the students it must find. */
export interface Group {
  terms: CandidateClass;
  unit: Unit;
  locked: Pupil[];
  /** How many more than the locked students it needs. */
  shortfall: number;
  /** Those who could make up the shortfall. */
  candidates: Pupil[];
}

export interface Pupil {
  student: Student;
  away: Mask;
  lockedTo: Group[];
  candidateFor: Group[];
}

/** A block holds at most `most` classes of some set. `members` says how many of them each unit has. */
export interface Quota {
  most: number;
  members: Map<Unit, number>;
}

/** What is left to decide once every class that may stay closed is closed. */
export interface Puzzle {
  units: Unit[];
  quotas: Quota[];
  pupils: Pupil[];
}

/** A school with the look-ups that every puzzle about it needs. */
export interface Setting {
  school: School;
  candidates: ReadonlyMap<string, CandidateClass>;
  askersOf(course: string): readonly Student[];
}

/** The puzzle that some of a school's conditions set, or null if they contradict each other outright. */
export function buildPuzzle(setting: Setting, conditions: readonly Condition[]): Puzzle | null {
  const { school, candidates } = setting;
  const forced = forcedBy(conditions);
  if (ofKind(conditions, "maxClasses").length > 0 && forced.size > school.maxClasses) return null;

  const groups = new Map<string, Group>();
  const ties = ofKind(conditions, "together").map(({ classes }) => classes);
  const units = linkedSets([...forced], ties).map((ids) => {
    const unit: Unit = {
      groups: [],
      span: lookUp(candidates, ids[0]).span,
      allowed: 2 ** school.blocks.length - 1,
      quotas: [],
    };
    unit.groups = ids.map((id) => ({ terms: lookUp(candidates, id), unit, locked: [], shortfall: 0, candidates: [] }));
    for (const group of unit.groups) groups.set(group.terms.id, group);
    return unit;
  });
  if ([...groups.values()].some(({ terms, unit }) => terms.span !== unit.span)) return null;

  const pupils = new Map<Student, Pupil>();
  const unavailable = new Set(ofKind(conditions, "unavailable").map(({ student }) => student));
  const pupilOf = (student: Student): Pupil => {
    if (!pupils.has(student)) {
      const away = unavailable.has(student) ? maskOf(student.unavailable, school.blocks) : 0;
      pupils.set(student, { student, away, lockedTo: [], candidateFor: [] });
    }
    return lookUp(pupils, student);
  };
  /** The conditions of one kind on classes that are open, each with its class. */
  const onOpen = <Kind extends "kept" | "blocks" | "locked" | "minSize" | "maxSize">(
    kind: Kind,
  ): [Group, Condition & { kind: Kind }][] =>
    ofKind(conditions, kind).flatMap((condition) => {
      const group = "class" in condition && groups.get(condition.class.id);
      return group ? [[group, condition]] : [];
    });

  for (const [{ unit, terms }] of onOpen("blocks")) unit.allowed &= maskOf(terms.blocks, school.blocks);
  for (const [{ unit }, { blocks }] of onOpen("kept"))
    unit.allowed &= blocks.length === unit.span ? maskOf(blocks, school.blocks) : 0;
  for (const [group, { student }] of onOpen("locked")) {
    const pupil = pupilOf(student);
    group.locked.push(pupil);
    pupil.lockedTo.push(group);
    group.unit.allowed &= ~pupil.away;
  }
  if ([...pupils.values()].some(isOverLocked)) return null;
  for (const [group] of onOpen("minSize")) {
    group.shortfall = Math.max(0, group.terms.minSize - group.locked.length);
    if (group.shortfall === 0) continue;
    group.candidates = setting
      .askersOf(group.terms.course)
      .map(pupilOf)
      .filter((pupil) => hasRoom(pupil, pupil.lockedTo, group));
    for (const pupil of group.candidates) pupil.candidateFor.push(group);
  }
  if (onOpen("maxSize").some(([{ locked, shortfall, terms }]) => locked.length + shortfall > terms.maxSize))
    return null;

  const quotas = [
    ...ofKind(conditions, "limit").map(({ limit }) =>
      quotaOf(
        limit.most,
        limit.classes.flatMap(({ id }) => groups.get(id) ?? []),
      ),
    ),
    ...lockQuotas(pupils.values()),
  ];
  for (const quota of quotas) {
    for (const [unit, count] of quota.members) {
      if (count > quota.most) return null;
      unit.quotas.push(quota);
    }
  }
  return { units, quotas, pupils: [...pupils.values()] };
}

/** R3: whether a student who has these classes may have that one too, whatever the blocks. */
function hasRoom({ student }: Pupil, classes: readonly Group[], { terms }: Group): boolean {
  return classes.length < student.requests.length && classes.every((other) => other.terms.course !== terms.course);
}

function isOverLocked(pupil: Pupil): boolean {
  return pupil.lockedTo.some((group, index) => !hasRoom(pupil, pupil.lockedTo.slice(0, index), group));
}

/** The classes that one student is locked to must be kept apart. Students with the same locks need one quota. */
function lockQuotas(pupils: Iterable<Pupil>): Quota[] {
  const keyOf = ({ lockedTo }: Pupil): string[] =>
    lockedTo.length > 1 ? [JSON.stringify(lockedTo.map(({ terms }) => terms.id))] : [];
  return [...groupBy(pupils, keyOf).values()].map(([{ lockedTo }]) => quotaOf(1, lockedTo));
}

function quotaOf(most: number, groups: readonly Group[]): Quota {
  const members = new Map<Unit, number>();
  for (const { unit } of groups) members.set(unit, (members.get(unit) ?? 0) + 1);
  return { most, members };
}

/** Splits a puzzle into sets of units that no quota or student links, smallest first. */
export function independentUnits({ units, quotas, pupils }: Puzzle): Unit[][] {
  const links = [
    ...quotas.map(({ members }) => [...members.keys()]),
    ...pupils.map(({ lockedTo, candidateFor }) => [...lockedTo, ...candidateFor].map(({ unit }) => unit)),
  ];
  return linkedSets(units, links).sort((first, second) => first.length - second.length);
}
