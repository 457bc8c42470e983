import { type Mask, namesOf } from "../model/masks.ts";
import type { WorkingPlan } from "../state/working-plan.ts";
import { listOfBlocks } from "../text/words.ts";

export function classId({ problem }: WorkingPlan, klass: number): string {
  return problem.school.classes[klass].id;
}

export function blockNames({ problem }: WorkingPlan, blocks: Mask, conjunction?: string): string {
  return listOfBlocks(namesOf(blocks, problem.school.blocks), conjunction);
}

/** An open class with its blocks: "Art-1 (Mon 1)". */
export function classLabel(plan: WorkingPlan, klass: number): string {
  return `${classId(plan, klass)} (${blockNames(plan, plan.seating.blocks[klass])})`;
}

export function studentIds({ problem }: WorkingPlan, wishes: readonly number[]): string[] {
  return wishes.map((wish) => problem.school.students[problem.wishes.student[wish]].id);
}

/** The ids of the classes in which some wishes sit. */
export function seatIds(plan: WorkingPlan, wishes: readonly number[]): string[] {
  return wishes.map((wish) => classId(plan, plan.seating.seatOf[wish]));
}
