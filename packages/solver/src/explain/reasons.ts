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

/** What stands between a student and one class of the course. */
interface Obstacles {
  room: Room;
  away: boolean;
  clashes: string[];
  full: boolean;
}

function explain(draft: Draft, student: Student, course: Course, atLimit: boolean): UnmetRequest {
  const classes = draft.roomsFor(course.id).map(
    (room): Obstacles => ({
      room,
      away: isAway(student, room),
      clashes: namesOf(draft.clashesOf(student, room)),
      full: isFull(room),
    }),
  );
  const reason = reasonFor(classes);
  const reserves = draft.reservesOf(student).map(({ terms }) => terms.course);
  const sentences: string[] = [];
  if (reason === "not-running") {
    sentences.push(`${course.id} is not running. ${countOf(course.demand, "student")} asked for it.`);
    if (atLimit) sentences.push(`The school is at its limit of ${countOf(draft.school.maxClasses, "class")}.`);
  } else if (reason === "outweighed") {
    sentences.push(whyLeftFree(draft, student, course.id));
  } else {
    sentences.push(...classes.slice(0, MOST_CLASSES_DESCRIBED).map(whyNot));
    const others = classes.length - MOST_CLASSES_DESCRIBED;
    if (others > 0) sentences.push(`Nor can the student join the ${countOf(others, "other class")}.`);
  }
  if (reserves.length > 0)
    sentences.push(`Given the ${agree(reserves, "reserve", "reserves")} ${listOf(reserves)} instead.`);
  return {
    student: student.id,
    course: course.id,
    reason,
    explanation: sentences.join(" "),
    demand: course.demand,
    clashes: classes
      .filter(({ clashes }) => clashes.length > 0)
      .map(({ room, clashes }) => ({ class: room.terms.id, with: clashes })),
    full: classes.filter(({ full }) => full).map(({ room }) => room.terms.id),
    unavailable: classes.filter(({ away }) => away).map(({ room }) => room.terms.id),
    reserves,
  };
}

/** Classes can be out of reach for different reasons. The request's reason is that of the class that came nearest. */
function reasonFor(classes: readonly Obstacles[]): UnmetRequest["reason"] {
  if (classes.length === 0) return "not-running";
  const attendable = classes.filter(({ away }) => !away);
  if (attendable.length === 0) return "unavailable";
  const fitting = attendable.filter(({ clashes }) => clashes.length === 0);
  if (fitting.length === 0) return "clash";
  return fitting.every(({ full }) => full) ? "full" : "outweighed";
}

function whyNot({ room, away, clashes, full }: Obstacles): string {
  const obstacles: string[] = [];
  if (away) obstacles.push("is held when the student is unavailable");
  if (clashes.length > 0) obstacles.push(`clashes with ${listOf(clashes)}`);
  if (full) obstacles.push(`is full, with ${countOf(room.students.size, "student")}`);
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
