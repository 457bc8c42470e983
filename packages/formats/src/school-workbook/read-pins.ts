import { type Instance, parseClassId } from "@blockplan/solver";
import { quote } from "../common/findings.ts";
import type { Names } from "../sheets/names.ts";
import { type Course, classesById, describeUnknownClass, listClasses } from "./list-classes.ts";
import type { Draft, References } from "./read-courses.ts";
import type { SheetRecord } from "./records.ts";
import type { PinKind } from "./rule-formats.ts";

/** One student who must, or must not, be in the class that a row of the Student rules sheet names. */
export interface Pin {
  kind: PinKind;
  student: string;
  record: SheetRecord;
}

/** Puts each pin and bar on its class, and leaves every course the classes that it would have had without them. */
export function attachPins(
  pins: readonly Pin[],
  school: { courses: readonly Draft[]; students: Instance["students"]; published: readonly string[] },
  classNames: Names,
  references: References,
): void {
  if (pins.length === 0) return;
  const { origins, findings } = references;
  const courses = school.courses as Course[];
  const named = pins.map((pin) => ({ ...pin, id: classNames.resolve(String(pin.record.values.class)) }));
  const rows = new Map(named.map(({ id, record }) => [id, record]));
  const unsettled = listClasses(courses, rows, school, references);

  const classes = classesById(courses);
  const seats = new Map<string, SheetRecord>();
  for (const { id, kind, student, record } of named) {
    const terms = classes.get(id);
    const seat = JSON.stringify([id, student]);
    const earlier = seats.get(seat);
    if (!terms) {
      if (unsettled.has(parseClassId(id)?.course ?? "")) continue;
      findings.reject(record.placeOf("class"), describeUnknownClass(id, courses, references.courses));
    } else if (earlier) {
      const fault = terms[kind]?.includes(student) ? `${kind} twice` : "both pinned and barred";
      const message = `For ${quote(id)}, student ${quote(student)} is ${fault}: here and in row ${earlier.row + 1}. Keep one of the two.`;
      findings.reject(record.placeOf("students"), message);
    } else {
      seats.set(seat, record);
      const list = terms[kind] ?? [];
      terms[kind] = list;
      list.push(student);
      origins.note(list, ([at]) => seats.get(JSON.stringify([id, list[Number(at)]]))?.placeOf("students"));
    }
  }
}
