import type { Variant } from "@blockplan/formats";
import type { Instance } from "@blockplan/solver";
import { allTerms, put, unlessEmpty } from "./parts.ts";

/** Gives a block another name wherever it stands, in the plan too. */
export function renameBlock(variant: Variant, from: string, to: string): void {
  replaceBlock(variant, from, [to]);
  const { plan, published } = variant;
  for (const open of [...(plan?.classes ?? []), ...(published?.plan.classes ?? [])]) {
    open.blocks = open.blocks.map((block) => (block === from ? to : block));
  }
}

/** Removes a block, with the patterns and pins that need it. A plan that uses it must then be made again. */
export function removeBlock(variant: Variant, block: string): void {
  const { school, pins } = variant;
  for (const terms of allTerms(school).filter(({ patterns }) => patterns)) {
    const left = unlessEmpty(terms.patterns?.filter((pattern) => !pattern.includes(block)) ?? []);
    put(terms, "patterns", left);
    // Without any of its patterns a class has no place, and must not be free to take every block.
    if (!left) terms.blocks = [];
  }
  pins.places = pins.places.filter(({ blocks }) => !blocks.includes(block));
  replaceBlock(variant, block, []);
  put(school, "terms", unlessEmpty(school.terms?.filter(({ blocks }) => blocks.length > 0) ?? []));
}

/** Year-long classes need terms of one length, so in a school that has some, a block goes with those of the other terms. */
export function withYearLongPartners(school: Instance, block: string): string[] {
  const { terms = [] } = school;
  const position = terms.find(({ blocks }) => blocks.includes(block))?.blocks.indexOf(block) ?? -1;
  return position >= 0 && allTerms(school).some(({ allYear }) => allYear)
    ? terms.map(({ blocks }) => blocks[position])
    : [block];
}

function replaceBlock({ school, pins, published }: Variant, from: string, by: readonly string[]): void {
  const replaced = (blocks: readonly string[]): string[] => blocks.flatMap((block) => (block === from ? by : block));
  for (const entry of [school, ...(school.terms ?? []), ...allTerms(school), ...pins.places]) {
    if (entry.blocks?.includes(from)) entry.blocks = replaced(entry.blocks);
  }
  for (const terms of allTerms(school)) if (terms.patterns) terms.patterns = terms.patterns.map(replaced);
  for (const person of [...school.students, ...(school.teachers ?? []), ...(published?.students ?? [])]) {
    if (person.unavailable?.includes(from)) person.unavailable = replaced(person.unavailable);
  }
  for (const room of school.rooms ?? []) {
    const counts = Object.entries(room.countIn ?? {}).flatMap(([block, count]) =>
      replaced([block]).map((name) => [name, count]),
    );
    if (room.countIn) room.countIn = Object.fromEntries(counts);
  }
  pins.forbidden = pins.forbidden.flatMap((pin) => replaced([pin.block]).map((block) => ({ ...pin, block })));
}
