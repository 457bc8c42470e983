import { groupBy, range, sumOf } from "../../model/collections.ts";
import { NONE } from "../../problem/problem.ts";
import { Seating } from "../../state/seating.ts";
import type { WorkingPlan } from "../../state/working-plan.ts";
import { DEFAULT_PARAMS } from "../params.ts";
import { Random } from "../random.ts";
import { Seater } from "../seats/seater.ts";
import { contests, exchange } from "./exchange.ts";
import { haveOneStanding } from "./turns.ts";

/** The failed exchanges that a school's draws may try between them, and the least that each wish in them gets. */
const MOST_FAILURES = 100_000;
const LEAST_FAILURES_EACH = 2;

/** The wishes of one weight for a course that is short of room, in their turns. */
type Draw = readonly number[];

/**
 * Decides by turn, and not by forms and balance, between students who could take each other's place at no other cost.
 * The heaviest wishes are drawn first, course by course, and no draw takes away a seat that an earlier one gave.
 */
export class Lottery {
  readonly #plan: WorkingPlan;
  readonly #turns: Float64Array;
  readonly #seater: Seater;
  readonly #draws: Draw[];
  /** A wish leaves its draw after so many failed exchanges. That keeps a school of thousands quick. */
  readonly #patience: number;
  /** The lottery never takes a plan below the empty one. */
  readonly #emptyScore: number;

  /** @param turns - See `drawTurns`. */
  constructor(plan: WorkingPlan, turns: Float64Array) {
    const { problem, seating } = plan;
    const { courses, wishes, seatRules } = problem;
    const { firstFull, firstClosed } = seating.openClasses;
    const limited = new Set(seatRules.groups.flatMap((group) => (group.kind === "together" ? [] : group.courses)));
    this.#plan = plan;
    this.#turns = turns;
    this.#seater = new Seater(seating, DEFAULT_PARAMS, new Random(1));
    this.#seater.mayOverfill = false;
    this.#draws = courses.wishes
      .filter((_, course) => firstFull[course] < firstClosed[course] || limited.has(course))
      .flatMap((list) => [...groupBy(list, (wish) => [wishes.weight[wish]]).values()])
      .map((draw) => draw.sort((first, second) => turns[first] - turns[second]))
      .sort(([first], [second]) => wishes.weight[second] - wishes.weight[first]);
    this.#patience = Math.max(LEAST_FAILURES_EACH, MOST_FAILURES / sumOf(this.#draws, ({ length }) => length));
    this.#emptyScore = new Seating(problem).score;
  }

  /** Exchanges seats until they follow the turns, and commits. */
  hold(): void {
    const won = new Set<number>();
    for (const draw of this.#draws) {
      this.#pairUp(draw, (taker, giver) => {
        if (this.#turns[giver] < this.#turns[taker]) return "stop";
        const kept = [taker, giver].flatMap((wish) => this.#seatsOfStudent(wish)).filter((wish) => won.has(wish));
        if (!this.#exchange(taker, giver, () => kept.every((wish) => this.#hasSeat(wish)))) return "failed";
        this.#plan.commit();
        return "stop";
      });
      for (const wish of draw) if (this.#hasSeat(wish)) won.add(wish);
    }
  }

  /** The requests that could take another's seat: each lost it by lot, or to someone who was waiting before. */
  losers(): Map<number, "lot" | "seniority"> {
    const losers = new Map<number, "lot" | "seniority">();
    const { isRequest } = this.#plan.problem.wishes;
    for (const draw of this.#draws.filter((wishes) => wishes.some((wish) => isRequest[wish] === 1))) {
      this.#pairUp(draw, (taker, giver) => {
        if (!this.#plan.explore(() => this.#exchange(taker, giver, () => true))) return "failed";
        losers.set(taker, haveOneStanding(this.#turns[taker], this.#turns[giver]) ? "lot" : "seniority");
        return "stop";
      });
    }
    return losers;
  }

  /** Lets each wish that wants a seat, the earliest turn first, meet those that have one, the latest turn first. */
  #pairUp(draw: Draw, meet: (taker: number, giver: number) => "stop" | "failed"): void {
    const { problem, seating } = this.#plan;
    const failuresOf = new Map(
      draw
        .filter((wish) => this.#hasSeat(wish))
        .reverse()
        .map((giver) => [giver, 0]),
    );
    for (const taker of draw) {
      if (this.#hasSeat(taker) || seating.unmet[problem.wishes.student[taker]] === 0) continue;
      let left = this.#patience;
      for (const [giver, failures] of failuresOf) {
        const isRival = contests(this.#plan, taker, giver);
        const outcome = isRival ? meet(taker, giver) : "failed";
        if (isRival && outcome === "failed") failuresOf.set(giver, failures + 1);
        if (!this.#hasSeat(giver) || failures >= this.#patience) failuresOf.delete(giver);
        if (outcome === "stop" || --left <= 0) break;
      }
    }
  }

  /** Makes an exchange that changes nothing for the worse but forms and balance. */
  #exchange(taker: number, giver: number, isAllowed: () => boolean): boolean {
    const { problem, seating } = this.#plan;
    const { score, untidiness, unfairness } = seating;
    const isEven = (): boolean =>
      seating.score + seating.untidiness >= score + untidiness - problem.scale.tolerance &&
      seating.unfairness <= unfairness &&
      seating.score >= Math.min(score, this.#emptyScore);
    return exchange(this.#plan, this.#seater, taker, giver, () => isEven() && isAllowed());
  }

  /** The wishes of a wish's student that have a seat. */
  #seatsOfStudent(wish: number): number[] {
    const { students, wishes } = this.#plan.problem;
    const student = wishes.student[wish];
    return range(students.firstWish[student], students.firstWish[student + 1]).filter((each) => this.#hasSeat(each));
  }

  #hasSeat(wish: number): boolean {
    return this.#plan.seating.seatOf[wish] !== NONE;
  }
}
