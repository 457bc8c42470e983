import type { Seating } from "../../state/seating.ts";
import type { Random } from "../random.ts";

/** The classes that one wish weighs. They stand in `classes` from `start` to before `end`, and its own may be among them. */
export class Shortlist {
  classes: Int32Array;
  start = 0;
  end = 0;

  readonly #seating: Seating;
  readonly #random: Random;
  readonly #sample: Int32Array;

  constructor(seating: Seating, random: Random) {
    this.#seating = seating;
    this.#random = random;
    this.#sample = new Int32Array(2 * seating.problem.classes.count);
    this.classes = this.#sample;
  }

  /** Lists the open classes of a wish's course, or a sample if there are more than `most`. */
  fill(wish: number, most: number): void {
    const { problem, openClasses } = this.#seating;
    const course = problem.wishes.course[wish];
    this.classes = openClasses.order;
    this.start = problem.courses.firstClass[course];
    this.end = openClasses.firstClosed[course];
    if (this.end - this.start > most) this.#fillWithSample(wish, most);
  }

  /** Lists so many classes with room, fewer full ones, and those that the student prefers. */
  #fillWithSample(wish: number, most: number): void {
    const { problem, openClasses, blocks } = this.#seating;
    const { wishes, courses } = problem;
    const course = wishes.course[wish];
    this.classes = this.#sample;
    this.start = 0;
    this.end = 0;
    this.#draw(courses.firstClass[course], openClasses.firstFull[course], most);
    this.#draw(openClasses.firstFull[course], openClasses.firstClosed[course], Math.max(most / 4, most - this.end));
    for (let at = wishes.firstPreference[wish]; at < wishes.firstPreference[wish + 1]; at++) {
      if (blocks[wishes.preferences.class[at]] !== 0) this.#sample[this.end++] = wishes.preferences.class[at];
    }
  }

  /** Adds to the sample at most so many of a run of the open classes. */
  #draw(start: number, end: number, most: number): void {
    const { order } = this.#seating.openClasses;
    const length = end - start;
    for (let index = 0; index < Math.min(most, length); index++) {
      this.#sample[this.end++] = order[start + (length > most ? this.#random.below(length) : index)];
    }
  }
}
