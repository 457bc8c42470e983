import { type Outcome, SHORTFALLS } from "./outcomes.ts";
import type { PlanView, StudentView } from "./plan-view.ts";

/** The students who miss something or chose nothing, the most pressing group first. No group is empty. */
export function studentsToFollowUp({ students }: PlanView): { outcome: Outcome; students: StudentView[] }[] {
  return SHORTFALLS.map((outcome) => ({
    outcome,
    students: students.filter((student) => student.outcome === outcome),
  })).filter((group) => group.students.length > 0);
}
