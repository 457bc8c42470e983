import { groupBy, idsOf, lookUp, sumOf, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import type { School } from "../model/school.ts";
import { fixedTeachers, possibleTeachers } from "../model/staff.ts";
import { agree, countOf, listOf } from "../text/words.ts";
import { type Need, needsOf } from "./classes-needed.ts";
import { Places } from "./places.ts";

/** Lessons that each take one class from the load of one of these teachers. */
interface Duty extends Need {
  teachers: readonly string[];
}

/** How many times the matching may look at a teacher or a duty. Past that, a shortage may go without its warning. */
const MOST_STEPS = 5_000_000;

/** Finds teachers who between them cannot teach the classes that it takes to grant every request (Hall's condition). */
export function* tooFewTeachers(school: School): Iterable<string> {
  const { blocks, teachers } = school;
  const limited = teachers.filter(({ maxClasses, unavailable }) => maxClasses < Infinity || unavailable.length > 0);
  if (limited.length === 0) return;
  const loads = new Map(
    teachers.map(({ id, maxClasses, unavailable }) => [id, Math.min(maxClasses, blocks.length - unavailable.length)]),
  );
  const places = new Places(school);
  const duties = needsOf(school).flatMap((need) => dutiesOf(need, places));
  const overworked = overworkedTeachers(duties, loads);
  const theirs = duties.filter((duty) => duty.teachers.every((teacher) => overworked.has(teacher)));
  const dutiesByTeacher = groupBy(theirs, (duty) => [duty.teachers[0]]);
  const links = theirs.map((duty) => duty.teachers);
  for (const team of linkedSets(
    idsOf(teachers).filter((id) => overworked.has(id)),
    links,
  )) {
    const own = team.flatMap((teacher) => dutiesByTeacher.get(teacher) ?? []);
    const [needed, most] = [sumOf(own, ({ lessons }) => lessons), sumOf(team, (id) => lookUp(loads, id))];
    if (needed <= most) continue;
    const courses = unique(own.flatMap((duty) => idsOf(duty.courses)));
    const limit = `${countOf(most, "class")}${agree(team, "", " between them")}`;
    yield `${listOf(team)} can teach at most ${limit}, but granting every request for ${listOf(courses)} takes ${needed}.`;
  }
}

/** A teacher of all the classes has a duty of their own. Another falls on the rest, if every class needs one of them. */
function dutiesOf(need: Need, places: Places): Duty[] {
  const classes = need.courses.flatMap((course) => course.classes).filter((candidate) => places.canOpen(candidate));
  if (need.lessons === 0 || classes.length === 0) return [];
  const always = [...groupBy(classes, fixedTeachers)].flatMap(([id, own]) => (own.length === classes.length ? id : []));
  const others = classes.map((candidate) => possibleTeachers(candidate).filter((id) => !always.includes(id)));
  const teams = [
    ...always.map((id) => [id]),
    ...(others.every(({ length }) => length > 0) ? [unique(others.flat())] : []),
  ];
  return teams.map((teachers) => ({ ...need, teachers }));
}

/** Hands out lessons along augmenting paths. Those whom a failed search reaches are full, and stay so. */
function overworkedTeachers(duties: readonly Duty[], loads: ReadonlyMap<string, number>): Set<string> {
  const taught = new Map([...loads.keys()].map((teacher): [string, Duty[]] => [teacher, []]));
  const overworked = new Set<string>();
  let steps = 0;

  const handOut = (lesson: Duty): boolean => {
    /** The lesson that each teacher would take, and from whom. Iterating over it also visits what is added meanwhile. */
    const reached = new Map<string, { duty: Duty; from?: string }>();
    const reach = (duty: Duty, from?: string): void => {
      steps += duty.teachers.length;
      for (const id of duty.teachers) if (!reached.has(id) && !overworked.has(id)) reached.set(id, { duty, from });
    };
    reach(lesson);
    for (const teacher of reached.keys()) {
      const own = lookUp(taught, teacher);
      if (own.length >= lookUp(loads, teacher)) {
        for (const duty of own) reach(duty, teacher);
        continue;
      }
      for (let taker: string | undefined = teacher; taker !== undefined; ) {
        const { duty, from }: { duty: Duty; from?: string } = lookUp(reached, taker);
        lookUp(taught, taker).push(duty);
        const given = from === undefined ? [] : lookUp(taught, from);
        given.splice(given.indexOf(duty), 1);
        taker = from;
      }
      return true;
    }
    for (const teacher of reached.keys()) overworked.add(teacher);
    return false;
  };

  for (const duty of duties) {
    for (let left = duty.lessons; left > 0 && steps < MOST_STEPS; left--) if (!handOut(duty)) break;
  }
  return overworked;
}
