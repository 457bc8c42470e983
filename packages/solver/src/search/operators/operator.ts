import type { Problem } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";

/** Improves the plan by steps of its own, and commits or undoes each. */
export interface LocalSearch extends Pick<Operator, "name" | "suits"> {
  apply(state: SearchState): void;
}

/**
 * One half of a move. A destroy operator takes things out with the state's `remove` verbs; a repair operator of the
 * same level puts them back, and leaves `unplaced` or `unseated` empty.
 */
export interface Operator {
  name: string;
  /** Whether it moves whole classes, or students between the classes as they stand. */
  level: "classes" | "students";
  /** Whether it has any work to do in a school. Without this, it always has. */
  suits?(problem: Problem): boolean;
  apply(state: SearchState): void;
}
