import { formatBlocks } from "@blockplan/formats";
import { byId, groupBy, idsOf, type Pins, type School } from "@blockplan/solver";
import { labelOf } from "./parts.ts";

/** One pin in the planner's words, with the classes that it bears on and the way to lift it. */
export interface PinLine {
  text: string;
  classes: string[];
  lift(pins: Pins): void;
}

/** The pins that were set on the board and on students. A cancelled course is shown with the courses. */
export function listPins({ places, closed, forbidden, seats }: Pins, school: School): PinLine[] {
  const [students, courses] = [byId(school.students), byId(school.courses)];
  const capped = groupBy(
    school.classes.filter(({ id }) => closed.includes(id)),
    ({ course }) => [course],
  );
  return [
    ...places.map(
      (pin, index): PinLine => ({
        text: `${pin.class} stays in ${formatBlocks(pin.blocks)}`,
        classes: [pin.class],
        lift: (pins) => void pins.places.splice(index, 1),
      }),
    ),
    ...[...capped].map(
      ([course, classes]): PinLine => ({
        text: `No further class of ${course} opens`,
        classes: idsOf(classes),
        lift(pins) {
          pins.closed = pins.closed.filter((id) => !idsOf(classes).includes(id));
        },
      }),
    ),
    ...forbidden.map(
      ({ course, block }, index): PinLine => ({
        text: `${course} is never in ${formatBlocks([block])}`,
        classes: idsOf(courses.get(course)?.classes ?? []),
        lift: (pins) => void pins.forbidden.splice(index, 1),
      }),
    ),
    ...seats.map(
      (pin, index): PinLine => ({
        text: `${labelOf(students.get(pin.student) ?? { id: pin.student })} stays in ${pin.class}`,
        classes: [pin.class],
        lift: (pins) => void pins.seats.splice(index, 1),
      }),
    ),
  ];
}
