// A set of blocks is a bit mask, with bit b for block b. A closed class has the empty mask.

import type { Random } from "./random.ts";

export function lowestBlock(mask: number): number {
  return 31 - Math.clz32(mask & -mask);
}

export function isSingleBlock(mask: number): boolean {
  return (mask & (mask - 1)) === 0;
}

export function countBlocks(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** 32 well-mixed bits for a mask, and 0 for the empty one. */
export function hashMask(mask: number): number {
  const once = Math.imul(mask ^ (mask >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** The mask of one block, drawn evenly from a mask that is not empty. */
export function randomBlock(mask: number, random: Random): number {
  let rest = mask;
  for (let skip = random.below(countBlocks(mask)); skip > 0; skip--) rest &= rest - 1;
  return rest & -rest;
}

/** The mask of those `names` that are among `blocks`. */
export function maskOf(names: readonly string[], blocks: readonly string[]): number {
  return blocks.reduce((mask, name, block) => (names.includes(name) ? mask | (1 << block) : mask), 0);
}
