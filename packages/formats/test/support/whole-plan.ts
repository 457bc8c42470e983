import { parseInstance } from "@blockplan/solver";
import { planOf } from "./plans.ts";

/**
 * Six synthetic students in two terms, with a pool, a co-teacher, a year-long class, patterns of two lengths and a
 * combined lesson. The school lists its blocks in another order than the year's. `text` changes every name.
 */
export function wholeSchool(text = (plain) => plain) {
  const all = (...names) => names.map((name) => text(name));
  const student = (id, name, ...requests) => ({ id, name, requests: all(...requests) });
  return parseInstance({
    version: 1,
    name: "Southfield",
    blocks: all("1A", "2A", "1B", "2B"),
    weights: { class: 10 },
    terms: [
      { id: text("Autumn"), blocks: all("1A", "1B") },
      { id: text("Spring"), blocks: all("2A", "2B") },
    ],
    teachers: [
      { id: text("Holm"), maxClasses: 2, unavailable: all("2B") },
      { id: text("Rao"), maxClasses: 3 },
    ],
    rooms: [{ id: text("Lab"), count: 2, countIn: { [text("2B")]: 0 } }],
    courses: [
      { id: text("Band"), allYear: true, teacher: text("Diaz"), room: text("Hall"), classes: 1 },
      { id: text("Latin 11"), teacher: text("Holm"), maxSize: 3, classes: 1 },
      { id: text("Latin 12"), maxSize: 3, classes: 1 },
      { id: text("Physics"), teacherPool: all("Holm", "Rao"), coTeachers: all("Berg"), room: text("Lab"), classes: 2 },
      { id: text("Project"), patterns: [all("2B"), all("1B", "2A", "2B")], classes: 1 },
    ],
    combined: [{ courses: all("Latin 11", "Latin 12"), maxSize: 4 }],
    students: [
      student("S1", "Ada Moss", "Band", "Physics"),
      student("S2", "Bo Chen", "Band", "Latin 11"),
      student("S3", "Cleo Dahl", "Latin 11", "Project"),
      student("S4", "Dev Shah", "Latin 12"),
      student("S5", "Eva Lind", "Latin 12"),
      student("S6", "Finn Aas", "Physics"),
    ],
  });
}

/** Five classes in four lessons. The Latin lesson is full, though neither of its classes is. */
export function wholePlan(text = (plain) => plain) {
  const open = (course, blocks, students, rest = {}) => ({
    id: `${text(course)}-1`,
    course: text(course),
    blocks: blocks.map((block) => text(block)),
    students,
    ...rest,
  });
  return planOf(wholeSchool(text), [
    open("Band", ["1A", "2A"], ["S1", "S2"]),
    open("Latin 11", ["1B"], ["S2", "S3"]),
    open("Latin 12", ["1B"], ["S4", "S5"]),
    open("Physics", ["1B"], ["S1", "S6"], { teacher: text("Rao") }),
    open("Project", ["2B"], ["S3"]),
  ]);
}
