import { byId, groupBy, idsOf, lookUp, sumOf, unique } from "../model/collections.ts";
import type { Timetable } from "../model/plan.ts";
import { asksFor, type School } from "../model/school.ts";
import { agree, countOf, firstFew, listOf } from "../text/words.ts";

/** An edited plan can list a class or a student twice. The first listing is the one to start from. */
export function withoutRepeats(previous: Timetable): Timetable {
  const listings = groupBy(previous.classes, ({ id }) => [id]).values();
  return { ...previous, classes: [...listings].map(([first]) => ({ ...first, students: unique(first.students) })) };
}

/** Signs that the previous plan is the wrong file, or that ids have changed since it was made. */
export function* previousPlanWarnings(school: School, previous: Timetable): Iterable<string> {
  const candidates = byId(school.classes);
  const students = byId(school.students);
  const countSeats = ({ classes }: Timetable): number => sumOf(classes, (listed) => listed.students.length);
  const seats = countSeats(previous);
  const matching = sumOf(previous.classes, (listed) => {
    const course = candidates.get(listed.id)?.course;
    return sumOf(listed.students, (id) => {
      const student = students.get(id);
      return Number(student !== undefined && course !== undefined && asksFor(student, course));
    });
  });
  if (seats === 0) yield "The previous plan seats nobody. Is it the right file?";
  if (matching < seats / 2) {
    yield `Only ${matching} of the previous plan's ${countOf(seats, "seat")} match a class, student and choice in this input. Is it the right plan, and are the ids the same?`;
  }
  const lacking: [string, string[]][] = [
    ["class", idsOf(previous.classes).filter((id) => !candidates.has(id))],
    ["block", previous.classes.flatMap(({ blocks }) => blocks).filter((block) => !school.blocks.includes(block))],
    ["student", previous.classes.flatMap((listed) => listed.students).filter((id) => !students.has(id))],
  ];
  for (const [noun, mentions] of lacking) {
    const ids = unique(mentions);
    if (ids.length > 0)
      yield `The previous plan names ${countOf(ids.length, noun)} that this input lacks: ${listOf(ids)}.`;
  }
  yield* firstFew([...unaskedSeats(school, previous)]);
  const tidy = withoutRepeats(previous);
  if (tidy.classes.length < previous.classes.length || countSeats(tidy) < seats) {
    yield "The previous plan lists a class twice, or a student twice in one class. The new plan starts from the first listing.";
  }
}

/** A dropped choice and a move by hand into a course that was never chosen look the same, and neither seat can stay. */
function* unaskedSeats(school: School, previous: Timetable): Iterable<string> {
  const candidates = byId(school.classes);
  const students = byId(school.students);
  for (const listed of previous.classes) {
    const course = candidates.get(listed.id)?.course;
    if (course === undefined) continue;
    const unasked = unique(listed.students).filter((id) => students.has(id) && !asksFor(lookUp(students, id), course));
    if (unasked.length === 0) continue;
    const [does, seat] = [agree(unasked, "does", "do"), agree(unasked, "the seat is", "the seats are")];
    yield `${listOf(unasked)} sat in ${listed.id} in the previous plan, but ${does} not ask for ${course} in this input, so ${seat} not kept. To keep a move made by hand, add ${course} to the student's choices.`;
  }
}
