import { judge } from "../check/check.ts";
import { takeFreeSeats } from "../explain/free-seats.ts";
import { byId } from "../model/collections.ts";
import type { Instance } from "../model/instance.ts";
import { type OpenClass, sameBlocks, type Timetable } from "../model/plan.ts";
import { NONE } from "../problem/problem.ts";
import { holdLottery } from "../run/compose.ts";
import { drawTurns } from "../search/lottery/turns.ts";
import { Snapshot } from "../state/snapshot.ts";
import { fromTimetable, timetableOf } from "../state/timetable.ts";
import { WorkingPlan } from "../state/working-plan.ts";
import { type Draft, lotterySeedOf, resolveDraft } from "./draft.ts";
import { type Pins, pinsAfter } from "./pins.ts";

/** A student's seat in a course before and after an edit. One who only moves along with their class has none. */
export interface SeatChange {
  student: string;
  course: string;
  isRequest: boolean;
  from?: string;
  to?: string;
}

/** An edit that has been worked out in full. Making it is taking its timetable and pins, so its preview is its outcome. */
export interface Edit {
  timetable: Timetable;
  pins: Pins;
  /** The school, if the edit changes that too. */
  instance?: Instance;
  seats: SeatChange[];
  /** The classes that close. */
  closed: string[];
  /** The differences in requests granted and in points. */
  granted: number;
  score: number;
}

/** An edit, or in a planner's words what is in its way. */
export type Attempt = { edit: Edit } | { obstacle: string };

type SeatPin = Pins["seats"][number];

/** Tries edits on a valid draft one after the other, and takes each back. */
export class Trials {
  readonly plan: WorkingPlan;
  readonly #draft: Draft;
  readonly #origin: Snapshot;
  readonly #open: Map<string, OpenClass>;
  readonly #turns?: Float64Array;

  /** @param pins - Those of the draft's pins that the edits must keep. */
  constructor(draft: Draft, pins: Pins) {
    const { problem, published } = resolveDraft({ ...draft, pins });
    this.plan = fromTimetable(problem, draft.timetable);
    this.#draft = draft;
    this.#origin = snapshotOf(this.plan);
    this.#open = byId(draft.timetable.classes);
    if (problem.school.lottery) this.#turns = drawTurns(problem, lotterySeedOf(draft.instance), published);
  }

  /** The wishes that had a seat in the draft, and have none now. */
  get unseated(): number[] {
    const { seatOf } = this.plan.seating;
    return [...seatOf.keys()].filter((wish) => seatOf[wish] === NONE && this.#origin.seatOf[wish] !== NONE);
  }

  /**
   * Makes a change, and gives out the seats that it frees as a search would: by lot, if the school has a lottery.
   *
   * @param change - Edits the plan, or returns what is in its way.
   * @param seat - The pin for a seat that the change gives.
   */
  attempt(change: () => string | undefined, seat?: SeatPin): Attempt {
    const obstacle = change() ?? this.#brokenRule();
    const attempt = obstacle === undefined ? { edit: this.#complete(seat) } : { obstacle };
    this.#origin.restore(this.plan);
    return attempt;
  }

  #complete(seat?: SeatPin): Edit {
    const { plan } = this;
    if (!seat) {
      this.#giveOutSeats(plan);
      return this.#readEdit(this.#draft.pins);
    }
    const { pins: before, timetable } = this.#draft;
    const { seats } = pinsAfter(before, timetable, timetableOf(plan));
    const pins = { ...before, seats: [...seats, seat] };
    const seated = snapshotOf(plan);
    this.#giveOutSeats(plan);
    const edit = this.#readEdit(pins);
    if (edit.pins.seats.length === pins.seats.length) return edit;

    // This plan does not know the student's pins, and has broken one. Compiling them in takes time, so it is the last resort.
    const pinned = new WorkingPlan(resolveDraft({ ...this.#draft, pins }).problem);
    for (const [klass, capacity] of plan.seating.capacity.entries()) pinned.seating.resize(klass, capacity);
    seated.restore(pinned);
    this.#giveOutSeats(pinned);
    snapshotOf(pinned).restore(plan);
    return this.#readEdit(pins);
  }

  #brokenRule(): string | undefined {
    const { seating, problem } = this.plan;
    return seating.isValid ? undefined : judge(problem.school, timetableOf(this.plan)).broken[0].message;
  }

  #giveOutSeats(plan: WorkingPlan): void {
    takeFreeSeats(plan);
    if (this.#turns) holdLottery(plan, this.#turns);
  }

  #readEdit(pins: Pins): Edit {
    const { seating } = this.plan;
    const before = this.#draft.timetable;
    // The classes that stay as they are are shared with the draft, so that many edits cost little to keep and to send.
    const classes = timetableOf(this.plan).classes.map((now) => {
      const was = this.#open.get(now.id);
      return was && isSame(was, now) ? was : now;
    });
    const stillOpen = byId(classes);
    const seats = this.#seatChanges();
    const requests = seats.filter(({ isRequest }) => isRequest);
    return {
      timetable: { classes },
      pins: pinsAfter(pins, before, { classes }),
      seats,
      closed: [...this.#open.keys()].filter((id) => !stillOpen.has(id)),
      granted: requests.filter(({ from }) => !from).length - requests.filter(({ to }) => !to).length,
      score: seating.objective - this.#origin.objective,
    };
  }

  #seatChanges(): SeatChange[] {
    const { school, wishes } = this.plan.problem;
    const [was, is] = [this.#origin.seatOf, this.plan.seating.seatOf];
    const changes: SeatChange[] = [];
    for (let wish = 0; wish < wishes.count; wish++) {
      if (was[wish] === is[wish]) continue;
      changes.push({
        student: school.students[wishes.student[wish]].id,
        course: school.courses[wishes.course[wish]].id,
        isRequest: wishes.isRequest[wish] === 1,
        from: school.classes[was[wish]]?.id,
        to: school.classes[is[wish]]?.id,
      });
    }
    return changes;
  }
}

function snapshotOf(plan: WorkingPlan): Snapshot {
  const snapshot = new Snapshot(plan.problem);
  snapshot.take(plan);
  return snapshot;
}

function isSame(first: OpenClass, second: OpenClass): boolean {
  return (
    first.teacher === second.teacher &&
    sameBlocks(first.blocks, second.blocks) &&
    first.students.length === second.students.length &&
    first.students.every((student, index) => student === second.students[index])
  );
}
