import { groupBy, idsOf, lookUp, offsets, unique } from "../model/collections.ts";
import { maskOf } from "../model/masks.ts";
import type { Timetable } from "../model/plan.ts";
import { mostGranted, NO_CLASS_WEIGHTS, type Request, type School, type Student } from "../model/school.ts";

export interface StudentTable {
  count: number;
  indexOf: ReadonlyMap<string, number>;
  /** A student's wishes run from here to the next student's: the requests, heaviest first, and then the reserves. */
  firstWish: Int32Array;
  /** Also the most seats that the student may have (R3). */
  requestCount: Int32Array;
  /** The requests beyond the blocks that the student has. Fairness does not count them as missed. */
  excessRequests: Int32Array;
  unavailable: Int32Array;
  /** 0 for no form. */
  form: Int32Array;
}

export interface WishTable {
  count: number;
  student: Int32Array;
  course: Int32Array;
  isRequest: Uint8Array;
  /**
   * A request and its own reserves are *alternatives*, of which one at most gets a seat (R3). They form a list from
   * `firstAlternative[wish]`, the request, through `nextAlternative` to -1. Any other wish is a list by itself.
   */
  firstAlternative: Int32Array;
  nextAlternative: Int32Array;
  /** The most that the wish is worth in any class. */
  weight: Float64Array;
  /** What it is worth in a class for which it has no preference. */
  baseWeight: Float64Array;
  /** The student's form, numbered from 1 among the forms that wish for this course; 0 for no form. */
  formGroup: Int32Array;
  /** A wish's preferences run from here to the next wish's. */
  firstPreference: Int32Array;
  /** The classes that a wish has a weight of its own for, or had a seat in. */
  preferences: { class: Int32Array; weight: Float64Array; previousSeats: Int32Array };
  /** How many seats of the previous plan can count as changed. */
  previousSeats: number;
}

export function compileWishes(school: School, previous?: Timetable): { students: StudentTable; wishes: WishTable } {
  const students = compileStudents(school);
  const count = students.firstWish[students.count];
  const columns = {
    student: new Int32Array(count),
    course: new Int32Array(count),
    isRequest: new Uint8Array(count),
    firstAlternative: new Int32Array(count),
    nextAlternative: new Int32Array(count).fill(-1),
    weight: new Float64Array(count),
    baseWeight: new Float64Array(count),
    formGroup: new Int32Array(count),
    firstPreference: new Int32Array(count + 1),
  };
  const courses = new Map(school.courses.map(({ id }, index) => [id, { index, forms: new Map<string, number>() }]));
  const classes = new Map(school.classes.map(({ id, course }, index) => [id, { index, course }]));
  const oldClasses = groupBy(previous?.classes ?? [], (open) => open.students);
  const preferences: { class: number; weight: number; previousSeats: number }[] = [];

  let wish = 0;
  for (const [index, student] of school.students.entries()) {
    const had = idsOf(oldClasses.get(student.id) ?? []);
    const named = wishesOf(student);
    for (const { course, weight, classWeights, request } of named) {
      const { index: courseIndex, forms } = lookUp(courses, course);
      columns.student[wish] = index;
      columns.course[wish] = courseIndex;
      columns.isRequest[wish] = Number(wish - students.firstWish[index] < student.requests.length);
      const first =
        request === undefined ? wish : students.firstWish[index] + named.findIndex((each) => each.course === request);
      columns.firstAlternative[wish] = first;
      // The reserves of one request stand next to each other.
      if (first !== wish)
        columns.nextAlternative[columns.firstAlternative[wish - 1] === first ? wish - 1 : first] = wish;
      columns.weight[wish] = classWeights.size > 0 ? Math.max(weight, ...classWeights.values()) : weight;
      columns.baseWeight[wish] = weight;
      columns.formGroup[wish] = numberForm(forms, student.form);
      const seats = had.filter((id) => classes.get(id)?.course === course);
      for (const id of classWeights.size + seats.length === 0 ? [] : unique([...classWeights.keys(), ...seats])) {
        preferences.push({
          class: lookUp(classes, id).index,
          weight: classWeights.get(id) ?? weight,
          previousSeats: seats.filter((seat) => seat === id).length,
        });
      }
      columns.firstPreference[++wish] = preferences.length;
    }
  }

  const wishes: WishTable = {
    count,
    ...columns,
    preferences: {
      class: Int32Array.from(preferences, (each) => each.class),
      weight: Float64Array.from(preferences, (each) => each.weight),
      previousSeats: Int32Array.from(preferences, (each) => each.previousSeats),
    },
    previousSeats: preferences.reduce((total, { previousSeats }) => total + previousSeats, 0),
  };
  return { students, wishes };
}

/** The wishes that these students have for a course. Those who have none, or are unknown, are left out. */
export function findWishes(
  { students, wishes }: { students: StudentTable; wishes: WishTable },
  ids: readonly string[],
  course: number,
): number[] {
  const found: number[] = [];
  for (const id of ids) {
    const student = students.indexOf.get(id);
    if (student === undefined) continue;
    for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
      if (wishes.course[wish] === course) found.push(wish);
    }
  }
  return found;
}

function compileStudents(school: School): StudentTable {
  const { students, blocks } = school;
  const forms = new Map<string, number>();
  return {
    count: students.length,
    indexOf: new Map(students.map(({ id }, index) => [id, index])),
    firstWish: offsets(students.length, (index) => students[index].requests.length + students[index].reserves.length),
    requestCount: Int32Array.from(students, ({ requests }) => requests.length),
    excessRequests: Int32Array.from(students, (student) => student.requests.length - mostGranted(student, school)),
    unavailable: Int32Array.from(students, ({ unavailable }) => maskOf(unavailable, blocks)),
    form: Int32Array.from(students, ({ form }) => numberForm(forms, form)),
  };
}

function wishesOf({ requests, reserves }: Student): (Request & { request?: string })[] {
  return [
    ...requests.toSorted((a, b) => b.weight - a.weight),
    ...reserves.map(({ course, weight, request }) => ({ course, weight, request, classWeights: NO_CLASS_WEIGHTS })),
  ];
}

function numberForm(numbers: Map<string, number>, form: string | undefined): number {
  if (form === undefined) return 0;
  if (!numbers.has(form)) numbers.set(form, numbers.size + 1);
  return lookUp(numbers, form);
}
