import { byId, lookUp } from "../model/collections.ts";
import type { UnmetRequest } from "../model/plan.ts";
import type { Course, Student } from "../model/school.ts";
import { agree, countOf, listOf, listOfBlocks, pointsOf } from "../text/words.ts";
import { type Draft, isAway, isFull, type Room } from "./draft.ts";
import { bestFreeSeat, roomsOpenTo } from "./free-seats.ts";

const MOST_CLASSES_DESCRIBED = 10;

/** Says why each unmet request is unmet. The draft must have had its free seats taken. */
export function explainUnmet(draft: Draft): UnmetRequest[] {
  const courses = byId(draft.school.courses);
  const atLimit = draft.rooms.length >= draft.school.maxClasses;
  return draft.school.students.flatMap((student) =>
    draft.unmetOf(student).map((course) => explain(draft, student, lookUp(courses, course), atLimit)),
  );
}

function explain(draft: Draft, student: Student, course: Course, atLimit: boolean): UnmetRequest {
  const rooms = draft.roomsFor(course.id);
  const reason = reasonFor(draft, student, course.id);
  const reserves = draft.reservesOf(student).map(({ terms }) => terms.course);
  const sentences: string[] = [];
  if (reason === "not-running") {
    sentences.push(`${course.id} is not running. ${countOf(course.demand, "student")} asked for it.`);
    if (atLimit) sentences.push(`The school is at its limit of ${countOf(draft.school.maxClasses, "class")}.`);
  } else if (reason === "outweighed") {
    sentences.push(whyLeftFree(draft, student, course.id));
  } else {
    sentences.push(...rooms.slice(0, MOST_CLASSES_DESCRIBED).map((room) => whyNot(draft, student, room)));
    const others = rooms.length - MOST_CLASSES_DESCRIBED;
    if (others > 0) sentences.push(`Nor is there a seat in the ${countOf(others, "other class")}.`);
  }
  if (reserves.length > 0)
    sentences.push(`Given the ${agree(reserves, "reserve", "reserves")} ${listOf(reserves)} instead.`);
  return {
    student: student.id,
    course: course.id,
    reason,
    explanation: sentences.join(" "),
    demand: course.demand,
    clashes: rooms
      .map((room) => ({ class: room.terms.id, with: namesOf(draft.clashesOf(student, room)) }))
      .filter((clash) => clash.with.length > 0),
    full: namesOf(rooms.filter(isFull)),
    unavailable: namesOf(rooms.filter((room) => isAway(student, room))),
    reserves,
  };
}

/** Classes can be out of reach for different reasons. The request's reason is that of the class that came nearest. */
function reasonFor(draft: Draft, student: Student, course: string): UnmetRequest["reason"] {
  if (draft.roomsFor(course).length === 0) return "not-running";
  const attendable = draft.roomsFor(course).filter((room) => !isAway(student, room));
  if (attendable.length === 0) return "unavailable";
  const fitting = attendable.filter((room) => draft.clashesOf(student, room).length === 0);
  if (fitting.length === 0) return "clash";
  return fitting.every(isFull) ? "full" : "outweighed";
}

function whyNot(draft: Draft, student: Student, room: Room): string {
  const clashes = namesOf(draft.clashesOf(student, room));
  const obstacles = [
    ...(isAway(student, room) ? ["is held when the student is unavailable"] : []),
    ...(clashes.length > 0 ? [`clashes with ${listOf(clashes)}`] : []),
    ...(isFull(room) ? [`is full, with ${countOf(room.students.size, "student")}`] : []),
  ];
  return `${labelOf(room)} ${obstacles.join(" and ")}.`;
}

function whyLeftFree(draft: Draft, student: Student, course: string): string {
  const seat = bestFreeSeat(draft, student, course);
  if (!seat) {
    const [room] = roomsOpenTo(draft, student, course);
    const held = listOf(namesOf(draft.reservesOf(student)));
    return `${labelOf(room)} has a free seat, but the student has as many classes as requests, and a lock or a minimum size keeps them in ${held}.`;
  }
  const exchange = seat.insteadOf ? ` in place of ${seat.insteadOf.terms.id}` : "";
  return `${labelOf(seat.room)} has a free seat, but with the school's weights, taking it${exchange} would lower the score by ${pointsOf(-seat.gain)}.`;
}

function labelOf({ terms, blocks }: Room): string {
  return `${terms.id} (${listOfBlocks(blocks)})`;
}

function namesOf(rooms: readonly Room[]): string[] {
  return rooms.map(({ terms }) => terms.id);
}
