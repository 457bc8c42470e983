import { hashMask } from "../../model/masks.ts";
import type { Timetable } from "../../model/plan.ts";
import type { Problem } from "../../problem/problem.ts";

/** Where a wish stands after the previous plan. An earlier standing always goes first. */
const STANDING = { seated: 0, inLine: 1, waiting: 2, newcomer: 3 } as const;

/**
 * By wish: its turn for a seat in its course, the lowest first. The whole part is its standing. The fraction is its place
 * on the published waiting list, or else its lot.
 */
export function drawTurns({ school, wishes, classes }: Problem, seed: number, previous?: Timetable): Float64Array {
  const keyOf = (course: string, student: string): string => JSON.stringify([course, student]);
  const standings = new Map<string, number>();
  const places = new Map<string, number>();
  const known = new Set<string>();
  const note = (course: string | undefined, student: string, standing: number): void => {
    known.add(student);
    if (course !== undefined) standings.set(keyOf(course, student), standing);
  };
  for (const { course, student } of previous?.unmet ?? []) note(course, student, STANDING.waiting);
  for (const { course, students } of previous?.waiting ?? []) {
    for (const [place, student] of students.entries()) {
      note(course, student, STANDING.inLine);
      places.set(keyOf(course, student), place / students.length);
    }
  }
  for (const { id, students } of previous?.classes ?? []) {
    for (const student of students)
      note(school.classes[classes.indexOf.get(id) ?? -1]?.course, student, STANDING.seated);
  }

  const listsRequests = previous?.unmet !== undefined;
  return Float64Array.from(wishes.student, (student, wish) => {
    const { id } = school.students[student];
    const key = keyOf(school.courses[wishes.course[wish]].id, id);
    // Where the previous plan does not say who asked for what, anyone in it may have been waiting.
    const mayHaveWaited = known.has(id) && !(listsRequests && wishes.isRequest[wish] === 1);
    const standing = standings.get(key) ?? (mayHaveWaited ? STANDING.waiting : STANDING.newcomer);
    return standing + (places.get(key) ?? lotOf(seed, key));
  });
}

export function haveOneStanding(first: number, second: number): boolean {
  return Math.floor(first) === Math.floor(second);
}

/** A number in [0, 1) that follows from the seed, the course and the student alone, and not from any order in the file. */
function lotOf(seed: number, key: string): number {
  let hash = hashMask(seed ^ hashMask(seed / 2 ** 32) ^ 0x9e3779b9);
  for (let at = 0; at < key.length; at++) hash = hashMask(hash + key.charCodeAt(at));
  return (hash >>> 0) / 2 ** 32;
}
