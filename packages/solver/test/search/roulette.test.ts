import { describe, expect, it } from "vitest";
import { DEFAULT_PARAMS } from "../../src/search/params.ts";
import { Random } from "../../src/search/random.ts";
import { Roulette } from "../../src/search/roulette.ts";

function countDraws(wheel, outcomeOf) {
  const random = new Random(1);
  const counts = { a: 0, b: 0 };
  for (let draw = 0; draw < 20_000; draw++) {
    const item = wheel.draw(random);
    counts[item]++;
    wheel.credit(...outcomeOf(item));
  }
  return counts;
}

describe("the roulette wheel", () => {
  it("favours the operator that earns more for its effort, but keeps trying the other", () => {
    const { a, b } = countDraws(new Roulette(["a", "b"], DEFAULT_PARAMS.selection), (item) => [
      1,
      item === "a" ? 10 : 1000,
    ]);
    expect(a).toBeGreaterThan(4 * b);
    expect(b).toBeGreaterThan(2000);
  });

  it("changes its mind when the rewards change", () => {
    const wheel = new Roulette(["a", "b"], DEFAULT_PARAMS.selection);
    countDraws(wheel, (item) => [item === "a" ? 1 : 0, 10]);
    const { a, b } = countDraws(wheel, (item) => [item === "b" ? 1 : 0, 10]);
    expect(b).toBeGreaterThan(2 * a);
  });
});
