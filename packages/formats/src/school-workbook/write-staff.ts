import type { Instance } from "@blockplan/solver";
import { fold } from "../sheets/cell-text.ts";
import type { Misread, Row } from "./cells.ts";
import type { Field } from "./sheet-formats.ts";
import { StaffNames } from "./staff-names.ts";

/** Each room's usual number, and then a row for each other number that some blocks have. */
export function roomRows({ rooms = [] }: Instance): Row[] {
  return rooms.flatMap(({ id, count, countIn = {} }) => {
    const exceptions = Object.entries(countIn);
    const others = [...new Set(Object.values(countIn))].map((other) => ({
      id,
      count: other,
      blocks: exceptions.flatMap(([block, count]) => (count === other ? block : [])),
    }));
    return [{ id, count }, ...others];
  });
}

/** Makes the function that says which names need quotes in a column, lest they be read as another teacher or room. */
export function staffMisreads(instance: Instance): (field: Field) => Misread | undefined {
  const [teacherIds, roomIds] = [instance.teachers, instance.rooms].map((list = []) => list.map(({ id }) => id));
  const [teachers, rooms] = [new StaffNames(teacherIds), new StaffNames(roomIds)];
  const lastSpellings = new Map(roomIds.map((id) => [fold(id), id]));
  return ({ kind, offers }) => {
    if (offers === "teachers") return { test: (id) => teachers.mistakes(id) || (kind === "list" && id.includes(",")) };
    if (kind !== "name") return undefined;
    return { test: (id) => rooms.mistakes(id) || (lastSpellings.get(fold(id)) ?? id) !== id };
  };
}
