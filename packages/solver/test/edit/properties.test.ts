import * as fc from "fast-check";
import { expect, test } from "vitest";
import {
  checkPlan,
  classClosing,
  classMoves,
  finishDraft,
  InfeasibleError,
  NO_PINS,
  parseInstance,
  reportOn,
  resolveSchool,
  seatMoves,
  solve,
  whatIfEdits,
  withPins,
} from "../../src/index.ts";
import { tinyTask } from "../support/tiny-school.ts";

const RUNS = 80;

async function draftOf({ instance, previous }) {
  try {
    const { classes } = await solve(instance, { iterations: 150, previous });
    return { instance, previous, pins: NO_PINS, timetable: { classes } };
  } catch (error) {
    if (error instanceof InfeasibleError) return undefined;
    throw error;
  }
}

function editsOf(draft) {
  const open = draft.timetable.classes.map(({ id }) => id);
  const { classes, students } = resolveSchool(draft.instance, draft.timetable);
  return [
    ...classes.flatMap(({ id }) => classMoves(draft, id)),
    ...open.map((id) => classClosing(draft, id)),
    ...students.flatMap(({ id }) => seatMoves(draft, id)),
  ];
}

const seatsOf = ({ classes }) =>
  classes.map(({ id, blocks, teacher, students }) => ({ id, blocks, teacher, students }));

test("every edit gives a valid plan with the figures of its preview, also after other edits", async () => {
  const seen = { edits: 0, obstacles: 0 };
  await fc.assert(
    fc.asyncProperty(tinyTask(), fc.array(fc.nat(), { minLength: 3, maxLength: 3 }), async (task, picks) => {
      let draft = await draftOf(task);
      for (const pick of draft ? picks : []) {
        const before = reportOn(draft).plan;
        const attempts = editsOf(draft);
        for (const { obstacle } of attempts.filter((each) => "obstacle" in each)) {
          expect(obstacle).toMatch(/^\S.*\.$/);
          seen.obstacles++;
        }
        const drafts = attempts.flatMap(({ edit }) => {
          if (!edit) return [];
          const { instance = draft.instance, pins, timetable } = edit;
          const next = { ...draft, instance, pins, timetable };
          const { plan, broken } = reportOn(next);
          expect(broken).toBeUndefined();
          expect(seatsOf(plan)).toEqual(seatsOf(timetable));
          expect(plan.totals.granted).toBe(before.totals.granted + edit.granted);
          expect(plan.score).toBeCloseTo(before.score + edit.score, 6);
          seen.edits++;
          return next;
        });
        draft = drafts[pick % drafts.length] ?? draft;
      }
      if (!draft) return;
      const { instance, pins, timetable, previous } = draft;
      parseInstance(withPins(instance, pins, timetable));
      expect(checkPlan(instance, finishDraft(draft), { previous }).broken).toEqual([]);
    }),
    { seed: 15, numRuns: RUNS },
  );
  expect(Math.min(seen.edits, seen.obstacles)).toBeGreaterThan(200);
});

test("a what-if that is taken gives a valid plan with at least what it promised", async () => {
  const kinds = new Set();
  await fc.assert(
    fc.asyncProperty(tinyTask({ required: 0 }), async (task) => {
      const draft = await draftOf(task);
      for (const { whatIf, ...taken } of draft ? whatIfEdits(draft).edits : []) {
        parseInstance(taken.instance);
        const { plan, broken } = reportOn({ ...draft, ...taken });
        expect(broken).toBeUndefined();
        expect(plan.totals.granted).toBeGreaterThanOrEqual(reportOn(draft).plan.totals.granted + whatIf.granted);
        kinds.add(whatIf.change.kind);
      }
    }),
    { seed: 15, numRuns: 2 * RUNS },
  );
  expect([...kinds]).toEqual(expect.arrayContaining(["add-class", "add-seats", "close-class"]));
});
