import { expect, test } from "vitest";
import { extensionOf, stemOf } from "../../src/common/file-names.ts";

test.each([
  ["a/b.c/Nordby 2.0.XLSX", "Nordby 2.0", "xlsx"],
  ["C:\\Users\\valg.csv", "valg", "csv"],
  ["a.b/valg", "valg", ""],
  [".csv", ".csv", ""],
  ["valg.", "valg", ""],
  ["", "school", ""],
])("the file %j is called %j and has the extension %j", (path, stem, extension) => {
  expect([stemOf(path), extensionOf(path)]).toEqual([stem, extension]);
});
