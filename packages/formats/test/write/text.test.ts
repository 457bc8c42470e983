import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { headline, plainText } from "../../src/write/index.ts";
import { html } from "../../src/write/report/html.ts";
import { planOf, smallPlan, smallSchool } from "./support.ts";

describe("plainText", () => {
  test.each([
    ["Nordby\r\nBcc: x", "Nordby Bcc: x"],
    ["\u001b[2Jred\u009b", " [2Jred "],
    ["abc\u202edef\u2066\u2028g", "abcdef g"],
    ["half \ud83d", "half \ufffd"],
    ["Søren 👩‍🔬 <b> مريم", "Søren 👩‍🔬 <b> مريم"],
  ])("shows %j as %j", (text, shown) => {
    expect(plainText(text)).toBe(shown);
  });
});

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
    const plan = smallPlan({
      moves: [{ student: "003", course: "Drama", from: null, to: { class: "Drama-2", blocks: ["Tue"] } }],
    });
    const lines = headline({ ...plan, totals: { ...plan.totals, reserves: 2, changes: 1 } });
    expect(lines).toContain("Reserves given instead: 2");
    expect(lines).toContain("Changed since the previous plan: 1 seat moved or lost, 1 new");
  });

  test("has no gaps for a school without students", () => {
    expect(headline(planOf(smallSchool({ students: [] }), []))[1]).toBe("Requests granted: 0 of 0 (100%)");
  });
});

describe("html", () => {
  test("nests its own markup, and drops false and undefined but not 0", () => {
    expect(String(html`<p>${[html`<br>`, false, undefined, 0, "<br>"]}</p>`)).toBe("<p><br>0&#60;br&#62;</p>");
  });

  test("lets no text open a tag or end an attribute", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."<>&\"'`/a= \n") });
    await fc.assert(
      fc.property(text, (value) => {
        expect(String(html`${value}`)).toMatch(/^([^<>&"']|&#\d+;)*$/);
      }),
      { seed: 1 },
    );
  });
});
