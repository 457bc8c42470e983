import { byId, lookUp } from "../model/collections.ts";
import { coursesOf } from "../model/school.ts";
import { countOf } from "../text/words.ts";
import { type Baseline, type Proposal, withClass } from "./trial.ts";

/** Closing one class, the smallest first. A class that is required or tied to another is not for closing. */
export function closeClassProposals({ instance, draft, reseating }: Baseline): Proposal[] {
  const courses = byId(draft.school.courses);
  const tied = new Set(draft.school.together.filter((group) => group.length > 1).flat());
  const rooms = draft.rooms
    .filter(({ terms }) => !terms.required && !tied.has(terms.id))
    .sort((first, second) => first.students.size - second.students.size);
  return rooms.map((room) => () => {
    const { id, course, cost } = room.terms;
    const students = [...room.students];
    const otherChoices = students.flatMap((student) =>
      coursesOf(student).flatMap((other) => (draft.has(student, other) ? [] : [{ student, course: other }])),
    );
    const wishes = [...students.map((student) => ({ student, course })), ...reseating.outOfReach(otherChoices)];
    return [
      {
        change: { kind: "close-class", class: id },
        action: `Close ${id}, which has ${countOf(students.length, "student")}`,
        instance: withClass(instance, lookUp(courses, course), id, { blocks: [] }),
        apply: () => {
          const before = draft.gain;
          draft.close(room);
          reseating.grantAll(wishes);
          return cost + draft.gain - before;
        },
      },
    ];
  });
}
