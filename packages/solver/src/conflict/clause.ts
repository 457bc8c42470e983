import { groupBy } from "../model/collections.ts";
import type { Concerned, RuleId } from "../model/errors.ts";
import type { CandidateClass } from "../model/school.ts";
import { agree } from "../text/words.ts";

/** How many names one statement spells out. */
export const MOST_NAMES = 20;

/** One statement, such as ["3g Ke", "3g Fy"] and "share teacher AB". Those with one subject become one sentence. */
export interface Clause extends Concerned {
  rule: RuleId;
  subject: readonly string[];
  predicate: string;
}

/** One clause for each set of classes of which the same is to be said. */
export function* alike<Item extends { class: CandidateClass }>(
  rule: RuleId,
  items: readonly Item[],
  say: (item: Item, classes: readonly string[]) => string,
  concernOf: (item: Item) => Concerned = () => ({}),
): Iterable<Clause> {
  for (const same of groupBy(items, (item) => [JSON.stringify([say(item, []), concernOf(item)])]).values()) {
    const classes = same.map((item) => item.class.id);
    yield { rule, subject: classes, predicate: say(same[0], classes), classes, ...concernOf(same[0]) };
  }
}

/** "takes" for one class, and "each take" for several. */
export function each(classes: readonly string[], verb: string): string {
  return agree(classes, `${verb}s`, `each ${verb}`);
}
