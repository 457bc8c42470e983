import { groupBy, idsOf, lookUp, sumOf } from "../../model/collections.ts";
import { maskOf } from "../../model/masks.ts";
import type { Timetable } from "../../model/plan.ts";
import type { Request, School } from "../../model/school.ts";
import type { Rescale } from "./scale.ts";

export interface StudentTable {
  count: number;
  /** A student's wishes run from here to the next student's: the requests, heaviest first, and then the reserves. */
  firstWish: Int32Array;
  /** Also the most seats that the student may have (R3). */
  requestCount: Int32Array;
  unavailable: Int32Array;
  /** 0 for no form. */
  form: Int32Array;
}

export interface WishTable {
  count: number;
  student: Int32Array;
  course: Int32Array;
  /** The most that the wish is worth in any class. */
  weight: Float64Array;
  /** The student's form, numbered from 1 among the forms that wish for this course; 0 for no form. */
  formGroup: Int32Array;
  /** Whether some classes of the course are worth more to the student than others. */
  isChoosy: Uint8Array;
  /** For a choosy wish, add a class to this to get its place in the next two arrays. */
  choiceOffset: Int32Array;
  choiceWeight: Float64Array;
  /** How many times the previous plan lists this seat. */
  choiceWasSeat: Uint8Array;
  /** How many seats of the previous plan can count as changed. */
  previousSeats: number;
}

export function compileWishes(
  school: School,
  previous: Timetable | undefined,
  rescale: Rescale,
): { students: StudentTable; wishes: WishTable } {
  const lists = school.students.map(({ requests, reserves }): Request[] => [
    ...requests.toSorted((a, b) => b.weight - a.weight),
    ...reserves.map((course) => ({ course, weight: school.weights.reserve, classWeights: new Map() })),
  ]);
  const count = sumOf(lists, (list) => list.length);
  const schoolForms = new Map<string, number>();
  const students: StudentTable = {
    count: lists.length,
    firstWish: new Int32Array(lists.length + 1),
    requestCount: Int32Array.from(school.students, ({ requests }) => requests.length),
    unavailable: Int32Array.from(school.students, ({ unavailable }) => maskOf(unavailable, school.blocks)),
    form: Int32Array.from(school.students, ({ form }) => numberForm(schoolForms, form)),
  };
  const columns = {
    student: new Int32Array(count),
    course: new Int32Array(count),
    weight: new Float64Array(count),
    formGroup: new Int32Array(count),
    isChoosy: new Uint8Array(count),
    choiceOffset: new Int32Array(count),
  };

  const courses = indexCourses(school);
  const oldClasses = groupBy(previous?.classes ?? [], (open) => open.students);
  const choiceWeight: number[] = [];
  const choiceWasSeat: number[] = [];
  let wish = 0;
  school.students.forEach(({ id, form }, student) => {
    const had = idsOf(oldClasses.get(id) ?? []);
    for (const { course, weight, classWeights } of lists[student]) {
      const { index, firstClass, classIds, forms } = lookUp(courses, course);
      columns.student[wish] = student;
      columns.course[wish] = index;
      columns.weight[wish] = rescale(Math.max(weight, ...classWeights.values()));
      columns.formGroup[wish] = numberForm(forms, form);
      if (classWeights.size > 0 || had.some((classId) => classIds.has(classId))) {
        columns.isChoosy[wish] = 1;
        columns.choiceOffset[wish] = choiceWeight.length - firstClass;
        for (const classId of classIds) {
          choiceWeight.push(rescale(classWeights.get(classId) ?? weight));
          choiceWasSeat.push(had.filter((old) => old === classId).length);
        }
      }
      wish++;
    }
    students.firstWish[student + 1] = wish;
  });

  const wishes: WishTable = {
    count,
    ...columns,
    choiceWeight: Float64Array.from(choiceWeight),
    choiceWasSeat: Uint8Array.from(choiceWasSeat),
    previousSeats: choiceWasSeat.reduce((total, seats) => total + seats, 0),
  };
  return { students, wishes };
}

export function isRequest(students: StudentTable, wishes: WishTable, wish: number): boolean {
  const student = wishes.student[wish];
  return wish - students.firstWish[student] < students.requestCount[student];
}

/** The student's wish for a course, if there is one. */
export function findWish(
  students: StudentTable,
  wishes: WishTable,
  student: number,
  course: number,
): number | undefined {
  for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
    if (wishes.course[wish] === course) return wish;
  }
  return undefined;
}

interface IndexedCourse {
  index: number;
  firstClass: number;
  classIds: Set<string>;
  forms: Map<string, number>;
}

function indexCourses(school: School): Map<string, IndexedCourse> {
  const courses = new Map<string, IndexedCourse>();
  let firstClass = 0;
  school.courses.forEach(({ id, classes }, index) => {
    courses.set(id, { index, firstClass, classIds: new Set(idsOf(classes)), forms: new Map() });
    firstClass += classes.length;
  });
  return courses;
}

function numberForm(numbers: Map<string, number>, form: string | undefined): number {
  if (form === undefined) return 0;
  if (!numbers.has(form)) numbers.set(form, numbers.size + 1);
  return lookUp(numbers, form);
}
