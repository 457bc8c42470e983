import { NONE } from "../../problem/problem.ts";
import { mayJoin } from "../../state/seat-obstacles.ts";
import type { SearchState } from "../state.ts";
import { ExchangeGraph } from "./exchange-graph.ts";

/**
 * Improves a valid plan by passing seats round in cycles, and commits. Where classes are full and wishes differ in weight,
 * a better seating often needs a dozen students to move at once, which annealing seldom hits on.
 *
 * This is cycle cancelling for minimum-cost flow (Klein, 1967). In a school of one block it ends at the best seating of the
 * open classes, forms and balance aside.
 */
export function cancelCycles(state: SearchState): void {
  const { seating, problem } = state;
  const { firstFull, firstClosed } = seating.openClasses;
  const hasFullClass = firstFull.some((first, course) => first < firstClosed[course]);
  if (!seating.isValid || !hasFullClass || seating.unmet.every((count) => count === 0)) return;
  const { coarseEffort, fineEffort } = state.params.cycles;
  const coarse = new CycleSearch(state, true);
  coarse.run(coarseEffort * problem.wishes.count);
  // Another student in the same place may do what forms or balance spoilt.
  if (coarse.wasUntidy) new CycleSearch(state, false).run(fineEffort * problem.wishes.count);
}

/** Bellman and Ford's longest paths. The arcs that last raised each label form a forest, until one closes a cycle that gains. */
class CycleSearch {
  /** Whether a cycle has failed on forms and balance. */
  wasUntidy = false;
  readonly #state: SearchState;
  readonly #graph: ExchangeGraph;
  readonly #queue = new Set<number>();
  readonly #label: Float64Array;
  /** By node: the tail of the arc that leads to it, or `NONE`, and that arc's wishes. */
  readonly #parent: Int32Array;
  readonly #leaving: Int32Array;
  readonly #joining: Int32Array;
  /** By wish: how many cycles with it did not gain after all. With too many it is left out. */
  readonly #failures: Uint8Array;

  constructor(state: SearchState, isCoarse: boolean) {
    const nodes = state.problem.classes.count + 1;
    this.#state = state;
    this.#graph = new ExchangeGraph(state, isCoarse);
    this.#label = new Float64Array(nodes);
    this.#parent = new Int32Array(nodes).fill(NONE);
    this.#leaving = new Int32Array(nodes);
    this.#joining = new Int32Array(nodes);
    this.#failures = new Uint8Array(state.problem.wishes.count);
  }

  run(mostEffort: number): void {
    const { seating, stopping, seater } = this.#state;
    const queue = this.#queue.add(this.#graph.outside);
    for (const [klass, blocks] of seating.blocks.entries()) if (blocks !== 0) queue.add(klass);
    // Iterating over a set also visits what is added meanwhile.
    for (const node of queue) {
      queue.delete(node);
      if (this.#graph.scan(node, (...arc) => this.#relax(node, ...arc))) queue.add(node);
      if (++this.#graph.effort > mostEffort || stopping.isLate(1)) break;
    }
    seater.effort += this.#graph.effort;
  }

  /** Returns true if the arc closed a cycle. */
  #relax(tail: number, head: number, leaving: number, joining: number, gain: number): boolean {
    const { problem, params } = this.#state;
    const label = this.#label[tail] + gain;
    if (label <= this.#label[head] + problem.scale.tolerance) return false;
    const mover = leaving === NONE ? joining : leaving;
    if (mover !== NONE && this.#failures[mover] >= params.cycles.mostFailures) return false;

    let ancestor = tail;
    while (ancestor !== NONE && ancestor !== head) ancestor = this.#parent[ancestor];
    this.#parent[head] = tail;
    this.#leaving[head] = leaving;
    this.#joining[head] = joining;
    this.#queue.add(head);
    if (ancestor === NONE) this.#label[head] = label;
    else this.#cancel(head);
    return ancestor !== NONE;
  }

  #cancel(start: number): void {
    const { problem, seating, plan, random } = this.#state;
    const { students, wishes } = problem;
    const cycle = [start];
    for (let node = this.#parent[start]; node !== start; node = this.#parent[node]) cycle.push(node);
    const movers = cycle
      .map((node) => (this.#leaving[node] === NONE ? this.#joining[node] : this.#leaving[node]))
      .filter((wish) => wish !== NONE);

    const hasGained = plan.attempt(() => this.#move(cycle));
    plan.commit();
    if (!hasGained && movers.length > 0) this.#failures[random.pick(movers)]++;
    for (const node of cycle) {
      this.#parent[node] = NONE;
      this.#queue.add(node);
    }
    // A student who has moved has other arcs from each of their seats.
    for (const student of hasGained ? movers.map((wish) => wishes.student[wish]) : []) {
      for (let wish = students.firstWish[student]; wish < students.firstWish[student + 1]; wish++) {
        this.#queue.add(seating.seatOf[wish] === NONE ? this.#graph.outside : seating.seatOf[wish]);
      }
    }
  }

  /** Makes a cycle's moves. Its arcs may have gone stale, so only the exact score says whether they gained. */
  #move(cycle: readonly number[]): boolean {
    const { problem, seating } = this.#state;
    const { objective, unfairness, untidiness } = seating;
    for (const node of cycle) if (this.#leaving[node] !== NONE) seating.unseat(this.#leaving[node]);
    for (const node of cycle) {
      const wish = this.#joining[node];
      if (wish === NONE) continue;
      if (seating.seatOf[wish] !== NONE || !mayJoin(seating, wish, node)) return false;
      seating.seat(wish, node);
    }
    const gain = seating.objective - objective;
    const { tolerance } = problem.scale;
    const isBetter = (points: number): boolean =>
      seating.isValid && (points > tolerance || (points >= -tolerance && seating.unfairness < unfairness));
    this.wasUntidy ||= !isBetter(gain) && isBetter(gain + seating.untidiness - untidiness);
    return isBetter(gain);
  }
}
