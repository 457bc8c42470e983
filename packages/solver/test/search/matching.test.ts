import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { NONE } from "../../src/problem/problem.ts";
import { BlockMatching } from "../../src/search/forecast/block-matching.ts";
import { Assignment } from "../../src/search/seats/assignment.ts";

const BLOCKS = 6;
const block = fc.integer({ min: 0, max: BLOCKS - 1 }).map((index) => 1 << index);
const worth = fc.integer({ min: 1, max: 400 }).map((quarters) => quarters / 4);
const singles = fc.array(fc.record({ blocks: block, worth }), { maxLength: 4 });
const spanning = fc.array(fc.record({ blocks: fc.tuple(block, block).map(([a, b]) => a | b), worth }), {
  maxLength: 3,
});

function bruteForce([options, ...rest], limit, used = 0) {
  if (!options || limit === 0) return 0;
  const open = options.filter(({ blocks }) => (blocks & used) === 0);
  const taking = open.map(({ blocks, worth }) => worth + bruteForce(rest, limit - 1, used | blocks));
  return Math.max(bruteForce(rest, limit, used), ...taking);
}

describe("a student's assignment", () => {
  it("takes the most valuable options that fit the blocks and the number of seats", async () => {
    const assignment = new Assignment(BLOCKS, 40);
    const rowsOf = fc.tuple(fc.array(spanning, { maxLength: 2 }), fc.array(singles, { maxLength: 6 }));
    await fc.assert(
      fc.property(rowsOf, fc.nat(7), ([wide, narrow], limit) => {
        const rows = [...narrow.slice(0, 2), ...wide, ...narrow.slice(2)];
        assignment.clear();
        for (const options of rows) {
          for (const [label, option] of options.entries()) assignment.offer(label, option.blocks, option.worth);
          assignment.closeRow();
        }
        const total = assignment.choose(limit);
        const taken = rows.flatMap((options, row) =>
          assignment.choice[row] === NONE ? [] : options[assignment.choice[row]],
        );
        expect(total).toBe(bruteForce(rows, limit));
        expect(taken.reduce((sum, option) => sum + option.worth, 0)).toBe(total);
        // The choice is feasible if the brute force can take all of it.
        expect(
          bruteForce(
            taken.map((option) => [option]),
            limit,
          ),
        ).toBe(total);
      }),
      { seed: 3, numRuns: 2000 },
    );
  });
});

describe("a student's claims", () => {
  it("need exactly the blocks without which fewer of them can be met", async () => {
    const claims = new BlockMatching();
    const blocks = Array.from({ length: BLOCKS }, (_, index) => 1 << index);
    const mask = fc.array(block, { maxLength: 3 }).map((bits) => bits.reduce((a, b) => a | b, 0));
    await fc.assert(
      fc.property(fc.array(mask, { maxLength: 7 }), mask, (masks, unavailable) => {
        const rows = masks.map((each) => blocks.filter((bit) => bit & each).map((bit) => ({ blocks: bit, worth: 1 })));
        const most = bruteForce(rows, BLOCKS, unavailable);
        const needed = blocks.filter((bit) => bruteForce(rows, BLOCKS, unavailable | bit) < most);
        claims.reset(unavailable);
        for (const each of masks) claims.add(each);
        expect(claims.neededBlocks()).toBe(needed.reduce((a, b) => a | b, unavailable));
      }),
      { seed: 4, numRuns: 1000 },
    );
  });
});
