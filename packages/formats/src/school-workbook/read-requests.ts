// The sheets that say more about one request of one student: Weights and Own reserves.
import type { Instance } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import type { Names } from "../sheets/names.ts";
import { courseOfRequest } from "./class-counts.ts";
import type { References } from "./read-courses.ts";
import type { SheetRecord } from "./records.ts";
import type { StudentNames } from "./student-names.ts";

type Student = Instance["students"][number];
type Request = Exclude<Student["requests"][number], string>;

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
    const student = byId.get(id);
    if (!student) findings.reject(placeOf("student"), references.students.describeUnknown("student", id));
    const request = student && requestOf(student, record, references);
    if (!request) continue;
    const classId = values.class === undefined ? undefined : classes.resolve(String(values.class));
    const keyFor = (weighted?: string | number): string => JSON.stringify([id, request.course, weighted]);
    const earlier = places.get(keyFor(classId));
    if (earlier) {
      findings.reject(placeOf("weight"), `Row ${earlier.row + 1} already gives this weight. Keep one.`);
      continue;
    }
    places.set(keyFor(classId), record);
    const weight = Number(values.weight);
    if (classId === undefined) request.weight = weight;
    else request.classWeights = { ...request.classWeights, [classId]: weight };
    origins.note(request, ([key, weighted]) => {
      const source = key === undefined ? undefined : places.get(keyFor(weighted));
      return source?.placeOf(weighted === undefined || Number(source.values.weight) < 0 ? "weight" : "class");
    });
  }
}

/** Puts each row of the Own reserves sheet on its request. Several rows for one request add up, in their order. */
export function attachOwnReserves(
  students: readonly Student[],
  records: readonly SheetRecord[],
  names: StudentNames,
  references: References,
): void {
  const byId = new Map<string | undefined, Student>(students.map((student) => [student.id, student]));
  const placesOf = new Map<Request, string[]>();
  for (const record of records) {
    const { values, placeOf } = record;
    const student = byId.get(names.find(String(values.student), placeOf("student")));
    const request = student && requestOf(student, record, references);
    if (!request) continue;
    const places = placesOf.get(request) ?? [];
    placesOf.set(request, places);
    request.reserves ??= [];
    for (const course of references.courses.resolveAll(values.reserves as string[])) {
      request.reserves.push(course);
      places.push(placeOf("reserves"));
    }
    references.origins.note(request.reserves, ([at]) => places[Number(at)] ?? placeOf("reserves"));
  }
}

/** The request for a row's course, in the form that can hold more than the course. */
function requestOf(
  { id, requests }: Student,
  row: SheetRecord,
  { courses, findings }: References,
): Request | undefined {
  const course = courses.resolve(String(row.values.course));
  const at = requests.findIndex((request) => courseOfRequest(request) === course);
  if (at < 0) {
    const message = `${quote(course)} is not among the choices of student ${quote(id)}. Add it, or delete this row.`;
    findings.reject(row.placeOf("course"), message);
    return undefined;
  }
  const request = typeof requests[at] === "string" ? { course } : requests[at];
  requests[at] = request;
  return request;
}
