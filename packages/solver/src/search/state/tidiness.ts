import type { Problem } from "../problem/problem.ts";

/** The two small terms of the score, forms and imbalance, kept up to date in constant time for each seat. */
export class Tidiness {
  forms = 0;
  imbalance = 0;

  readonly #problem: Problem;
  /** By class and form group: how many of that form sit in the class. */
  readonly #formSizes: Uint16Array;
  readonly #formOffset: Int32Array;
  /** By course and size: how many of its open, tidied classes have at most that size. */
  readonly #atMost: Int32Array;
  readonly #sizeOffset: Int32Array;
  /** By course: its open, tidied classes, and the students in them. */
  readonly #classCount: Int32Array;
  readonly #studentCount: Int32Array;

  constructor(problem: Problem) {
    const { classes, courses } = problem;
    this.#problem = problem;
    this.#formOffset = offsets(classes.count, (klass) => courses.formCount[classes.course[klass]] + 1);
    this.#formSizes = new Uint16Array(this.#formOffset[classes.count]);
    this.#sizeOffset = offsets(courses.count, (course) => courses.wishes[course].length + 1);
    this.#atMost = new Int32Array(this.#sizeOffset[courses.count]);
    this.#classCount = new Int32Array(courses.count);
    this.#studentCount = new Int32Array(courses.count);
  }

  /** An empty class opens (1) or closes (-1). It differs from each other class by that class's whole size. */
  toggle(klass: number, sign: number): void {
    const course = this.#problem.classes.course[klass];
    this.imbalance += sign * this.#studentCount[course];
    this.#classCount[course] += sign;
    for (let at = this.#sizeOffset[course]; at < this.#sizeOffset[course + 1]; at++) this.#atMost[at] += sign;
  }

  /** A wish joins a class of `size` students. */
  join(wish: number, klass: number, size: number): void {
    const { wishes } = this.#problem;
    const course = wishes.course[wish];
    const group = wishes.formGroup[wish];
    if (this.#formSizes[this.#formOffset[klass] + group]++ === 0 && group !== 0) this.forms++;
    this.imbalance += this.#growth(course, this.#atMost[this.#sizeOffset[course] + size]--);
    this.#studentCount[course]++;
  }

  /** A wish leaves a class, which then has `size` students. */
  leave(wish: number, klass: number, size: number): void {
    const { wishes } = this.#problem;
    const course = wishes.course[wish];
    const group = wishes.formGroup[wish];
    if (--this.#formSizes[this.#formOffset[klass] + group] === 0 && group !== 0) this.forms--;
    this.imbalance -= this.#growth(course, ++this.#atMost[this.#sizeOffset[course] + size]);
    this.#studentCount[course]--;
  }

  formSize(wish: number, klass: number): number {
    return this.#formSizes[this.#formOffset[klass] + this.#problem.wishes.formGroup[wish]];
  }

  /**
   * The points lost if a wish joined a class of `size` students, after giving up any seat that it has.
   *
   * @param isOwn whether the class is the one given up
   * @param sizeLeft the size of the tidied class given up, without the wish; -1 if there is none
   */
  costOfJoining(wish: number, klass: number, size: number, isOwn: boolean, sizeLeft: number): number {
    const { wishes, weights } = this.#problem;
    const course = wishes.course[wish];
    const group = wishes.formGroup[wish];
    const bringsForm = group !== 0 && this.#formSizes[this.#formOffset[klass] + group] === (isOwn ? 1 : 0);
    const atMost = this.#atMost[this.#sizeOffset[course] + size] + (size === sizeLeft ? 1 : 0);
    return (bringsForm ? weights.form : 0) + weights.balance * this.#growth(course, atMost);
  }

  /** A growing class moves away from the others that are no larger, and towards the rest. `atMost` includes itself. */
  #growth(course: number, atMost: number): number {
    return 2 * atMost - 1 - this.#classCount[course];
  }
}

/** Where each of `count` rows starts in one flat array, followed by the array's length. */
function offsets(count: number, lengthOf: (row: number) => number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let row = 0; row < count; row++) starts[row + 1] = starts[row] + lengthOf(row);
  return starts;
}
