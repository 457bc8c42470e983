import { expect, test } from "vitest";
import { fixture, read, xlsx } from "../support/files.ts";

test("a row that was added to lock a student warns that it removes the course's other classes", async () => {
  const { instance, warnings } = await read(fixture("pin-in-workbook.xlsx"));
  expect(instance.courses.at(-1).classes).toEqual([{ id: "Psychology-1", locked: ["0003"] }]);
  expect(warnings).toEqual([
    expect.stringMatching(
      /^sheet "Classes", row 3, column A: "Psychology" has 1 row.*at least 8 of the 32 students.*write 3 under Classes.*"must be in".*"Student rules"/,
    ),
  ]);
});

test.each([
  ["a row with too few seats", "", [[2, ""]], "at least 1 of the 3"],
  [
    "two rows with too few seats",
    "",
    [
      [1, ""],
      [1, ""],
    ],
    "at least 1 of the 3",
  ],
  ["a row in a block that a student cannot attend", "", [[3, "Mon"]], "at least 1 of the 3"],
  ["a row that seats everyone", "", [[3, ""]], undefined],
  ["a count that says one class is meant", 1, [[2, ""]], undefined],
  ["a count that keeps the other classes", 3, [[2, ""]], undefined],
])("%s is warned of only if it costs seats unasked", async (_, count, rows, words) => {
  const { warnings } = await read(
    xlsx({
      Students: [
        ["Student ID", "Unavailable", "Choice 1"],
        ["1", "Mon", "Art"],
        ["2", "", "Art"],
        ["3", "", "Art"],
      ],
      Courses: [
        ["Course", "Max size", "Classes"],
        ["Art", 2, count],
      ],
      Classes: [["Course", "Max size", "Blocks"], ...rows.map((cells) => ["Art", ...cells])],
    }),
    { blocks: ["Mon", "Tue"] },
  );
  expect(warnings).toEqual(words ? [expect.stringContaining(words)] : []);
});
