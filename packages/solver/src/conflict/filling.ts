import type { Budget } from "../model/budget.ts";
import { lookUp, sumOf } from "../model/collections.ts";
import type { Mask } from "../model/masks.ts";
import { clash, excludes, isFreeFor, needsStudents } from "./applicants.ts";
import type { Choices } from "./backtrack.ts";
import type { CourseOrder } from "./course-order.ts";
import type { SeatingRules } from "./seating-rules.ts";
import type { Applicant, ForcedClass, ForcedLesson, Subproblem, Unit } from "./subproblem.ts";

interface Progress {
  seated: Applicant[];
  /** The candidates who could still join. */
  possible: Set<Applicant>;
}

/** The second half of the exact search: brings placed classes and lessons up to their `minSize`. */
export class Filling {
  readonly #blocksOf: ReadonlyMap<Unit, Mask>;
  readonly #rules: SeatingRules;
  readonly #order: CourseOrder;
  readonly #budget: Budget;
  readonly #progress = new Map<ForcedClass, Progress>();
  /** Those that need more students than their classes do. */
  readonly #shortLessons: ForcedLesson[];
  readonly #classesOf = new Map<Applicant, ForcedClass[]>();

  constructor(blocksOf: ReadonlyMap<Unit, Mask>, { rules, order }: Subproblem, budget: Budget) {
    this.#blocksOf = blocksOf;
    this.#rules = rules;
    this.#order = order;
    this.#budget = budget;
    this.#shortLessons = [...blocksOf.keys()].flatMap(({ lessons }) => lessons).filter(({ extra }) => extra > 0);
    rules.clearSeats();
    for (const klass of [...blocksOf.keys()].flatMap(({ forced }) => forced)) {
      budget.spend(1 + klass.candidates.length);
      for (const applicant of klass.locked) rules.seat(applicant, klass);
      if (!needsStudents(klass)) continue;
      this.#progress.set(klass, {
        seated: [],
        possible: new Set(klass.candidates.filter((applicant) => isFreeFor(applicant, klass, blocksOf, order))),
      });
    }
  }

  studentsOf(klass: ForcedClass): Applicant[] {
    return [...klass.locked, ...(this.#progress.get(klass)?.seated ?? [])];
  }

  /** The students for the next seat in the class or lesson that can spare the fewest, or undefined when none is short. */
  next(): Choices | undefined {
    this.#budget.spend(this.#progress.size);
    let tightest: ForcedClass | ForcedLesson | undefined;
    let least = Infinity;
    for (const klass of this.#progress.keys()) {
      const spare = this.#spare(klass);
      if (this.#missing(klass) > 0 && spare < least) [tightest, least] = [klass, spare];
    }
    for (const lesson of this.#shortLessons) {
      const spare = this.#spareIn(lesson);
      if (spare >= least || sumOf(lesson.classes, (klass) => this.#missing(klass)) + lesson.extra <= 0) continue;
      // Its classes' own needs come first, so that the lesson never gets more students than it must have.
      const short = spare >= 0 ? lesson.classes.find((klass) => this.#missing(klass) > 0) : undefined;
      [tightest, least] = [short ?? lesson, spare];
    }
    if (!tightest) return undefined;
    const target = tightest;
    return this.#seatOne(() => this.#classToFill(target));
  }

  /** The class that gets the next seat, or undefined if too few students are left. */
  #classToFill(target: ForcedClass | ForcedLesson): ForcedClass | undefined {
    if ("terms" in target) return this.#spare(target) >= 0 ? target : undefined;
    return this.#spareIn(target) >= 0 ? target.classes.find((klass) => this.#joiners(klass) > 0) : undefined;
  }

  /** Negative for a class that has taken more than its own shortfall, for its lesson's sake. */
  #missing(klass: ForcedClass): number {
    return klass.shortfall - lookUp(this.#progress, klass).seated.length;
  }

  #joiners(klass: ForcedClass): number {
    const { seated, possible } = lookUp(this.#progress, klass);
    return Math.min(possible.size, klass.freeSeats - seated.length);
  }

  #spare(klass: ForcedClass): number {
    return lookUp(this.#progress, klass).possible.size - this.#missing(klass);
  }

  #spareIn({ classes, extra }: ForcedLesson): number {
    return sumOf(classes, (klass) => this.#joiners(klass) - this.#missing(klass)) - extra;
  }

  *#seatOne(nextClass: () => ForcedClass | undefined): Choices {
    // A student who has been tried stays out in the later branches, so that no set of students is tried twice.
    const tried: [Set<Applicant>, Applicant][] = [];
    for (let klass = nextClass(); klass && !this.#budget.spent; klass = nextClass()) {
      const { seated, possible } = lookUp(this.#progress, klass);
      const applicant = this.#leastWanted(possible, klass);
      const before = this.#classes(applicant);
      const ruledOut = this.#rivals(applicant, klass);
      possible.delete(applicant);
      tried.push([possible, applicant]);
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
    for (const [possible, applicant] of tried) possible.add(applicant);
  }

  /** Those whom the rules on students no longer let into a class of this course or lesson, each with that class's candidates. */
  #keptOut({ terms, lesson }: ForcedClass): [Set<Applicant>, Applicant][] {
    return [...this.#progress].flatMap(([klass, { possible }]) => {
      if (klass.terms.course !== terms.course && klass.lesson !== lesson) return [];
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
        lastSeat ||
        excludes(applicant.student, other.terms.course, klass.terms.course) ||
        clash(klass, other, this.#blocksOf, this.#order);
      if (other === klass || !isRival) continue;
      const { possible } = lookUp(this.#progress, other);
      const missing = Math.max(0, this.#missing(other) + other.lesson.extra / other.lesson.classes.length);
      if (possible.has(applicant)) rivals.push({ possible, missing });
    }
    return rivals;
  }

  #classes(applicant: Applicant): ForcedClass[] {
    return this.#classesOf.get(applicant) ?? applicant.lockedTo;
  }
}
