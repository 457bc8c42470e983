import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { html } from "../../src/common/html.ts";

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
