import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { folderNames } from "../../src/index.ts";

describe("folder names", () => {
  test("keep a plain name, and mend one that is unsafe or taken", () => {
    const names = ["Århus 2027", "../../etc", "..", "NUL", "a/b", "A\\B", "plan.json"];
    expect(names.map(folderNames())).toEqual(["Århus 2027", "etc", "school", "_NUL", "a-b", "A-B-2", "_plan.json"]);
  });

  test("are always single, distinct path segments", async () => {
    const name = fc.string({
      unit: fc.oneof(fc.constantFrom(..."./\\ aA\0:"), fc.string({ unit: "binary", maxLength: 40 })),
    });
    const property = fc.property(fc.array(name), (names) => {
      const folders = names.map(folderNames());
      expect(new Set(folders.map((folder) => folder.toLowerCase())).size).toBe(names.length);
      for (const folder of folders) {
        expect(folder).toMatch(/^(?![. ])[^/\\:\p{Cc}]+(?<![. ])$/u);
        expect(Buffer.byteLength(folder)).toBeLessThanOrEqual(255);
      }
    });
    await fc.assert(property, { seed: 5 });
  });
});
