import { byId, lookUp, sumOf } from "../model/collections.ts";
import { countOf } from "../text/words.ts";
import { isFull } from "./draft.ts";
import { type Baseline, type Proposal, rankBy, type Trial, withClass } from "./trial.ts";

/** One or two more seats, for the full classes that the most waiting students could walk into first. */
export function addSeatsProposals({ instance, draft, reseating }: Baseline): Proposal[] {
  const courses = byId(draft.school.courses);
  // A class that nobody can walk into still gets its turn: a seat there may let someone out of a clash.
  const full = rankBy(draft.rooms.filter(isFull), (room) => {
    const waiting = reseating.waitingFor(room.terms.course);
    return 1 + sumOf(waiting, (student) => (draft.clashesOf(student, room).length === 0 ? 10 : 1));
  });
  return full.map((room) => () => {
    const { id, course, maxSize } = room.terms;
    const wishes = reseating.wishesAround(course);
    return [1, 2].map(
      (seats): Trial => ({
        change: { kind: "add-seats", class: id, seats },
        action: `Allow ${countOf(seats, "more student")} in ${id} (${maxSize + seats} in all)`,
        instance: withClass(instance, lookUp(courses, course), id, { maxSize: maxSize + seats }),
        apply: () => {
          const before = draft.gain;
          draft.enlarge(room, seats);
          const granted = reseating.grantAll(wishes, () => isFull(room));
          return granted > 0 && isFull(room) ? draft.gain - before : undefined;
        },
      }),
    );
  });
}
