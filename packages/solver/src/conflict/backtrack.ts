import type { Budget } from "../model/budget.ts";

/** The alternatives at one point of a backtracking search. Each `next` undoes the last one and makes the next. */
export type Choices = Generator<void, void, void>;

/** Depth-first search until `finish` accepts a leaf. Its stack is a list, as it can be thousands of choices deep. */
export function backtrack<Result>(
  branch: () => Choices | undefined,
  budget: Budget,
  finish: () => Result | undefined,
): Result | undefined {
  const stack: Choices[] = [];
  do {
    const choices = branch();
    if (choices) stack.push(choices);
    else {
      const result = finish();
      if (result) return result;
    }
    while (stack.at(-1)?.next().done) stack.pop();
  } while (stack.length > 0 && !budget.spent);
  return undefined;
}
