import { expect, test } from "vitest";
import { tellChanges, tellWhy } from "../../src/hand-outs/slip-wording.ts";
import { viewPlan } from "../../src/plan-view/plan-view.ts";
import { SMALL_MOVES, smallPlan, smallSchool } from "../support/plans.ts";

const { students } = viewPlan(smallSchool(), smallPlan({ moves: SMALL_MOVES }));
const clashes = [{ class: "Latin-1", with: ["Lab-1", "Drama-1"] }];

test.each([
  [{ reason: "not-running" }, "It is not running."],
  [{ reason: "unavailable" }, "It meets when you cannot attend."],
  [{ reason: "clash", clashes }, "It meets at the same time as Drama and Lab."],
  [{ reason: "clash", clashes, full: ["Latin-1"] }, "It is full, and meets at the same time as Drama and Lab."],
  [{ reason: "clash", clashes, byLot: true }, "It is full, and the last places were drawn by lot."],
  [{ reason: "full", full: ["Latin-1"] }, "It is full."],
  [{ reason: "full", clashes, full: ["Latin-2"] }, "It is full at the times that you are free."],
  [{ reason: "outweighed" }, "A place could not be arranged for you."],
  [{ reason: "ruled-out" }, "A place could not be arranged for you."],
])("a slip explains %j", (particulars, words) => {
  expect(tellWhy(students[0], { ...smallPlan().unmet[0], ...particulars })).toBe(words);
});

test("a slip says what a re-plan changed", () => {
  expect(students.map(tellChanges)).toEqual([
    "Drama has a new time.",
    "Drama is new.",
    "You have a new class in Drama.",
    "",
    "You are no longer in Chess.",
  ]);
});
