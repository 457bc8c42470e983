import type { Budget } from "../model/budget.ts";
import { lookUp } from "../model/collections.ts";
import type { Mask } from "../model/masks.ts";
import type { Choices } from "./placing.ts";
import type { SeatingRules } from "./seating-rules.ts";
import { type Applicant, excludes, type ForcedClass, type Unit } from "./subproblem.ts";

interface Progress {
  seated: Applicant[];
  /** The candidates who could still join. */
  possible: Set<Applicant>;
}

/** The second half of the exact search: brings placed classes up to their `minSize`. */
export class Filling {
  readonly #blocksOf: ReadonlyMap<Unit, Mask>;
  readonly #rules: SeatingRules;
  readonly #budget: Budget;
  readonly #progress = new Map<ForcedClass, Progress>();
  readonly #classesOf = new Map<Applicant, ForcedClass[]>();

  constructor(blocksOf: ReadonlyMap<Unit, Mask>, rules: SeatingRules, budget: Budget) {
    this.#blocksOf = blocksOf;
    this.#rules = rules;
    this.#budget = budget;
    rules.clearSeats();
    for (const klass of [...blocksOf.keys()].flatMap(({ forced }) => forced)) {
      budget.spend(1 + klass.candidates.length);
      if (klass.shortfall === 0) continue;
      for (const applicant of klass.locked) rules.seat(applicant, klass);
      this.#progress.set(klass, {
        seated: [],
        possible: new Set(klass.candidates.filter((applicant) => this.#fits(applicant, klass))),
      });
    }
  }

  studentsOf(klass: ForcedClass): Applicant[] {
    return [...klass.locked, ...(this.#progress.get(klass)?.seated ?? [])];
  }

  /** The students for the next seat in the class that can spare the fewest, or undefined when none is short. */
  next(): Choices | undefined {
    this.#budget.spend(this.#progress.size);
    let tightest: ForcedClass | undefined;
    let least = Infinity;
    for (const [klass, { seated, possible }] of this.#progress) {
      const spare = seated.length + possible.size - klass.shortfall;
      if (seated.length < klass.shortfall && spare < least) [tightest, least] = [klass, spare];
    }
    return tightest && this.#seatOne(tightest);
  }

  *#seatOne(klass: ForcedClass): Choices {
    const { seated, possible } = lookUp(this.#progress, klass);
    // A student who has been tried stays out in the later branches, so that no set of students is tried twice.
    const tried: Applicant[] = [];
    while (seated.length + possible.size >= klass.shortfall && !this.#budget.spent) {
      const applicant = this.#leastWanted(possible, klass);
      const before = this.#classes(applicant);
      const ruledOut = this.#rivals(applicant, klass);
      possible.delete(applicant);
      tried.push(applicant);
      seated.push(applicant);
      this.#classesOf.set(applicant, [...before, klass]);
      for (const rival of ruledOut) rival.possible.delete(applicant);
      this.#rules.seat(applicant, klass);
      const keptOut = this.#rules.binds(applicant) ? this.#keptOut(klass) : [];
      for (const [candidates, other] of keptOut) candidates.delete(other);
      yield;
      for (const [candidates, other] of keptOut) candidates.add(other);
      this.#rules.unseat(applicant, klass);
      for (const rival of ruledOut) rival.possible.add(applicant);
      this.#classesOf.set(applicant, before);
      seated.pop();
    }
    for (const applicant of tried) possible.add(applicant);
  }

  /** Those whom the rules on students no longer let into a class of this course, each with that class's candidates. */
  #keptOut({ terms }: ForcedClass): [Set<Applicant>, Applicant][] {
    return [...this.#progress].flatMap(([klass, { possible }]) => {
      if (klass.terms.course !== terms.course) return [];
      this.#budget.spend(possible.size);
      return [...possible]
        .filter((other) => !this.#rules.admits(other, klass))
        .map((other): [Set<Applicant>, Applicant] => [possible, other]);
    });
  }

  /** The student whom the classes that are still short would miss the least. */
  #leastWanted(possible: ReadonlySet<Applicant>, klass: ForcedClass): Applicant {
    let [best] = possible;
    let least = Infinity;
    for (const applicant of possible) {
      let loss = 0;
      for (const rival of this.#rivals(applicant, klass)) loss += rival.missing / rival.possible.size;
      if (loss < least) [best, least] = [applicant, loss];
      if (least === 0) break;
    }
    return best;
  }

  /** The other classes that a student could join now, but not after joining this one. */
  #rivals(applicant: Applicant, klass: ForcedClass): { possible: Set<Applicant>; missing: number }[] {
    this.#budget.spend(applicant.candidateFor.length);
    const lastSeat = this.#classes(applicant).length + 1 === applicant.student.requests.length;
    const rivals = [];
    for (const other of applicant.candidateFor) {
      const isRival =
        lastSeat || excludes(applicant.student, other.terms.course, klass.terms.course) || this.#overlap(klass, other);
      if (other === klass || !isRival) continue;
      const { seated, possible } = lookUp(this.#progress, other);
      if (possible.has(applicant)) rivals.push({ possible, missing: other.shortfall - seated.length });
    }
    return rivals;
  }

  #fits(applicant: Applicant, klass: ForcedClass): boolean {
    const available = (applicant.away & lookUp(this.#blocksOf, klass.unit)) === 0;
    return available && applicant.lockedTo.every((other) => !this.#overlap(klass, other));
  }

  #overlap(first: ForcedClass, second: ForcedClass): boolean {
    return (lookUp(this.#blocksOf, first.unit) & lookUp(this.#blocksOf, second.unit)) !== 0;
  }

  #classes(applicant: Applicant): ForcedClass[] {
    return this.#classesOf.get(applicant) ?? applicant.lockedTo;
  }
}
