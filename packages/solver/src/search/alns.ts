import { regroup } from "./seats/regroup.ts";
import { movableWish } from "./operators/picks.ts";
import { evenOut } from "./seats/even-out.ts";
import type { Operators } from "./operators/index.ts";
import type { Operator } from "./operators/operator.ts";
import { REQUEST, TOLERANCE } from "./problem/scale.ts";
import type { Records } from "./records.ts";
import { Roulette } from "./roulette.ts";
import { followLayout } from "./seats/follow.ts";
import { seatWaiting, settleSizes } from "./seats/sizes.ts";
import type { State } from "./state/state.ts";
import { STATS, TUNE } from "./tune.ts";

const REWARD = { best: 3, better: TUNE.rb ?? 1, worse: TUNE.rw ?? 0.3, nothing: 0 };
/** The effort of an iteration that does nothing. */
const OVERHEAD = 60;
const BYPASS = TUNE.bypass ?? 3;

interface Level {
  destroy: Roulette;
  repair: Roulette;
}

/** Algorithm 1 of Kristiansen and Stidsen, one iteration at a time. */
export class Alns {
  readonly #state: State;
  readonly #records: Records;
  readonly classes: Level;
  readonly students: Level;
  /** The effort owed to the classes' level; negative when it is the students' turn. */
  #owed = 0;
  #polishOwed = 0;

  constructor(state: State, records: Records, operators: Operators) {
    const wheels = (level: Operator["level"]): Level => ({
      destroy: new Roulette(operators.destroy.filter((operator) => operator.level === level)),
      repair: new Roulette(operators.repair.filter((operator) => operator.level === level)),
    });
    this.#state = state;
    this.#records = records;
    this.classes = wheels("classes");
    this.students = wheels("students");
  }

  iterate(temperature: number, classShare: number): void {
    const state = this.#state;
    state.temperature = temperature;
    state.usher.noise = Math.min(TUNE.un ?? 2, (TUNE.uf ?? 2) * temperature);
    if (this.#owed < 0 && this.#polishOwed > 0 && state.problem.courses.formCount[0] > 0) {
      const e0 = state.effort;
      const course = state.problem.wishes.course[movableWish(state)];
      if (state.layout.classCount[course] > 1) regroup(state, course);
      this.#records.note();
      const e = OVERHEAD + state.effort - e0;
      this.#owed += e * classShare;
      this.#polishOwed -= e * (1 - (TUNE.pol ?? 0.7));
      return;
    }
    const level = this.#owed >= 0 ? this.classes : this.students;
    const effortBefore = state.effort;
    const before = state.seating.objective - state.layout.crowding.cost;
    // Annealing accepts a loss d with probability exp(-d / T). Drawing the limit first lets a forecast reject early.
    const leastGain = state.temperature * Math.log(state.random.next());

    const d = level.destroy.draw(state.random);
    d.apply(state);
    const r = level.repair.draw(state.random);
    r.apply(state);
    const isComplete = this.#complete(level, leastGain);

    const gain = state.seating.objective - state.layout.crowding.cost - before;
    let reward = REWARD.nothing;
    if (isComplete && gain >= leastGain) {
      state.commit();
      if (this.#records.note()) reward = REWARD.best;
      else if (Math.abs(gain) > TOLERANCE) reward = gain > 0 ? REWARD.better : REWARD.worse;
    } else {
      state.undo();
    }

    const effort = OVERHEAD + state.effort - effortBefore;
    if (TUNE.stats)
      for (const n of [d.name, r.name]) {
        const add = (k: string, v: number) => {
          STATS[`${n} ${k}`] = (STATS[`${n} ${k}`] ?? 0) + v;
        };
        add("n", 1);
        add("real", +isComplete);
        add("acc", +(isComplete && gain >= leastGain));
        add("up", +(isComplete && gain > 50));
        add("effort", effort / 1000);
      }
    if (level === this.students) this.#polishOwed += effort * (TUNE.pol ?? 0.7);
    level.destroy.credit(reward, effort);
    level.repair.credit(reward, effort);
    this.#owed += effort * (level === this.classes ? classShare - 1 : classShare);
  }

  /** Seats the students after a move. It returns false, having seated no one, if the move is not worth that. */
  #complete(level: Level, leastGain: number): boolean {
    const state = this.#state;
    if (level === this.classes) {
      if (!state.layout.hasChanged) return false;
      const doubt = (BYPASS * REQUEST) / state.problem.units.count / state.random.next();
      if (state.forecast.gainSinceCommit() + doubt < leastGain) return false;
      followLayout(state);
      seatWaiting(state);
      if (!TUNE.all) evenOut(state);
    }
    settleSizes(state);
    return true;
  }
}
