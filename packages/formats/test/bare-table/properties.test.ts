import { describe, expect, test } from "vitest";
import { read, readAll } from "../support/files.ts";
import { MESSY_FILES, messyFile } from "./messy-files.ts";
import { compare, HEADERS, randomTable, SHAPES, wishesOf } from "./random-tables.ts";

const SEEDS = Array.from({ length: 10 }, (_, at) => at + 1);

describe.each(SHAPES)("a random school written as %s", (shape) => {
  test.each(HEADERS)(
    "under %s headers is read the same or refused, and every offered reading works",
    async (headers) => {
      let readCount = 0;
      for (const seed of SEEDS) {
        const table = randomTable(seed, shape, headers);
        const [{ instance, rivals = [] }] = await readAll(table.text, "school");
        if (instance) expect(compare(table, instance.students), `seed ${seed}`).toBe("same");
        if (instance) readCount++;
        for (const { settings } of rivals) expect((await read(table.text, settings)).students).not.toHaveLength(0);
      }
      // A report without labels or headers can be one column, in which nothing tells students from courses.
      const least = headers === "known" ? 1 : shape === "report" && headers === "absent" ? 0.2 : 0.8;
      expect(readCount / SEEDS.length).toBeGreaterThanOrEqual(least);
    },
  );
});

test.each(MESSY_FILES)("%s", async (name) => {
  const { content, settings, expected } = messyFile(name);
  const [{ instance }] = await readAll(content, "school", settings);
  const sorted = ({ requests, reserves }) => [requests.toSorted(), reserves.toSorted()].join(" / ");
  expect(instance?.students.map(wishesOf).map(sorted).sort()).toEqual(expected);
});

test.each(["1", "x"])(
  "a grid with a column for each student, marked %s, is refused with the way to turn it",
  async (mark) => {
    const students = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal"];
    const rows = ["Origami", "Knitting", "Podcasting", "Judo"].map((course, row) => [
      course,
      ...students.map((_, at) => (at % 4 === row ? mark : "")),
    ]);
    const [{ error }] = await readAll([["Activity", ...students], ...rows].join("\n"), "school");
    expect(error.message).toContain("Transpose");
  },
);
