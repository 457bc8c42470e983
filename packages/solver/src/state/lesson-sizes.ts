import { IndexSet } from "../model/index-set.ts";
import type { LessonTable } from "../problem/lessons.ts";
import { NONE } from "../problem/problem.ts";

/** How many students each combined lesson has, and how many the open ones lack of their minimum (R17). */
export class LessonSizes {
  readonly size: Int32Array;
  readonly underfull: IndexSet;
  shortfall = 0;

  readonly #lessons: LessonTable;
  readonly #openClasses: Int32Array;

  constructor(lessons: LessonTable) {
    this.#lessons = lessons;
    this.size = new Int32Array(lessons.count);
    this.underfull = new IndexSet(lessons.count);
    this.#openClasses = new Int32Array(lessons.count);
  }

  /** A class gains so many students, and opens (1), closes (-1) or does neither. */
  count(klass: number, students: number, opening: number): void {
    const lesson = this.#lessons.ofClass[klass];
    if (lesson === NONE) return;
    this.shortfall -= this.#shortfallOf(lesson);
    this.size[lesson] += students;
    this.#openClasses[lesson] += opening;
    const lacking = this.#shortfallOf(lesson);
    this.shortfall += lacking;
    if (lacking > 0) this.underfull.add(lesson);
    else this.underfull.delete(lesson);
  }

  /** How many students a class's lesson has beyond its minimum. A class that is not combined has any number. */
  surplusOf(klass: number): number {
    const lesson = this.#lessons.ofClass[klass];
    return lesson === NONE ? Infinity : this.size[lesson] - this.#lessons.minSize[lesson];
  }

  /** How many more students a class's lesson takes. */
  roomIn(klass: number): number {
    const lesson = this.#lessons.ofClass[klass];
    return lesson === NONE ? Infinity : this.#lessons.maxSize[lesson] - this.size[lesson];
  }

  #shortfallOf(lesson: number): number {
    return this.#openClasses[lesson] === 0 ? 0 : Math.max(0, this.#lessons.minSize[lesson] - this.size[lesson]);
  }
}
