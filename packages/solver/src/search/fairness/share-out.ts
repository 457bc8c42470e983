import { range } from "../../model/collections.ts";
import { NONE } from "../../problem/problem.ts";
import type { SearchState } from "../state.ts";
import { contests, exchange } from "./exchange.ts";

/**
 * Makes a valid plan fairer at no loss of points, and commits. A student who misses several requests takes a seat from
 * one who misses fewer, or from one who takes a seat from a third in turn: an augmenting path, as in bipartite matching.
 */
export function shareOut(state: SearchState): void {
  const { problem, seating, seater, plan } = state;
  const { noise } = seater;
  seater.noise = 0;
  seater.mayOverfill = false;
  const paths = new Paths(state);
  for (let before = Infinity; seating.unfairness < before; ) {
    before = seating.unfairness;
    const worstOff = range(0, problem.students.count).filter((student) => seating.missed(student) > 1);
    for (const student of worstOff.sort((first, second) => seating.missed(second) - seating.missed(first))) {
      paths.relieve(student);
      plan.commit();
    }
  }
  seater.noise = noise;
  seater.mayOverfill = true;
}

class Paths {
  readonly #state: SearchState;
  /** By course: where in its wishes the last look for a giver ended. */
  readonly #cursor: Int32Array;
  /** The courses that a path has gone through since the last one was found. They lead nowhere. */
  readonly #visited = new Set<number>();
  #exchangesLeft: number;
  #leastScore = 0;
  #unfairness = 0;

  constructor(state: SearchState) {
    const { problem, params } = state;
    this.#state = state;
    this.#cursor = new Int32Array(problem.courses.count);
    this.#exchangesLeft = params.sharing.exchangesPerWish * problem.wishes.count;
  }

  relieve(student: number): void {
    const { seating, problem, params } = this.#state;
    this.#leastScore = seating.score - problem.scale.tolerance;
    this.#unfairness = seating.unfairness;
    if (seating.missed(student) > 1 && this.#extend(student, params.sharing.longestChain)) this.#visited.clear();
  }

  /** Finds a student one more request, directly if it can. */
  #extend(student: number, length: number): boolean {
    const { students, wishes } = this.#state.problem;
    const { seatOf } = this.#state.seating;
    const requests = range(students.firstWish[student], students.firstWish[student] + students.requestCount[student]);
    const unmet = requests.filter((wish) => seatOf[wish] === NONE);
    const isNew = (wish: number): boolean => !this.#visited.has(wishes.course[wish]);
    if (unmet.some((wish) => this.#takeSeat(wish, 1))) return true;
    return unmet.some((wish) => {
      if (length === 1 || !isNew(wish)) return false;
      this.#visited.add(wishes.course[wish]);
      return this.#takeSeat(wish, length);
    });
  }

  /** With a `length` of 1 the giver bears the loss, and otherwise passes it on. */
  #takeSeat(taker: number, length: number): boolean {
    const { problem, plan, seating, seater, stopping } = this.#state;
    const { student, course, isRequest } = problem.wishes;
    const givers = problem.courses.wishes[course[taker]];
    const missed = seating.missed(student[taker]);
    for (let step = 0; step < givers.length && this.#exchangesLeft > 0 && !stopping.isLate(); step++) {
      const at = (this.#cursor[course[taker]] + step) % givers.length;
      const giver = givers[at];
      const wouldMiss = isRequest[giver] === 1 ? seating.missed(student[giver]) + 1 : 0;
      if ((length === 1 ? wouldMiss >= missed : wouldMiss !== missed) || !contests(plan, taker, giver)) continue;
      this.#exchangesLeft--;
      const isFairer = (): boolean =>
        seating.score >= this.#leastScore &&
        (seating.unfairness < this.#unfairness || (length > 1 && this.#extend(student[giver], length - 1)));
      if (!exchange(plan, seater, taker, giver, isFairer)) continue;
      this.#cursor[course[taker]] = at;
      return true;
    }
    return false;
  }
}
