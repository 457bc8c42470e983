// Synthetic files, each of a kind that people bring.
import { readFileSync } from "node:fs";
import { fairSettings } from "@blockplan/solver";
import { describe, expect, test } from "vitest";
import { read, readAll } from "../support/files.ts";
import { wishesOf } from "./random-tables.ts";

const file = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const expected = JSON.parse(file("expected.json").toString());

function settingsOf(flags) {
  const settings = { columns: {}, marks: {} };
  for (let at = 0; at < flags.length; at += 2) {
    const [flag, value] = [flags[at].slice(2), flags[at + 1]];
    const [left, right] = value.split("=");
    if (flag === "column" || flag === "mark") settings[`${flag}s`][left] = right;
    else settings[flag] = flag === "blocks" ? Number(value) || value.split(",") : value;
  }
  return settings;
}

function expectRight({ students, courses }, { sample = {}, flags, orRefusal, ...counts }) {
  const wishes = students.map(wishesOf);
  expect({
    students: students.length,
    requests: wishes.flatMap(({ requests }) => requests).length,
    reserves: wishes.flatMap(({ reserves }) => reserves).length,
    courses: courses.length,
  }).toEqual(counts);
  for (const [who, own] of Object.entries(sample)) {
    expect(wishesOf(students.find(({ id, name }) => who === id || who === name))).toEqual(own);
  }
}

const UNCLEAR = ["subject-beside-assigned-class.csv"];
const NEED_FLAGS = ["words-as-grid-marks.csv", "legacy-code-page.csv"];

describe.each(Object.keys(expected).filter((name) => !UNCLEAR.includes(name)))("%s", (name) => {
  const settings = settingsOf(expected[name].flags);

  test("is read right", async () => {
    expectRight((await read(file(name), settings)).instance, expected[name]);
  });

  if (Object.keys(settings.columns).length === 0 || NEED_FLAGS.includes(name)) return;
  test("needs no column to be named", async () => {
    expectRight((await read(file(name))).instance, expected[name]);
  });
});

test("a subject beside the class that a student was put in is refused, with a reading for each", async () => {
  const [{ error, rivals }] = await readAll(file(UNCLEAR[0]), "school");
  expect(error.message).toMatch(/more than one way/);
  expect(rivals.map(({ settings }) => settings.columns.choice).sort()).toEqual([["C"], ["E"]]);
});

test("a grid of words is refused with marks that work", async () => {
  const [{ rivals }] = await readAll(file(NEED_FLAGS[0]), "school");
  expect(rivals[0].flags).toContain('--column tick=B:I --mark "Not interested=none"');
  expectRight((await read(file(NEED_FLAGS[0]), rivals[0].settings)).instance, expected[NEED_FLAGS[0]]);
});

test("text in another script is refused with the encodings that fit, and then needs no other flag", async () => {
  const [{ error }] = await readAll(file(NEED_FLAGS[1]), "school");
  expect(error.message).toContain('--encoding gbk gives "学号"');
  expectRight((await read(file(NEED_FLAGS[1]), { encoding: "GBK" })).instance, expected[NEED_FLAGS[1]]);
});

test.each([
  ["rank-three-get-one.csv", 1, 2, ["Drama"], ["Cooking", "Art"]],
  ["rank-ten-get-six.csv", 6, 4, [10, 15, 17, 26, 25, "01"], ["06", 11, 23, "03"]],
])(
  "%s has as many requests as blocks, and its other ranks as reserves",
  async (name, blocks, reserves, first, later) => {
    const { instance } = await read(file(name), { blocks, maxSize: 20 });
    const named = (courses) => courses.map((course) => (blocks === 1 ? course : `Course ${course}`));
    expect(instance).toMatchObject(fairSettings({ requests: blocks, reserves }));
    expect(wishesOf(instance.students[0])).toEqual({ requests: named(first), reserves: named(later) });
    expect(instance.students.every((student) => student.requests.length === blocks)).toBe(true);
  },
);

test("students who chose nothing stay in the school", async () => {
  const { students, warnings } = await read(file("no-answer.csv"));
  expect([students.length, students.filter(({ requests }) => requests.length === 0).length]).toEqual([20, 4]);
  expect(warnings).toEqual([expect.stringMatching(/3 more students without choices/)]);
});

test("choices for each day tie their courses to that day, and give each request its own reserve", async () => {
  const { instance } = await read(file("ranked-per-slot.csv"));
  expect(instance.blocks).toEqual(["Monday", "Tuesday"]);
  expect(instance.courses).toContainEqual({ id: "Archery", blocks: ["Monday"] });
  expect(instance.courses).toContainEqual({ id: "Sewing", blocks: ["Tuesday"] });
  expect(instance.weights).toEqual(fairSettings().weights);
  expect(instance.students[0].requests).toEqual([
    { course: "Archery", reserves: ["Chess"] },
    { course: "Robotics", reserves: ["Sewing"] },
  ]);
});

test("a reserve beside each request is that request's own", async () => {
  expect((await read(file("reserve-for-each-request.csv"))).students[0]).toEqual({
    id: "Student 01",
    name: "Student 01",
    requests: [
      { course: "French", reserves: ["Spanish"] },
      { course: "Art", reserves: ["Music"] },
    ],
  });
});
