import { offsets } from "../model/collections.ts";
import type { Problem } from "../problem/problem.ts";

/**
 * The forms and balance terms, kept up to date in constant time for each seat. It is told only of the classes that count
 * in them, which are those without locked students.
 */
export class FormsAndBalance {
  forms = 0;
  imbalance = 0;

  readonly #problem: Problem;
  /** By class and form group: how many of that form sit in the class. */
  readonly #formSizes: Uint16Array;
  readonly #formOffset: Int32Array;
  /** By course and size: how many of its open classes are larger than that. */
  readonly #larger: Int32Array;
  readonly #sizeOffset: Int32Array;
  /** By course: its open classes, and the students in them. */
  readonly #classCount: Int32Array;
  readonly #studentCount: Int32Array;

  constructor(problem: Problem) {
    const { classes, courses } = problem;
    this.#problem = problem;
    this.#formOffset = offsets(classes.count, (klass) => courses.formCount[classes.course[klass]] + 1);
    this.#formSizes = new Uint16Array(this.#formOffset[classes.count]);
    this.#sizeOffset = offsets(courses.count, (course) => courses.wishes[course].length + 1);
    this.#larger = new Int32Array(this.#sizeOffset[courses.count]);
    this.#classCount = new Int32Array(courses.count);
    this.#studentCount = new Int32Array(courses.count);
  }

  /** An empty class opens (1) or closes (-1). It differs from each other class by that class's whole size. */
  countClass(course: number, sign: number): void {
    this.imbalance += sign * this.#studentCount[course];
    this.#classCount[course] += sign;
  }

  /** A wish joins (1) or leaves (-1) a class. */
  countForm(wish: number, klass: number, sign: number): void {
    const group = this.#problem.wishes.formGroup[wish];
    const at = this.#formOffset[klass] + group;
    if (group !== 0 && this.#formSizes[at] === (sign > 0 ? 0 : 1)) this.forms += sign;
    this.#formSizes[at] += sign;
  }

  /** A class grows by one from `size` (1), or shrinks by one to it (-1). */
  countSize(course: number, size: number, sign: number): void {
    const at = this.#sizeOffset[course] + size;
    this.imbalance += sign * this.#growth(course, this.#larger[at] - (sign > 0 ? 0 : 1));
    this.#larger[at] += sign;
    this.#studentCount[course] += sign;
  }

  formSize(wish: number, klass: number): number {
    return this.#formSizes[this.#formOffset[klass] + this.#problem.wishes.formGroup[wish]];
  }

  /**
   * The imbalance that a class adds by growing from `size`.
   *
   * @param sizeLeft - The size to which a class of the course has first shrunk; -1 if none has.
   */
  imbalanceOfGrowing(course: number, size: number, sizeLeft: number): number {
    return this.#growth(course, this.#larger[this.#sizeOffset[course] + size] - (size === sizeLeft ? 1 : 0));
  }

  /** A growing class moves towards the classes that are larger, and away from all the others. */
  #growth(course: number, larger: number): number {
    return this.#classCount[course] - 1 - 2 * larger;
  }
}
