import { describe, expect, test } from "vitest";
import { plainText } from "../../src/index.ts";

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
