import { groupBy } from "../model/collections.ts";
import { countOf, listOf, quote } from "../text/words.ts";
import { asList, type Entry, entriesOf, isName, type Problems } from "./problems.ts";
import { Register } from "./register.ts";
import type { ClassEntry } from "./staff-references.ts";

/** Whether the school has no terms. Terms of the wrong shape have an error of their own. */
export function lacksTerms({ terms }: Entry): boolean {
  return terms === undefined || (Array.isArray(terms) && terms.length === 0);
}

/** Checks that every block is in exactly one term, if there are terms. */
export function checkTerms(instance: Entry, blocks: Register<true>, problems: Problems): void {
  const names = new Register<true>("term", true, problems);
  const owners = new Map<string, Entry>();
  for (const [index, term] of entriesOf(instance.terms)) {
    names.define(term.id, true, ["terms", index, "id"]);
    blocks.findAll(term.blocks, ["terms", index, "blocks"]);
    for (const [position, block] of asList(term.blocks).entries()) {
      if (!isName(block) || !blocks.known.has(block)) continue;
      const owner = owners.get(block) ?? term;
      owners.set(block, owner);
      if (owner === term) continue;
      const other = isName(owner.id) ? `the term ${quote(owner.id)}` : "an earlier term";
      const message = `The block ${quote(block)} is also in ${other}. A block belongs to one term, so give each term blocks of its own.`;
      problems.add(["terms", index, "blocks", position], message);
    }
  }
  const left = [...blocks.known.keys()].filter((block) => !owners.has(block)).map(quote);
  if (left.length === 0 || lengthsOf(instance).length === 0) return;
  const noun = left.length === 1 ? "block" : "blocks";
  problems.add(["terms"], `No term has the ${noun} ${listOf(left)}. With terms, every block must be in one.`);
}

/** Checks that "the same position in every term" means something, wherever a class goes by it. */
export function checkAllYear(instance: Entry, classes: readonly ClassEntry[], problems: Problems): void {
  const obstacle = obstacleToAllYear(instance);
  if (!obstacle) return;
  const yearLong = classes.filter(
    ({ course, own }) => (own.allYear ?? course.allYear) === true && (own.patterns ?? course.patterns) === undefined,
  );
  const bySource = groupBy(yearLong, ({ course, own }) => [own.allYear === true ? own : course]);
  for (const [{ pathOf }] of bySource.values()) {
    problems.add(pathOf("allYear"), `An all-year class takes the same position in every term, but ${obstacle}`);
  }
}

function obstacleToAllYear(instance: Entry): string | undefined {
  if (lacksTerms(instance)) return "the school has no terms. List the terms, or give the class patterns instead.";
  const [first, ...others] = lengthsOf(instance);
  const other = others.find(({ length }) => length !== first.length);
  if (!other) return undefined;
  const lengths = `${first.name} has ${countOf(first.length, "block")} and ${other.name} has ${other.length}`;
  return `${lengths}. Make the terms equally long, or give the class patterns instead.`;
}

/** Each term's number of blocks, or nothing if some term cannot be read. */
function lengthsOf({ terms }: Entry): { name: string; length: number }[] {
  const lengths = [...entriesOf(terms)].flatMap(([, { id, blocks }]) =>
    isName(id) && asList(blocks).length > 0 ? { name: quote(id), length: asList(blocks).length } : [],
  );
  return lengths.length === asList(terms).length ? lengths : [];
}
