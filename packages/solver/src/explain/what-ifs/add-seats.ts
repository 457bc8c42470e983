import { sumOf } from "../../model/collections.ts";
import { mayJoin } from "../../state/seat-obstacles.ts";
import { countOf } from "../../text/words.ts";
import { openClassesOf, waitingFor } from "../seats.ts";
import { type Baseline, type Proposal, rankBy, type Trial, withClass } from "./trial.ts";

/** Classes are ranked by the first so many who wait for them. */
const MOST_WAITING_COUNTED = 30;

/** One or two more seats, for the full classes that the most waiting students could walk into first. */
export function addSeatsProposals(baseline: Baseline): Proposal[] {
  const { plan, reseating } = baseline;
  const { problem, seating } = plan;
  const isFull = (klass: number): boolean => seating.size[klass] >= seating.capacity[klass];
  const full = problem.school.courses.flatMap((_, course) => {
    const waiting = waitingFor(plan, course).slice(0, MOST_WAITING_COUNTED);
    return openClassesOf(plan, course)
      .filter((klass) => isFull(klass) && seating.lessonSizes.roomIn(klass) > 0)

      .map((klass) => ({ klass, course, waiting }));
  });
  // A class that nobody can walk into still gets its turn: a seat there may let someone out of a clash.
  const ranked = rankBy(
    full,
    ({ klass, waiting }) => 1 + sumOf(waiting, (wish) => (mayJoin(seating, wish, klass) ? 10 : 1)),
  );
  return ranked.map(({ klass, course }) => () => {
    const { id, maxSize } = problem.school.classes[klass];
    const wishes = reseating.wishesAround(course);
    return [1, 2]
      .filter((seats) => seats <= seating.lessonSizes.roomIn(klass))
      .map(
        (seats): Trial => ({
          change: { kind: "add-seats", class: id, seats },
          action: `Allow ${countOf(seats, "more student")} in ${id} (${maxSize + seats} in all)`,
          instance: withClass(baseline, klass, { maxSize: maxSize + seats }),
          enlarges: { class: klass, seats },
          apply: () => {
            const before = seating.score;
            const granted = reseating.grantAll(wishes, () => isFull(klass));
            return granted > 0 && isFull(klass) ? seating.score - before : undefined;
          },
        }),
      );
  });
}
