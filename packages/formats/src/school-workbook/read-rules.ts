import type { Instance } from "@blockplan/solver";
import { keyOf } from "../choices/vocabulary.ts";
import { quote } from "../common/findings.ts";
import { Names } from "../sheets/names.ts";
import type { Draft, References } from "./read-courses.ts";
import type { SheetRecord } from "./records.ts";

type Student = Instance["students"][number];

/** The classes with ids of their own, and those that go by their course and a number. */
export function classNames(courses: readonly Draft[], courseNames: Names): Names {
  const named = courses.flatMap(({ classes }) => (Array.isArray(classes) ? classes.flatMap(({ id }) => id ?? []) : []));
  return new Names(named, (text) => {
    const suffix = /-\d+$/.exec(text);
    const course = suffix && courseNames.find(text.slice(0, suffix.index));
    return course ? course + suffix[0] : undefined;
  });
}

/** The `apart` and `together` groups of the Rules sheet. */
export function readRules(records: readonly SheetRecord[], classes: Names, { origins, findings }: References): Draft {
  const groups: { apart?: string[][]; together?: string[][] } = {};
  for (const { values, placeOf } of records) {
    const rule = keyOf(String(values.rule));
    if (rule !== "apart" && rule !== "together") {
      findings.reject(placeOf("rule"), `${quote(String(values.rule))} is not a rule. Write apart or together.`);
      continue;
    }
    const group = classes.resolveAll(values.classes as string[]);
    origins.note(group, () => placeOf("classes"));
    groups[rule] ??= [];
    groups[rule].push(group);
  }
  return groups;
}

/** Puts each row of the Weights sheet on the request that it is about. */
export function attachWeights(
  students: readonly Student[],
  records: readonly SheetRecord[],
  classes: Names,
  references: References,
): void {
  const { origins, findings } = references;
  const byId = new Map(students.map((student) => [student.id, student]));
  const places = new Map<string, SheetRecord>();
  for (const record of records) {
    const { values, placeOf } = record;
    const id = references.students.resolve(String(values.student));
    const course = references.courses.resolve(String(values.course));
    const classId = values.class === undefined ? undefined : classes.resolve(String(values.class));
    const requests = byId.get(id)?.requests;
    const at =
      requests?.findIndex((request) => (typeof request === "string" ? request : request.course) === course) ?? -1;
    const keyFor = (weighted?: string | number): string => JSON.stringify([id, course, weighted]);
    const earlier = places.get(keyFor(classId));
    if (!requests) findings.reject(placeOf("student"), references.students.describeUnknown("student", id));
    else if (at < 0) {
      const message = `${quote(course)} is not among the choices of student ${quote(id)}. Add it, or delete this row.`;
      findings.reject(placeOf("course"), message);
    } else if (earlier)
      findings.reject(placeOf("weight"), `Row ${earlier.row + 1} already gives this weight. Keep one.`);
    else {
      places.set(keyFor(classId), record);
      const request = typeof requests[at] === "string" ? { course } : requests[at];
      const weight = Number(values.weight);
      if (classId === undefined) request.weight = weight;
      else request.classWeights = { ...request.classWeights, [classId]: weight };
      requests[at] = request;
      origins.note(request, ([key, weighted]) => {
        const source = key === undefined ? undefined : places.get(keyFor(weighted));
        return source?.placeOf(weighted === undefined || Number(source.values.weight) < 0 ? "weight" : "class");
      });
    }
  }
}
