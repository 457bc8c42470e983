import type { Budget } from "../model/budget.ts";
import { lookUp } from "../model/collections.ts";
import type { Mask } from "../model/masks.ts";
import type { Choices } from "./placing.ts";
import type { Group, Pupil, Unit } from "./puzzle.ts";

interface Progress {
  seated: Pupil[];
  /** The candidates who could still join. */
  possible: Set<Pupil>;
}

/** The second half of the exact search: brings placed classes up to their `minSize`. */
export class Filling {
  readonly #blocksOf: ReadonlyMap<Unit, Mask>;
  readonly #budget: Budget;
  readonly #progress = new Map<Group, Progress>();
  readonly #classesOf = new Map<Pupil, Group[]>();

  constructor(blocksOf: ReadonlyMap<Unit, Mask>, budget: Budget) {
    this.#blocksOf = blocksOf;
    this.#budget = budget;
    for (const group of [...blocksOf.keys()].flatMap(({ groups }) => groups)) {
      budget.spend(1 + group.candidates.length);
      if (group.shortfall === 0) continue;
      this.#progress.set(group, {
        seated: [],
        possible: new Set(group.candidates.filter((pupil) => this.#fits(pupil, group))),
      });
    }
  }

  studentsOf(group: Group): Pupil[] {
    return [...group.locked, ...(this.#progress.get(group)?.seated ?? [])];
  }

  /** The students for the next seat in the class that can spare the fewest, or undefined when none is short. */
  next(): Choices | undefined {
    this.#budget.spend(this.#progress.size);
    let tightest: Group | undefined;
    let least = Infinity;
    for (const [group, { seated, possible }] of this.#progress) {
      const spare = seated.length + possible.size - group.shortfall;
      if (seated.length < group.shortfall && spare < least) [tightest, least] = [group, spare];
    }
    return tightest && this.#seatOne(tightest);
  }

  *#seatOne(group: Group): Choices {
    const { seated, possible } = lookUp(this.#progress, group);
    // A student who has been tried stays out in the later branches, so that no set of students is tried twice.
    const tried: Pupil[] = [];
    while (seated.length + possible.size >= group.shortfall && !this.#budget.spent) {
      const pupil = this.#leastWanted(possible, group);
      const before = this.#classes(pupil);
      const ruledOut = this.#rivals(pupil, group);
      possible.delete(pupil);
      tried.push(pupil);
      seated.push(pupil);
      this.#classesOf.set(pupil, [...before, group]);
      for (const rival of ruledOut) rival.possible.delete(pupil);
      yield;
      for (const rival of ruledOut) rival.possible.add(pupil);
      this.#classesOf.set(pupil, before);
      seated.pop();
    }
    for (const pupil of tried) possible.add(pupil);
  }

  /** The student whom the classes that are still short would miss the least. */
  #leastWanted(possible: ReadonlySet<Pupil>, group: Group): Pupil {
    let [best] = possible;
    let least = Infinity;
    for (const pupil of possible) {
      let loss = 0;
      for (const rival of this.#rivals(pupil, group)) loss += rival.missing / rival.possible.size;
      if (loss < least) [best, least] = [pupil, loss];
      if (least === 0) break;
    }
    return best;
  }

  /** The other classes that a student could join now, but not after joining this one. */
  #rivals(pupil: Pupil, group: Group): { possible: Set<Pupil>; missing: number }[] {
    this.#budget.spend(pupil.candidateFor.length);
    const lastSeat = this.#classes(pupil).length + 1 === pupil.student.requests.length;
    const rivals = [];
    for (const other of pupil.candidateFor) {
      if (other === group || !(lastSeat || other.terms.course === group.terms.course || this.#overlap(group, other)))
        continue;
      const { seated, possible } = lookUp(this.#progress, other);
      if (possible.has(pupil)) rivals.push({ possible, missing: other.shortfall - seated.length });
    }
    return rivals;
  }

  #fits(pupil: Pupil, group: Group): boolean {
    const available = (pupil.away & lookUp(this.#blocksOf, group.unit)) === 0;
    return available && pupil.lockedTo.every((other) => !this.#overlap(group, other));
  }

  #overlap(first: Group, second: Group): boolean {
    return (lookUp(this.#blocksOf, first.unit) & lookUp(this.#blocksOf, second.unit)) !== 0;
  }

  #classes(pupil: Pupil): Group[] {
    return this.#classesOf.get(pupil) ?? pupil.lockedTo;
  }
}
