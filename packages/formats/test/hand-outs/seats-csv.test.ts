import * as fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { writeSeats } from "../../src/hand-outs/seats-csv.ts";
import { viewPlan } from "../../src/plan-view/plan-view.ts";
import { planOf, smallPlan, smallSchool } from "../support/plans.ts";
import { wholePlan, wholeSchool } from "../support/whole-plan.ts";

function seatsOf(student) {
  const instance = { ...smallSchool(), students: [{ ...student, requests: ["Drama"] }] };
  const classes = [{ id: "Drama-1", course: "Drama", blocks: ["Mon"], students: [student.id] }];
  return writeSeats(viewPlan(instance, planOf(instance, classes)));
}

const cellsOf = (text, delimiter = ",") => Papa.parse(text, { delimiter, newline: "\r\n", skipEmptyLines: true }).data;

test("there is a row for each seat, after the mark by which Excel knows UTF-8", () => {
  expect(writeSeats(viewPlan(smallSchool(), smallPlan())).split("\r\n")).toEqual([
    "\ufeffStudent,Name,Form,Course,Class,Block,Teacher",
    "001,Åse Møller,2a,Drama,Drama-1,Mon,",
    "001,Åse Møller,2a,Lab,Lab-1,Tue + Wed,AB",
    "002,Ben Okafor,2a,Drama,Drama-1,Mon,",
    "003,Chloé Roux,2b,Drama,Drama-2,Tue,",
    "004,Dana Weiß,2b,Lab,Lab-1,Tue + Wed,AB",
    "",
  ]);
});

test("co-teachers, rooms and terms follow in a school that has them, and the teacher is the chosen one", () => {
  expect(writeSeats(viewPlan(wholeSchool(), wholePlan())).split("\r\n").slice(0, 3)).toEqual([
    "\ufeffStudent,Name,Form,Course,Class,Block,Teacher,Co-teachers,Room,Term",
    "S1,Ada Moss,,Band,Band-1,1A + 2A,Diaz,,Hall,Autumn + Spring",
    "S1,Ada Moss,,Physics,Physics-1,1B,Rao,Berg,Lab,Autumn",
  ]);
});

test.each(["0042", "-7", "+4512345678", "a-b@school.example", "'t Hart", 'Lee, "Jo"', "S1 "])(
  "the id %j stands as it is",
  (id) => expect(cellsOf(seatsOf({ id }))[1][0]).toBe(id),
);

test("no text becomes a formula, at commas or at semicolons, and the documented rule gives every id back", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."=+-@;,'\" \t\r\na1"), minLength: 1, maxLength: 8 });
  await fc.assert(
    fc.property(text, text, (id, name) => {
      const csv = seatsOf({ id, name });
      const cells = [...cellsOf(csv).flat(), ...csv.split(/[;\r\n]/)];
      expect(cells.filter((cell) => /^"?\s*[=+@-]/.test(cell) && !/^[+-]\d+(,|$)/.test(cell))).toEqual([]);
      expect(cellsOf(csv)[1][0].replace(/(^|[;\t\r\n])'(?=['" ]*[=+@-])/g, "$1")).toBe(id);
    }),
    { seed: 1, numRuns: 500 },
  );
});
