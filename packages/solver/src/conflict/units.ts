import { groupBy, lookUp } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { allOf, countBlocks, type Mask, maskOf } from "../model/masks.ts";
import type { ForcedClass, ForcedLesson, IndexedSchool, Unit } from "./subproblem.ts";

/** Sorts the open classes into lessons and units. `ties` are the groups that run together. */
export function unitsOf(
  { school, candidates, lessons }: IndexedSchool,
  open: readonly string[],
  ties: readonly (readonly string[])[],
): Unit[] {
  const asLessons = (ids: readonly string[]): string[][] => [...groupBy(ids, (id) => [lessons.get(id) ?? id]).values()];
  return linkedSets(open, [...ties, ...asLessons(open)]).map((ids) => {
    const members = ids.map((id) => lookUp(candidates, id));
    const unit: Unit = {
      forced: [],
      lessons: [],
      span: members[0].span,
      allowed: allOf(school.blocks.length),
      quotas: [],
      posts: [],
      earlier: new Set(),
      later: new Set(),
    };
    unit.lessons = asLessons(ids).map((own) => {
      const lesson: ForcedLesson = { classes: [], extra: 0 };
      lesson.classes = own.map(
        (id): ForcedClass => ({
          terms: lookUp(candidates, id),
          unit,
          lesson,
          locked: [],
          shortfall: 0,
          freeSeats: Infinity,
          candidates: [],
        }),
      );
      return lesson;
    });
    unit.forced = unit.lessons.flatMap(({ classes }) => classes);
    for (const { patterns } of members) {
      if (patterns)
        keepPatterns(
          unit,
          patterns.map((pattern) => maskOf(pattern, school.blocks)),
        );
    }
    for (const { span } of members.filter(({ patterns }) => !patterns)) {
      if (unit.patterns)
        keepPatterns(
          unit,
          unit.patterns.filter((pattern) => countBlocks(pattern) === span),
        );
      else if (span !== unit.span) confine(unit, 0);
    }
    return unit;
  });
}

/** Leaves a unit only those of its places that are among these. */
export function keepPatterns(unit: Unit, patterns: readonly Mask[]): void {
  const kept = [...new Set(unit.patterns ?? patterns)].filter((pattern) => patterns.includes(pattern));
  unit.patterns = kept;
  unit.allowed = kept.reduce((all, pattern) => all | pattern, 0);
  if (kept.length > 0) unit.span = Math.min(...kept.map(countBlocks));
}

/** Leaves a unit only those of its places that lie within some blocks. */
export function confine(unit: Unit, blocks: Mask): void {
  if (unit.patterns) keepPatterns(unit, patternsWithin(unit, blocks));
  else unit.allowed = usable(unit, blocks);
}

export function patternsWithin({ patterns = [] }: Unit, blocks: Mask): Mask[] {
  return patterns.filter((pattern) => (pattern & ~blocks) === 0);
}

/** Those of some blocks that a unit could take if it had no others. Empty if it does not fit into them. */
export function usable(unit: Unit, blocks: Mask): Mask {
  if (unit.patterns) return patternsWithin(unit, blocks).reduce((all, pattern) => all | pattern, 0);
  return countBlocks(unit.allowed & blocks) >= unit.span ? unit.allowed & blocks : 0;
}

/** The fewest blocks of a part of the year that a unit takes, when it fits into `blocks` and has no others. */
export function fewestIn(part: Mask, unit: Unit, blocks: Mask): number {
  if (unit.patterns) return Math.min(...patternsWithin(unit, blocks).map((pattern) => countBlocks(pattern & part)));
  return Math.max(0, unit.span - countBlocks(unit.allowed & blocks & ~part));
}

/** The parts of the year in which to count blocks. A year-long class cannot make up in spring what autumn lacks. */
export function partsOfYear(units: Iterable<Unit>, terms: readonly Mask[]): Mask[] {
  return [...units].some(({ patterns }) => patterns) ? [~0, ...terms] : [~0];
}
