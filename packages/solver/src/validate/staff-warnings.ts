import { idsOf } from "../model/collections.ts";
import type { School } from "../model/school.ts";
import { possibleTeachers } from "../model/staff.ts";
import { fold, hintFrom } from "../text/suggest.ts";
import { agree, listOf, quote } from "../text/words.ts";
import { tooFewTeachers } from "./teaching-loads.ts";

/** Teachers and rooms that will not do what they seem to. */
export const STAFF_WARNINGS = [severalInOneName, unusedTeachersAndRooms, tooFewTeachers];

const BETWEEN_NAMES = /[;,/+&|\n]|\s(?:and|or|og|eller|und|oder)\s/;
const INITIALS = /^\p{Lu}{2,4}$/u;

/** "Berg, Ann" is one person, so it takes a semicolon, initials or another teacher's name to tell of several. */
function* severalInOneName({ teachers, rooms }: School): Iterable<string> {
  for (const name of listsAmong(idsOf(teachers))) {
    yield `The teacher ${quote(name)} counts as one person, so those named in it can be booked twice. If they teach together, name the others as co-teachers ("coTeachers" in JSON). If any one of them will do, make them a teacher pool ("teacherPool").`;
  }
  for (const name of listsAmong(idsOf(rooms))) {
    yield `The room ${quote(name)} counts as one kind of room, so those named in it can be booked twice. If any of several rooms will do, give them one name and say how many there are.`;
  }
}

function listsAmong(names: readonly string[]): string[] {
  const known = new Set(names.map(fold));
  return names.filter((name) => {
    const parts = name.split(BETWEEN_NAMES).flatMap((part) => part.trim() || []);
    if (parts.length < 2) return false;
    return (
      name.includes(";") || parts.some((part) => known.has(fold(part))) || parts.every((part) => INITIALS.test(part))
    );
  });
}

/** A name need not be listed to be used, so a slip in either place would quietly lift the limits. */
function* unusedTeachersAndRooms({ classes, teachers, rooms }: School): Iterable<string> {
  const kinds = [
    {
      noun: "teacher",
      all: teachers,
      used: new Set(classes.flatMap(possibleTeachers)),
      plain: teachers.filter(({ maxClasses, unavailable }) => maxClasses === Infinity && unavailable.length === 0),
    },
    {
      noun: "room",
      all: rooms,
      used: new Set(classes.flatMap(({ room }) => room ?? [])),
      plain: rooms.filter(({ count, countIn }) => count === 1 && countIn.size === 0),
    },
  ];
  for (const { noun, all, used, plain } of kinds) {
    // A name with limits of its own is no slip for another.
    const hint = hintFrom(new Set(idsOf(plain).filter((id) => used.has(id))));
    const unused = idsOf(all).filter((id) => !used.has(id));
    const likelySlips = unused.filter((id) => hint(id));
    for (const id of likelySlips)
      yield `No class has the ${noun} ${quote(id)}, so that entry has no effect.${hint(id)}`;
    const others = unused.filter((id) => !hint(id)).map(quote);
    if (others.length > 0)
      yield `No class has the ${noun} ${listOf(others, "or")}, so ${agree(others, "that entry has", "those entries have")} no effect.`;
  }
}
