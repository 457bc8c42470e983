// The changes that the steps make to the working variant.

import type { Variant } from "@blockplan/formats";
import { type Draft, InputError, type Instance, type Pins, parseInstance } from "@blockplan/solver";
import { produce, setAutoFreeze } from "immer";
import { describeProblem } from "../school/app-words.ts";
import { refuse } from "./notices.ts";
import { settled, vouchFor } from "./plan.ts";
import { changeWorking, isLocked, working } from "./work.ts";

// Freezing would walk through every student at the first edit.
setAutoFreeze(false);

export type Recipe<Value> = (draft: Value) => void;

/** What is wrong with a school, in the planner's words. */
export function problemsOf(school: Instance): string[] {
  try {
    parseInstance(school);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.problems.map(describeProblem);
    throw error;
  }
}

/**
 * Changes the school or its pins, unless that would leave it invalid. Returns whether it did.
 *
 * @param options.keepsPlan - The change, such as a new name, is no reason to plan again.
 */
export function editVariant(label: string, recipe: Recipe<Variant>, { keepsPlan = false } = {}): boolean {
  const before = working.value;
  const after = before && produce(before, (draft) => void recipe(draft));
  if (!after || after === before) return true;
  const problems = after.school === before.school ? [] : problemsOf(after.school);
  if (problems.length > 0) refuse("That change was not made", ...problems);
  return problems.length === 0 && changeWorking(label, keepsPlan ? after : { ...after, plan: outdated(after.plan) });
}

export function editSchool(label: string, recipe: Recipe<Instance>): boolean {
  return editVariant(label, ({ school }) => recipe(school));
}

/** For a dialog, which stays open with the planner's changes if they cannot be saved. Returns why not. */
export function saveSchool(label: string, school: Instance): string[] {
  const problems = isLocked.value ? ["A search is running. Save when it has ended."] : problemsOf(school);
  if (problems.length === 0) editVariant(label, (variant) => Object.assign(variant, { school }));
  return problems;
}

export function editPins(label: string, recipe: Recipe<Pins>): boolean {
  return editVariant(label, ({ pins }) => recipe(pins));
}

export function outdated(plan: Variant["plan"]): Variant["plan"] {
  return plan && { ...plan, isOutdated: true };
}

/** Takes an edit that a worker has worked out from `basis`, unless the plan has changed since. */
export function takeEdit(
  label: string,
  basis: Draft,
  { instance = basis.instance, pins, timetable }: Pick<Draft, "pins" | "timetable"> & { instance?: Instance },
  rest: Partial<Variant> = {},
): boolean {
  if (settled.value?.draft !== basis) return false;
  vouchFor(timetable);
  const { isOutdated } = working.value?.plan ?? {};
  return changeWorking(label, { ...rest, school: instance, pins, plan: { classes: timetable.classes, isOutdated } });
}
