import * as fc from "fast-check";
import { expect, test } from "vitest";
import { findWhatIfs } from "../../src/explain/what-ifs/what-ifs.ts";
import {
  checkPlan,
  lessonsByClass,
  mergeRuns,
  parseTimetable,
  planSchema,
  resolveSchool,
  splitTask,
} from "../../src/index.ts";
import { compileProblem } from "../../src/problem/problem.ts";
import { fromTimetable, timetableOf } from "../../src/state/timetable.ts";
import { idsOf, runOf } from "../support/schools.ts";
import { anyTimetable, tinyTask } from "../support/tiny-school.ts";

/** Adds the classes and seats of any timetable one by one, and keeps those with which it stays valid. */
function validShareOf(instance, wanted) {
  let classes = [];
  const keepIfValid = (edited) => {
    if (checkPlan(instance, { classes: edited }).valid) classes = edited;
  };
  for (const listed of wanted.classes) {
    const before = classes;
    for (let size = 0; size <= listed.students.length; size++)
      keepIfValid([...before, { ...listed, students: listed.students.slice(0, size) }]);
  }
  return { classes };
}

/** Plans made from arbitrary valid timetables: reasons and what-ifs must be true of poor plans too. */
const planned = tinyTask({ required: 0 })
  .filter((task) => splitTask(task).length === 1)
  .chain((task) => anyTimetable(task.instance).map((wanted) => ({ task, wanted })))
  .map(({ task, wanted }) => ({
    ...task,
    plan: mergeRuns(task, [runOf(validShareOf(task.instance, wanted))], { iterations: 1 }),
  }));

const edit = (plan, id, change) => ({
  classes: plan.classes.map((listed) => (listed.id === id ? { ...listed, students: change(listed.students) } : listed)),
});

test("each unmet request has the reason and particulars that the checker gives for seating the student", async () => {
  const seen = new Set();
  await fc.assert(
    fc.property(planned, ({ instance, previous, plan }) => {
      expect(checkPlan(instance, planSchema.parse(plan), { previous }).broken).toEqual([]);
      expect(plan.unmet).toHaveLength(plan.totals.requests - plan.totals.granted);
      const school = resolveSchool(instance);
      for (const { student, course, reason, ...particulars } of plan.unmet) {
        const { requests, reserves, unavailable } = school.students.find(({ id }) => id === student);
        const weightOf = (id) => {
          const { weight, classWeights } = requests.find((request) => request.course === id);
          return Math.max(weight, ...classWeights.values());
        };
        const own = plan.classes.filter(({ students }) => students.includes(student));
        const ownReserves = own.filter((listed) => reserves.some((reserve) => reserve.course === listed.course));
        const leave = (timetable, { id }) =>
          edit(timetable, id, (students) => students.filter((other) => other !== student));
        const trials = plan.classes
          .filter((listed) => listed.course === course)
          .map(({ id }) => {
            const seated = edit(plan, id, (students) => [...students, student]);
            const { broken } = checkPlan(instance, seated);
            const faults = broken.filter(({ rule }) => rule === "R1");
            // A student who changes classes within a lesson counts once in it.
            const mates =
              lessonsByClass(school)
                .get(id)
                ?.classes.filter((mate) => mate.id !== id) ?? [];
            const limits = checkPlan(instance, mates.reduce(leave, seated)).broken.filter(({ classes }) =>
              classes.includes(id),
            );
            const full = limits.some(({ rule }) => rule === "R4" || rule === "R17");
            const requestsIn = (some) =>
              own.filter(
                (listed) => !ownReserves.includes(listed) && some.some(({ classes }) => classes.includes(listed.id)),
              );
            const met = requestsIn(faults);
            const mistimed = requestsIn(broken.filter(({ rule }) => rule === "R18"));
            const isOutweighed =
              [...new Set([...met, ...mistimed])].reduce((sum, listed) => sum + weightOf(listed.course), 0) <
              weightOf(course);
            const clashes = full && isOutweighed ? [] : idsOf(met);
            const away = faults.some(({ blocks }) => unavailable.includes(blocks[0]));
            const isRuledOut = mistimed.length > 0 || limits.some(({ rule }) => ["R12", "R13", "R14"].includes(rule));
            return { id, seated, clashes, away, isRuledOut, full };
          });
        const attendable = trials.filter(({ away }) => !away);
        const allowed = attendable.filter(({ isRuledOut }) => !isRuledOut);
        const fitting = allowed.filter(({ clashes }) => clashes.length === 0);
        const free = fitting.filter(({ full }) => !full);
        const stages = {
          "not-running": trials,
          unavailable: attendable,
          "ruled-out": allowed,
          clash: fitting,
          full: free,
          outweighed: [],
        };
        expect(reason).toBe(Object.keys(stages).find((key) => stages[key].length === 0));
        expect(particulars.full).toEqual(trials.filter(({ full }) => full).map(({ id }) => id));
        expect(particulars.unavailable).toEqual(trials.filter(({ away }) => away).map(({ id }) => id));
        expect(particulars.clashes.map((clash) => [clash.class, clash.with.toSorted()])).toEqual(
          trials.filter(({ clashes }) => clashes.length > 0).map(({ id, clashes }) => [id, clashes.toSorted()]),
        );
        expect(particulars.reserves.toSorted()).toEqual(
          reserves
            .filter(
              (reserve) =>
                (reserve.request ?? course) === course && own.some((listed) => listed.course === reserve.course),
            )
            .map((reserve) => reserve.course)
            .toSorted(),
        );
        expect(particulars.demand).toBe(
          school.students.filter(({ requests }) => requests.some((each) => each.course === course)).length,
        );
        for (const { id, seated } of free) {
          const { blocks } = plan.classes.find((listed) => listed.id === id);
          const inTheWay = ownReserves.filter((listed) => listed.blocks.some((block) => blocks.includes(block)));
          const exchanges =
            inTheWay.length > 0 ? [inTheWay.reduce(leave, seated)] : ownReserves.map((listed) => leave(seated, listed));
          for (const verdict of (checkPlan(instance, seated).valid ? [seated] : exchanges).map((each) =>
            checkPlan(instance, each, { previous }),
          )) {
            if (verdict.valid) expect(verdict.score).toBeLessThan(plan.score);
          }
        }
        seen.add(reason);
      }
    }),
    { seed: 1, numRuns: 400 },
  );
  expect(seen.size).toBe(6);
});

/** How many classes each kind of what-if opens and moves, and the rule of the unchanged school that its plan breaks. */
const KINDS = {
  "add-class": { opens: [1], grants: true },
  "add-seats": { opens: [0], grants: true, breaks: "R4" },
  "close-class": { opens: [-1] },
  "raise-load": { opens: [0, 1], moves: 1, grants: true, breaks: "R15" },
  "free-teacher": { opens: [0, 1], moves: 1, grants: true, breaks: "R15" },
  "add-room": { opens: [0, 1], moves: 1, grants: true, breaks: "R16" },
  combine: { opens: [0, 1, 2], moves: 2 },
};

test("each what-if's figures are those of a valid plan for the changed school, and that plan needs the change", async () => {
  const seen = new Set();
  await fc.assert(
    fc.property(planned, ({ instance, previous, plan }) => {
      const working = fromTimetable(compileProblem(resolveSchool(instance), previous), plan);
      const { proven } = findWhatIfs({ instance, previous, plan: working }, plan);
      expect(proven.map(({ whatIf }) => whatIf.change)).toEqual(plan.whatIfs.map(({ change }) => change));
      expect(timetableOf(working)).toEqual(parseTimetable(plan));
      for (const { whatIf, instance: changed, timetable } of proven) {
        const { broken, score, totals } = checkPlan(changed, timetable, { previous });
        expect(broken).toEqual([]);
        expect(whatIf).toMatchObject({
          score: score - plan.score,
          granted: totals.granted - plan.totals.granted,
          classes: totals.classes - plan.totals.classes,
        });
        const { kind } = whatIf.change;
        const expected = KINDS[kind];
        const before = new Map(plan.classes.map(({ id, blocks }) => [id, blocks.join()]));
        const opened = timetable.classes.length - plan.classes.length;
        const moved = timetable.classes.filter(({ id, blocks }) => before.has(id) && before.get(id) !== blocks.join());
        expect(expected.opens).toContain(opened);
        expect(moved.length).toBeLessThanOrEqual(expected.moves ?? 0);
        if (expected.breaks) {
          const rules = checkPlan(instance, timetable).broken.map(({ rule }) => rule);
          expect([...new Set(rules)]).toEqual([expected.breaks]);
        }
        if (expected.grants) expect(whatIf.granted).toBeGreaterThan(0);
        seen.add(kind);
      }
      const scores = plan.whatIfs.map(({ score }) => score);
      expect(scores).toEqual(scores.toSorted((first, second) => second - first));
    }),
    { seed: 2, numRuns: 600 },
  );
  expect([...seen].sort()).toEqual(Object.keys(KINDS).sort());
});

test("the moves are all that differs between the students' seats before and after", async () => {
  await fc.assert(
    fc.property(planned, ({ instance, previous, plan }) => {
      expect(plan.moves === undefined).toBe(previous === undefined);
      if (!previous) return;
      const keyOf = (student, id, blocks) => JSON.stringify([student, id, blocks.toSorted()]);
      const seatsOf = ({ classes }) =>
        classes.flatMap(({ id, blocks, students }) =>
          students
            .filter((student) => idsOf(instance.students).includes(student))
            .map((each) => keyOf(each, id, blocks)),
        );
      const listed = (end) =>
        new Set(
          plan.moves.flatMap((move) => (move[end] ? keyOf(move.student, move[end].class, move[end].blocks) : [])),
        );
      const [before, after] = [seatsOf(previous), seatsOf(plan)];
      expect(listed("from")).toEqual(new Set(before.filter((seat) => !after.includes(seat))));
      expect(listed("to")).toEqual(new Set(after.filter((seat) => !before.includes(seat))));
    }),
    { seed: 3, numRuns: 150 },
  );
});
