import { describe, expect, test } from "vitest";
import { headline } from "../../src/index.ts";
import { planOf, SMALL_MOVES, smallPlan, smallSchool } from "../support/plans.ts";

describe("headline", () => {
  test("gives the figures in a planner's words", () => {
    expect(headline(smallPlan())).toEqual([
      "Students with all their choices: 4 of 5 (80%)",
      "Requests granted: 5 of 6 (83.3%)",
      "Classes opened: 3",
      expect.stringMatching(/^Score: −259, .*best possible/),
    ]);
  });

  test("never rounds up to 100%", () => {
    const plan = smallPlan();
    const lines = headline({ ...plan, totals: { ...plan.totals, requests: 20_000, granted: 19_999 } });
    expect(lines).toContain("Requests granted: 19,999 of 20,000 (99.9%)");
  });

  test("mentions reserves and changed seats only when there are such things", () => {
    const plan = smallPlan({ moves: SMALL_MOVES });
    const lines = headline({ ...plan, totals: { ...plan.totals, reserves: 2, changes: 1 } });
    expect(lines).toContain("Reserves given instead: 2");
    expect(lines).toContain("Changed since the previous plan: 3 seats moved or lost, 1 new");
  });

  test("tells a lost seat that is still requested from one in a course that was dropped", () => {
    const lost = (student, course) => ({ student, course, from: { class: `${course}-1`, blocks: ["Mon"] }, to: null });
    const lineFor = (...moves) => headline(smallPlan({ moves })).at(-2);
    expect(lineFor(lost("005", "Latin"), lost("005", "Chess"))).toBe("1 student lost a seat");
    expect(lineFor(lost("005", "Latin"), lost("002", "Lab"))).toBe(
      "2 students lost a seat, 1 of them in a course that is not now among their requests",
    );
  });

  test("has no gaps for a school without students", () => {
    expect(headline(planOf(smallSchool({ students: [] }), []))[1]).toBe("Requests granted: 0 of 0 (100%)");
  });
});
