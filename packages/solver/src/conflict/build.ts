import { groupBy, sumOf } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { bitsOf, maskOf } from "../model/masks.ts";
import { hasShape } from "../model/patterns.ts";
import { enrol, needsStudents } from "./applicants.ts";
import { type Condition, ofKind } from "./conditions.ts";
import { CourseOrder } from "./course-order.ts";
import { createPosts } from "./posts.ts";
import { quotasOf } from "./quotas.ts";
import { SeatingRules } from "./seating-rules.ts";
import type { ForcedClass, IndexedSchool, Subproblem, Unit } from "./subproblem.ts";
import { confine, keepPatterns, unitsOf } from "./units.ts";

/** The subproblem that some conditions set when just these classes open, or null if they contradict each other outright. */
export function buildSubproblem(
  indexed: IndexedSchool,
  conditions: readonly Condition[],
  open: ReadonlySet<string>,
): Subproblem | null {
  const { school } = indexed;
  const ties = ofKind(conditions, "together").map(({ classes }) => classes);
  const units = unitsOf(indexed, [...open], ties);
  const lessonCount = sumOf(units, ({ lessons }) => lessons.length);
  if (ofKind(conditions, "maxClasses").length > 0 && lessonCount > school.maxClasses) return null;

  const forced = forcedById(units);
  for (const condition of ofKind(conditions, "blocks", "kept")) {
    const unit = forced.get(condition.class.id)?.unit;
    if (!unit) continue;
    const blocks = maskOf(condition.kind === "kept" ? condition.blocks : condition.class.blocks, school.blocks);
    confine(unit, blocks);
    if (condition.kind !== "kept") continue;
    if (!hasShape(condition.class, condition.blocks)) return null;
    if (unit.patterns) keepPatterns(unit, [blocks]);
  }

  const rules = new SeatingRules(conditions);
  const applicants = enrol(indexed, conditions, forced, rules);
  if (!applicants) return null;
  const quotas = quotasOf(school.blocks, conditions, forced, applicants);
  for (const quota of quotas) {
    for (const [unit, count] of quota.members) {
      unit.quotas.push(quota);
      confine(
        unit,
        sumOf(bitsOf(unit.allowed), (block) => (count <= quota.mostIn(block) ? block : 0)),
      );
    }
  }
  const departments = createPosts(school.blocks, conditions, forced);
  const terms = school.terms.map(({ blocks }) => maskOf(blocks, school.blocks));
  const order = new CourseOrder(conditions, terms);
  order.applyToLocks(applicants);
  return { units, quotas, departments, applicants, rules, order, terms };
}

export function forcedById(units: readonly Unit[]): Map<string, ForcedClass> {
  return new Map(units.flatMap(({ forced }) => forced).map((klass) => [klass.terms.id, klass]));
}

/** Splits a subproblem into sets of units that no quota, teacher, student or group of students links, smallest first. */
export function independentUnits({ units, quotas, departments, applicants, rules }: Subproblem): Unit[][] {
  const short = units.flatMap(({ forced }) => forced).filter(needsStudents);
  const siblings = groupBy(short, ({ terms }) => (rules.hasGroupsIn(terms.course) ? [terms.course] : []));
  const links = [
    ...[...siblings.values()].map((classes) => classes.map(({ unit }) => unit)),
    ...quotas.map(({ members }) => [...members.keys()]),
    ...departments.map(({ staff }) => staff.flatMap(({ posts }) => posts.map(({ unit }) => unit))),
    ...applicants.map(({ lockedTo, candidateFor }) => [...lockedTo, ...candidateFor].map(({ unit }) => unit)),
  ];
  return linkedSets(units, links).sort((first, second) => first.length - second.length);
}
