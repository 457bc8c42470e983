// The rules that tie courses to each other: in one lesson, or in an order.
import { groupBy } from "../model/collections.ts";
import { countOf, listOf, quote } from "../text/words.ts";
import { asList, type Entry, entriesOf, isName, type Problems } from "./problems.ts";
import type { Register } from "./register.ts";
import { lacksTerms } from "./term-references.ts";

/** Each pair is checked for each student. */
const MOST_PAIRS = 2_000;
const NAMED_IN_A_CIRCLE = 12;

interface Pair {
  index: number;
  earlier: string;
  later: string;
}

export function checkCombined(instance: Entry, courses: Register<Entry>, problems: Problems): void {
  const owners = new Map<string, Entry>();
  for (const [index, combination] of entriesOf(instance.combined)) {
    courses.findAll(combination.courses, ["combined", index, "courses"]);
    for (const [position, course] of asList(combination.courses).entries()) {
      if (!isName(course) || !courses.known.has(course)) continue;
      const owner = owners.get(course) ?? combination;
      owners.set(course, owner);
      if (owner === combination) continue;
      const partner = asList(owner.courses).find((other) => other !== course);
      const first = isName(partner) ? `is already combined with ${quote(partner)}` : "is already in a combination";
      const message = `The course ${quote(course)} ${first}. Name all the courses that share a lesson in one combination.`;
      problems.add(["combined", index, "courses", position], message);
    }
  }
}

export function checkOrder(instance: Entry, courses: Register<Entry>, problems: Problems): void {
  const before = asList(instance.before);
  if (before.length > MOST_PAIRS) {
    const limit = countOf(MOST_PAIRS, "pair");
    problems.add(["before"], `The list has ${countOf(before.length, "pair")}, but the limit is ${limit}.`);
    return;
  }
  if (before.length > 0 && lacksTerms(instance)) {
    const message = "One course comes before another by being in an earlier term, but the school has no terms.";
    problems.add(["before"], `${message} List the terms, or remove the order.`);
  }
  const pairs: Pair[] = [];
  for (const [index, pair] of before.entries()) {
    if (!Array.isArray(pair)) continue;
    const [earlier, later] = pair;
    if (pair.length !== 2) {
      const advice = pair.length > 2 ? " Write a longer chain as several pairs." : "";
      problems.add(
        ["before", index],
        `Expected two courses, the earlier and the later, but found ${pair.length}.${advice}`,
      );
    } else if (isName(earlier) && earlier === later) {
      problems.add(["before", index, 1], `${quote(earlier)} cannot come before itself.`);
    } else {
      courses.findAll(pair, ["before", index]);
      if (isName(earlier) && isName(later)) pairs.push({ index, earlier, later });
    }
  }
  for (const { index, circle } of circlesIn(pairs)) {
    const names = circle.map(quote);
    const shown =
      names.length > NAMED_IN_A_CIRCLE
        ? `${listOf(names, "and", NAMED_IN_A_CIRCLE)} each come before the next, and the last before the first`
        : [...names, names[0]].join(" before ");
    problems.add(["before", index], `The order goes in a circle: ${shown}. Remove one of these pairs.`);
  }
}

/** Each circle that a depth-first search meets, with the pair that closes it. A chain may be too long to recurse on. */
function* circlesIn(pairs: readonly Pair[]): Generator<{ index: number; circle: string[] }> {
  const unfollowed = groupBy(pairs.toReversed(), ({ earlier }) => [earlier]);
  for (const { earlier: start } of pairs) {
    const trail = [start];
    const depths = new Map([[start, 0]]);
    while (trail.length > 0) {
      const course = trail[trail.length - 1];
      const pair = unfollowed.get(course)?.pop();
      if (!pair) {
        depths.delete(course);
        trail.pop();
      } else if (depths.has(pair.later)) yield { index: pair.index, circle: trail.slice(depths.get(pair.later)) };
      else depths.set(pair.later, trail.push(pair.later) - 1);
    }
  }
}
