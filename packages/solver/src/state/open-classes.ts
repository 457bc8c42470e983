import type { Problem } from "../problem/problem.ts";

/**
 * Each course's classes in three runs: the open ones with a free seat, the full ones, and the closed ones. A course's
 * classes start at its `firstClass`, and a class passes from one run to the next by a swap.
 */
export class OpenClasses {
  readonly order: Int32Array;
  /** By course: where its full classes start in `order`, and where its closed ones do. */
  readonly firstFull: Int32Array;
  readonly firstClosed: Int32Array;

  readonly #problem: Problem;
  readonly #places: Int32Array;

  constructor(problem: Problem) {
    this.#problem = problem;
    this.order = Int32Array.from(problem.classes.course.keys());
    this.#places = this.order.slice();
    this.firstFull = problem.courses.firstClass.slice();
    this.firstClosed = problem.courses.firstClass.slice();
  }

  countOf(course: number): number {
    return this.firstClosed[course] - this.#problem.courses.firstClass[course];
  }

  hasFreeSeat(course: number): boolean {
    return this.firstFull[course] > this.#problem.courses.firstClass[course];
  }

  /** An empty class opens. */
  open(klass: number): void {
    this.#swap(klass, this.firstClosed[this.#problem.classes.course[klass]]++);
    this.markFree(klass);
  }

  /** An empty class closes. */
  close(klass: number): void {
    this.markFull(klass);
    this.#swap(klass, --this.firstClosed[this.#problem.classes.course[klass]]);
  }

  /** A class that had a free seat has none. */
  markFull(klass: number): void {
    this.#swap(klass, --this.firstFull[this.#problem.classes.course[klass]]);
  }

  /** A class that was full has a free seat. */
  markFree(klass: number): void {
    this.#swap(klass, this.firstFull[this.#problem.classes.course[klass]]++);
  }

  #swap(klass: number, place: number): void {
    const other = this.order[place];
    this.order[this.#places[klass]] = other;
    this.#places[other] = this.#places[klass];
    this.order[place] = klass;
    this.#places[klass] = place;
  }
}
