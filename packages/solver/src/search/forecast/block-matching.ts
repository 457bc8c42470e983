import { SCHOOL_LIMITS } from "../../model/limits.ts";
import { isSingleBlock, lowestBlock } from "../../model/masks.ts";

/**
 * A bipartite matching of one student's courses to blocks: each course needs one block out of a mask. It answers which
 * blocks the student cannot spare, because every maximum matching uses them.
 */
export class BlockMatching {
  /** Blocks known to be needed. A course with one block left goes here at once, which is the common case. */
  #needed = 0;
  #count = 0;
  readonly #masks = new Int32Array(SCHOOL_LIMITS.requestsPerStudent * SCHOOL_LIMITS.blocks);
  /** By block: the mask of the course that holds it. */
  readonly #holder = new Int32Array(SCHOOL_LIMITS.blocks);
  #held = 0;
  #visited = 0;

  reset(unavailable: number): void {
    this.#needed = unavailable;
    this.#count = 0;
  }

  add(mask: number): void {
    const rest = mask & ~this.#needed;
    if (isSingleBlock(rest)) this.#needed |= rest;
    else this.#masks[this.#count++] = rest;
  }

  /** The blocks that cannot be spared. More courses may be added afterwards. */
  neededBlocks(): number {
    for (let known = -1; known !== this.#needed && this.#count > 0; ) {
      known = this.#needed;
      const count = this.#count;
      this.#count = 0;
      for (let course = 0; course < count; course++) this.add(this.#masks[course]);
    }
    // A lone course with two blocks or more can always step aside.
    return this.#count < 2 ? this.#needed : this.#needed | this.#neededByMatching();
  }

  #neededByMatching(): number {
    this.#held = 0;
    for (let course = 0; course < this.#count; course++) {
      this.#visited = 0;
      this.#findBlock(this.#masks[course]);
    }
    // A held block can be spared if its holder can move to a block that can be spared.
    let needed = this.#held;
    for (let known = 0; known !== needed; ) {
      known = needed;
      for (let rest = needed; rest !== 0; rest &= rest - 1) {
        if ((this.#holder[lowestBlock(rest)] & ~needed) !== 0) needed ^= rest & -rest;
      }
    }
    return needed;
  }

  /** Finds a course a block, along an augmenting path if need be. */
  #findBlock(mask: number): boolean {
    const free = mask & ~this.#held;
    if (free !== 0) {
      this.#held |= free & -free;
      this.#holder[lowestBlock(free)] = mask;
      return true;
    }
    for (let rest = mask & ~this.#visited; rest !== 0; rest = mask & ~this.#visited) {
      const block = lowestBlock(rest);
      this.#visited |= 1 << block;
      if (this.#findBlock(this.#holder[block])) {
        this.#holder[block] = mask;
        return true;
      }
    }
    return false;
  }
}
