import { Forecast } from "../blocks/forecast.ts";
import { IndexSet } from "../index-set.ts";
import type { Problem } from "../problem/problem.ts";
import type { Random } from "../random.ts";
import { Usher } from "../seats/usher.ts";
import { Layout } from "./layout.ts";
import { Seating } from "./seating.ts";

/** The effort of weighing a seat, and of any trial, where looking at a student in a forecast is 1. */
const SEAT_EFFORT = 3;
const TRIAL_EFFORT = 30;

/** The one plan that a search works on, with what its operators share. Nothing is copied: a rejected move is undone. */
export class State {
  readonly problem: Problem;
  readonly random: Random;
  readonly layout: Layout;
  readonly seating: Seating;
  readonly usher: Usher;
  readonly forecast: Forecast;

  /** The closed units that a destroy operator hands to the repair, which may open them. */
  readonly unplaced: IndexSet;
  /** By unit: blocks that the repair must not give it, so that the move cannot end where it began. */
  readonly taboo: Int32Array;
  /** The students whom a destroy operator hands to the repair, which seats them anew. */
  readonly unseated: IndexSet;
  temperature = 0;
  /** Whether a class may stay above its maximum size, at a price, once a move is complete. */
  allowsOverfill = true;
  #trials = 0;

  constructor(problem: Problem, random: Random) {
    this.problem = problem;
    this.random = random;
    this.layout = new Layout(problem);
    this.seating = new Seating(problem);
    this.usher = new Usher(problem, this.seating, random);
    this.forecast = new Forecast(problem, this.layout, this.seating);
    this.unplaced = new IndexSet(problem.units.count);
    this.taboo = new Int32Array(problem.units.count);
    this.unseated = new IndexSet(problem.students.count);
  }

  /** What annealing judges a move by. While overfill is allowed the plan is still rough, and crowding counts too. */
  get merit(): number {
    return this.seating.objective - (this.allowsOverfill ? this.layout.crowding.cost : 0);
  }

  /** The work done so far, in rough units of time that are the same on every machine. */
  get effort(): number {
    return this.forecast.effort + SEAT_EFFORT * this.usher.effort + TRIAL_EFFORT * this.#trials;
  }

  /**
   * Starts a trial: the least gain at which its move will be accepted. Annealing accepts a loss d with probability
   * exp(-d / T); drawing the limit first lets a move be given up before it is complete.
   */
  drawLeastGain(): number {
    this.#trials++;
    return this.temperature * Math.log(this.random.next());
  }

  /** Closes a unit if it is open, and leaves it to the repair. */
  removeUnit(unit: number, taboo = 0): void {
    this.layout.place(unit, 0);
    this.unplaced.add(unit);
    this.taboo[unit] = taboo;
  }

  /** Takes a wish's seat away unless it is locked, and leaves its student to the repair. */
  removeSeat(wish: number): void {
    if (!this.seating.isPinned(wish)) this.seating.unseat(wish);
    this.unseated.add(this.problem.wishes.student[wish]);
    this.usher.stirred.add(this.problem.wishes.course[wish]);
  }

  removeStudent(student: number): void {
    const { firstWish } = this.problem.students;
    for (let wish = firstWish[student]; wish < firstWish[student + 1]; wish++) this.removeSeat(wish);
  }

  commit(): void {
    this.layout.commit();
    this.seating.commit();
  }

  undo(): void {
    this.layout.undo();
    this.seating.undo();
  }
}
