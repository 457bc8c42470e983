import { expect, onTestFinished, test, vi } from "vitest";
import { writeResultFiles, writingSeconds } from "../../src/index.ts";
import { drawnPlan, drawnSchool } from "../support/drawn-plan.ts";

const write = (options) => writeResultFiles(drawnSchool(), drawnPlan(), options);

test("the hand-outs come only on request, after the same three files", async () => {
  const [three, six] = [await write(), await write({ handOuts: true })];
  expect(three.map(({ name }) => name)).toEqual(["plan.json", "plan.xlsx", "report.html"]);
  expect(six.slice(0, 3)).toEqual(three);
  expect(six.slice(3).map(({ name }) => name)).toEqual(["slips.html", "class-lists.html", "seats.csv"]);
});

test("only the two printed pages depend on the date", async () => {
  const [first, second] = await Promise.all(
    ["2027-03-01", "2027-03-02"].map((date) => write({ handOuts: true, date })),
  );
  const differing = first.filter(({ bytes }, index) => Buffer.compare(bytes, second[index].bytes) !== 0);
  expect(differing.map(({ name }) => name)).toEqual(["slips.html", "class-lists.html"]);
});

test("the date is by default the day on the planner's own clock", async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(2027, 2, 1, 23, 59) });
  onTestFinished(() => vi.useRealTimers());
  expect(await write({ handOuts: true })).toEqual(await write({ handOuts: true, date: "2027-03-01" }));
});

test.each(["2027-02-30", "1/3/2027", "2027-03-01T10:00Z", ""])("the date %j is refused", async (date) => {
  await expect(write({ handOuts: true, date })).rejects.toThrow("date: This must be a day of the calendar");
});

test("more time is left for writing when many requests cannot be met", () => {
  const school = drawnSchool();
  const roomy = { ...school, courses: school.courses.map((course) => ({ ...course, maxSize: 9 })) };
  expect(writingSeconds(school)).toBeGreaterThan(writingSeconds(roomy));
});
