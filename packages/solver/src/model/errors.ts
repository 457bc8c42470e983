/** One thing wrong with the input. Both fields may quote students' data, so neither goes into a log. */
export interface InputProblem {
  /** Where to look, such as `students[3].requests[0]` or `sheet "Students", row 4, column C`. */
  place: string;
  /** The cause and, where one is known, the fix. */
  message: string;
  /** The place as a path into the instance, when it is in one. Readers of spreadsheets turn it into a cell. */
  path?: readonly (string | number)[];
}

/** The input cannot be read or is not valid. It carries every problem found. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly problems: readonly InputProblem[];

  constructor(problems: readonly InputProblem[]) {
    super(problems.map(({ place, message }) => `${place}: ${message}`).join("\n"));
    this.problems = problems;
  }
}

export const RULE_IDS = [
  "R1",
  "R2",
  "R3",
  "R4",
  "R5",
  "R6",
  "R7",
  "R8",
  "R9",
  "R10",
  "R11",
  "R12",
  "R13",
  "R14",
  "R15",
  "R16",
  "R17",
  "R18",
] as const;
export type RuleId = (typeof RULE_IDS)[number];

/** One rule as it applies to particular classes, teachers and students. */
export interface RuleMention {
  rule: RuleId;
  message: string;
  classes: string[];
  teachers: string[];
  students: string[];
  blocks: string[];
}

/** Rules that cannot all be met. */
export interface Conflict {
  /** True when no valid plan exists; false when none was found in the time. */
  proved: boolean;
  /** The conflict in a planner's words, and whether it is proved. */
  message: string;
  rules: RuleMention[];
}

/** The input is well-formed, but no plan meets its rules. */
export class InfeasibleError extends Error {
  override readonly name = "InfeasibleError";
  readonly conflict: Conflict;

  constructor(conflict: Conflict) {
    super(conflict.message);
    this.conflict = conflict;
  }
}

/** Whom a rule concerns. What is left out is empty. */
export type Concerned = Partial<Record<"classes" | "teachers" | "students" | "blocks", readonly string[]>>;

export function mention<Rule>(
  rule: Rule,
  message: string,
  { classes = [], teachers = [], students = [], blocks = [] }: Concerned,
): Omit<RuleMention, "rule"> & { rule: Rule } {
  return {
    rule,
    message,
    classes: [...classes],
    teachers: [...teachers],
    students: [...students],
    blocks: [...blocks],
  };
}

/** A part of a school has no run to take a plan from: its runs were lost, or what they stored is not valid. */
export class NoUsableRunError extends Error {
  override readonly name = "NoUsableRunError";
  readonly part: number;

  constructor(part: number) {
    super(`Part ${part} of the school has no usable run.`);
    this.part = part;
  }
}

/** The solver's own result failed its last check. This is a bug, and better than a wrong plan. */
export class SolverFault extends Error {
  override readonly name = "SolverFault";
}
