import { computeBounds } from "../../src/bound/bound.ts";
import { resolveSchool } from "../../src/model/resolve.ts";
import { compileProblem } from "../../src/problem/problem.ts";
import { searchToEnd } from "../../src/search/search.ts";

/** The arguments of a search of an instance with seed 1, unless the options say otherwise. */
export function searchOf(instance, { previous, ...options }) {
  const problem = compileProblem(resolveSchool(instance, previous), previous);
  return [problem, { seed: 1, start: previous, bounds: computeBounds(problem), ...options }];
}

export const runSearch = (instance, options?) => searchToEnd(...searchOf(instance, { iterations: 3000, ...options }));
