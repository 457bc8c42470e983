import { compareText } from "@blockplan/formats";
import { idsOf, type School, unique } from "@blockplan/solver";
import { labelOf, particularsOf } from "../../school/parts.ts";
import type { Pickable } from "../../school/rules.ts";
import { type Option, optionsOf } from "../../ui/fields.tsx";

export function studentOptions(students: readonly { id: string; name?: string; form?: string }[]): Option[] {
  return students.map((student) => ({
    value: student.id,
    label: labelOf(student),
    detail: particularsOf(student).join(" · "),
  }));
}

/** All that there is to pick of one kind. */
export function optionsIn(school: School, kind: Pickable | "teachers" | "rooms"): Option[] {
  if (kind === "students") return studentOptions(school.students);
  const names =
    kind === "tags"
      ? school.students.flatMap(({ tags }) => tags)
      : kind === "subjects"
        ? school.courses.map(({ subject }) => subject)
        : idsOf(school[kind]);
  return optionsOf(unique(names).sort(compareText));
}
