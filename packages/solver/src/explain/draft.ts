import { type Layout, shareBlock } from "../check/layout.ts";
import { append, byId, lookUp } from "../model/collections.ts";
import type { OpenClass, Plan, Timetable } from "../model/plan.ts";
import { sameBlocks } from "../model/plan.ts";
import type { CandidateClass, School, Student } from "../model/school.ts";

/** An open class of a draft. */
export interface Room {
  readonly terms: CandidateClass;
  readonly blocks: readonly string[];
  readonly students: ReadonlySet<Student>;
  /** Its `maxSize`, unless a what-if raises it. */
  readonly capacity: number;
}

interface OwnRoom extends Room {
  students: Set<Student>;
  capacity: number;
}

/**
 * A finished plan that can be edited on trial: `attempt` and `explore` take edits back. It keeps no rule by itself.
 * Its figures steer the edits, and the checker has the last word on what comes out.
 */
export class Draft {
  readonly school: School;
  /** What seating has added to the score since the draft was made. */
  gain = 0;
  /** A difference in points that is small enough to be rounding. */
  readonly rounding: number;
  readonly #previous: ReadonlyMap<string, OpenClass>;
  readonly #byCourse = new Map<string, Room[]>();
  readonly #byStudent = new Map<Student, Room[]>();
  readonly #undo: (() => void)[] = [];

  constructor({ school, open, students }: Layout, previous?: Timetable) {
    this.school = school;
    this.rounding = 1e-12 * Math.max(...Object.values(school.weights));
    this.#previous = byId(previous?.classes ?? []);
    for (const { terms, blocks, students: ids } of open.values()) {
      const room = { terms, blocks, students: new Set(ids.map((id) => lookUp(students, id))), capacity: terms.maxSize };
      append(this.#byCourse, terms.course, room);
      for (const student of room.students) append(this.#byStudent, student, room);
    }
  }

  get rooms(): Room[] {
    return [...this.#byCourse.values()].flat();
  }

  roomsFor(course: string): readonly Room[] {
    return this.#byCourse.get(course) ?? [];
  }

  roomsOf(student: Student): readonly Room[] {
    return this.#byStudent.get(student) ?? [];
  }

  has(student: Student, course: string): boolean {
    return this.roomsOf(student).some(({ terms }) => terms.course === course);
  }

  /** The courses that a student requested and does not have. */
  unmetOf(student: Student): string[] {
    const unmet: string[] = [];
    for (const { course } of student.requests) {
      if (!this.has(student, course)) unmet.push(course);
    }
    return unmet;
  }

  /** The student's classes of reserve courses. */
  reservesOf(student: Student): Room[] {
    return this.roomsOf(student).filter(({ terms }) => student.reserves.includes(terms.course));
  }

  clashesOf(student: Student, { blocks }: Pick<Room, "blocks">): Room[] {
    return this.roomsOf(student).filter((room) => shareBlock(room.blocks, blocks));
  }

  seat(student: Student, room: Room): void {
    this.gain += this.worthOf(student, room);
    this.#replace(this.#byStudent, student, [...this.roomsOf(student), room]);
    const { students } = room as OwnRoom;
    students.add(student);
    this.#undo.push(() => students.delete(student));
  }

  unseat(student: Student, room: Room): void {
    this.#replace(
      this.#byStudent,
      student,
      this.roomsOf(student).filter((other) => other !== room),
    );
    const { students } = room as OwnRoom;
    students.delete(student);
    this.#undo.push(() => students.add(student));
    this.gain -= this.worthOf(student, room);
  }

  open(terms: CandidateClass, blocks: readonly string[]): Room {
    const room = { terms, blocks, students: new Set<Student>(), capacity: terms.maxSize };
    this.#replace(this.#byCourse, terms.course, [...this.roomsFor(terms.course), room]);
    return room;
  }

  close(room: Room): void {
    for (const student of [...room.students]) this.unseat(student, room);
    const { course } = room.terms;
    this.#replace(
      this.#byCourse,
      course,
      this.roomsFor(course).filter((other) => other !== room),
    );
  }

  enlarge(room: Room, seats: number): void {
    const own = room as OwnRoom;
    own.capacity += seats;
    this.#undo.push(() => {
      own.capacity -= seats;
    });
  }

  /** Keeps the edits only if they return true. */
  attempt(edits: () => boolean): boolean {
    const [length, gain] = [this.#undo.length, this.gain];
    if (edits()) return true;
    while (this.#undo.length > length) this.#undo.pop()?.();
    this.gain = gain;
    return false;
  }

  /** Makes the edits, takes them back, and returns what they returned. */
  explore<Result>(edits: () => Result): Result {
    let result!: Result;
    this.attempt(() => {
      result = edits();
      return false;
    });
    return result;
  }

  /** What the score gains when a student who is not in the class joins it. */
  worthOf(student: Student, room: Room): number {
    const { weights } = this.school;
    const { id, course, locked } = room.terms;
    const request = student.requests.find((each) => each.course === course);
    let worth = request ? (request.classWeights.get(id) ?? request.weight) : weights.reserve;
    const before = this.#previous.get(id);
    if (before && sameBlocks(before.blocks, room.blocks) && before.students.includes(student.id))
      worth += weights.change;
    if (locked.length > 0) return worth;
    if (student.form !== undefined && !hasForm(room, student.form)) worth -= weights.form;
    for (const other of this.roomsFor(course)) {
      if (other === room || other.terms.locked.length > 0) continue;
      worth += other.students.size > room.students.size ? weights.balance : -weights.balance;
    }
    return worth;
  }

  /** The classes, blocks and students in the school's order. */
  toClasses(): Plan["classes"] {
    const lists = new Map<Room, string[]>();
    for (const student of this.school.students) {
      for (const room of this.roomsOf(student)) append(lists, room, student.id);
    }
    return this.school.courses.flatMap(({ id: course, classes }) =>
      this.roomsFor(course)
        .toSorted((first, second) => classes.indexOf(first.terms) - classes.indexOf(second.terms))
        .map((room) => ({
          id: room.terms.id,
          course,
          blocks: this.school.blocks.filter((block) => room.blocks.includes(block)),
          students: lists.get(room) ?? [],
        })),
    );
  }

  #replace<Key>(lists: Map<Key, Room[]>, key: Key, rooms: Room[]): void {
    const before = lists.get(key) ?? [];
    lists.set(key, rooms);
    this.#undo.push(() => lists.set(key, before));
  }
}

function hasForm({ students }: Room, form: string): boolean {
  for (const student of students) {
    if (student.form === form) return true;
  }
  return false;
}

export function isFull({ students, capacity }: Room): boolean {
  return students.size >= capacity;
}

export function isAway(student: Student, { blocks }: Pick<Room, "blocks">): boolean {
  return shareBlock(student.unavailable, blocks);
}

export function isLocked(student: Student, { terms }: Room): boolean {
  return terms.locked.includes(student.id);
}

/** Whether the class stays valid without this student. */
export function canLeave(student: Student, room: Room): boolean {
  return room.students.size > room.terms.minSize && !isLocked(student, room);
}
