import { mention, type RuleId, type RuleMention } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import type { ScoreParts, Timetable } from "../model/plan.ts";
import { resolveSchool } from "../model/resolve.ts";
import type { School } from "../model/school.ts";
import { hintFrom } from "../text/suggest.ts";
import { quote } from "../text/words.ts";
import { parseInstance, parseTimetable } from "../validate/parse.ts";
import { type ResolvedPlan, resolvePlan } from "./resolved-plan.ts";
import { RULES } from "./rules.ts";
import { type Score, scorePlan } from "./score.ts";

/** A hard rule that a plan breaks, or with `"plan"`, a fault in how the plan is written. */
export interface BrokenRule extends Omit<RuleMention, "rule"> {
  rule: RuleId | "plan";
}

export interface Verdict extends Score {
  valid: boolean;
  broken: BrokenRule[];
}

/**
 * Judges a plan: names every rule that it breaks, and scores it. If the plan states a score, that is checked too.
 *
 * @param options.previous - The plan that this one replaces, so that changed seats are counted.
 * @throws InputError when the instance is not valid, or a plan does not have a plan's shape.
 * @example
 * const { valid, broken } = checkPlan(instance, plan);
 * for (const { rule, message } of broken) console.log(rule, message);
 */
export function checkPlan(
  instance: Instance,
  plan: Timetable & { score?: number; scoreParts?: ScoreParts },
  options: { previous?: Timetable } = {},
): Verdict {
  const previous = options.previous && parseTimetable(options.previous);
  const [valid, timetable] = [parseInstance(instance), parseTimetable(plan)];
  const verdict = judge(resolveSchool(valid, timetable, previous), timetable, previous);
  if (plan.score === undefined) return verdict;
  // Without the previous plan, what a re-plan paid for its changes has to be taken on trust.
  const score = verdict.score + (previous ? 0 : (plan.scoreParts?.changes ?? 0));
  if (Math.abs(plan.score - score) < Math.max(1e-6, roundingOf(verdict))) return verdict;
  const wrongScore = mention("plan" as const, `The plan states a score of ${plan.score}, but scores ${score}.`, {});
  return { ...verdict, valid: false, broken: [...verdict.broken, wrongScore] };
}

/** `checkPlan` behind the validation. */
export function judge(school: School, timetable: Timetable, previous?: Timetable): Verdict {
  const resolved = resolvePlan(school, timetable);
  const broken = [...misnamed(timetable, resolved), ...RULES.flatMap((rule) => [...rule(resolved)])];
  return { valid: broken.length === 0, ...scorePlan(resolved, previous), broken };
}

/** How far two sums of the same fractional weights can differ by rounding alone. */
export function roundingOf({ scoreParts }: Score): number {
  return 1e-12 * Math.max(...Object.values(scoreParts).map(Math.abs));
}

function* misnamed(timetable: Timetable, { candidates, students: known }: ResolvedPlan): Iterable<BrokenRule> {
  const classHint = hintFrom(candidates);
  const studentHint = hintFrom(known);
  const listed = new Set<string>();
  for (const { id, students } of timetable.classes) {
    const broken = (message: string, students: string[] = []): BrokenRule =>
      mention("plan" as const, message, { classes: [id], students });
    if (!candidates.has(id)) yield broken(`The school has no class ${quote(id)}.${classHint(id)}`);
    else if (listed.has(id)) yield broken(`${id} is listed twice.`);
    listed.add(id);
    const seated = new Set<string>();
    for (const student of students) {
      if (!known.has(student)) {
        yield broken(`${id} lists ${quote(student)}, who is not a student.${studentHint(student)}`, [student]);
      } else if (seated.has(student)) yield broken(`${id} lists ${student} twice.`, [student]);
      seated.add(student);
    }
  }
}
