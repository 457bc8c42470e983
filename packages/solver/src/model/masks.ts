/** A set of blocks, with bit b for block b. A closed class has the empty mask. */
export type Mask = number;

export function lowestBlock(mask: Mask): number {
  return 31 - Math.clz32(mask & -mask);
}

export function isSingleBlock(mask: Mask): boolean {
  return (mask & (mask - 1)) === 0;
}

export function countBlocks(mask: Mask): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** The first so many blocks of a mask. */
export function firstBlocks(mask: Mask, count: number): Mask {
  let rest = mask;
  for (let taken = 0; taken < count; taken++) rest &= rest - 1;
  return mask ^ rest;
}

/** 32 well-mixed bits for a mask, and 0 for the empty one. */
export function hashMask(mask: Mask): number {
  const once = Math.imul(mask ^ (mask >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** The mask of those `names` that are among `blocks`. */
export function maskOf(names: readonly string[], blocks: readonly string[]): Mask {
  return blocks.reduce((mask, name, block) => (names.includes(name) ? mask | (1 << block) : mask), 0);
}

/** The mask of each block in a mask. */
export function bitsOf(mask: Mask): Mask[] {
  const bits: Mask[] = [];
  for (let rest = mask; rest !== 0; rest &= rest - 1) bits.push(rest & -rest);
  return bits;
}

/** The names of the blocks in a mask, in the school's order. */
export function namesOf(mask: Mask, blocks: readonly string[]): string[] {
  return blocks.filter((_, block) => (mask >> block) & 1);
}

/** The mask of all of a school's blocks. */
export function allOf(blockCount: number): Mask {
  return 2 ** blockCount - 1;
}
