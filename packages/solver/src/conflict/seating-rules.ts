import { append, groupBy } from "../model/collections.ts";
import { covers, type StudentGroup } from "../model/school.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { Applicant, ForcedClass } from "./subproblem.ts";

type Rule = StudentGroup & { most?: number };

/** The conditions on who sits with whom (R12 to R14), and the seats that count against them so far. */
export class SeatingRules {
  readonly #barredFrom: Map<string, { class: { id: string } }[]>;
  readonly #together: readonly Rule[];
  /** By student. A rule without `most` keeps its students together. */
  readonly #rulesOf: Map<string, Rule[]>;
  /** For each seat that a rule's students have, its class. */
  readonly #seats = new Map<Rule, ForcedClass[]>();

  constructor(conditions: readonly Condition[]) {
    const limits = ofKind(conditions, "classLimit").map(({ limit }) => limit);
    this.#barredFrom = groupBy(ofKind(conditions, "barred"), ({ student }) => [student.id]);
    this.#together = ofKind(conditions, "studentsTogether").map(({ group }) => group);
    this.#rulesOf = groupBy([...limits, ...this.#together], ({ students }) => students);
  }

  hasGroupsIn(course: string): boolean {
    return this.#together.some((group) => covers(group, course));
  }

  /** Whether a student's seat can keep another out. */
  binds({ student }: Applicant): boolean {
    return this.#rulesOf.has(student.id);
  }

  admits(applicant: Applicant, klass: ForcedClass): boolean {
    if (this.#barredFrom.get(applicant.student.id)?.some((bar) => bar.class.id === klass.terms.id)) return false;
    return this.#rulesOn(applicant, klass).every((rule) => {
      const seats = this.#seats.get(rule) ?? [];
      if (rule.most !== undefined) return seats.filter(({ lesson }) => lesson === klass.lesson).length < rule.most;
      return seats.every((each) => each === klass || each.terms.course !== klass.terms.course);
    });
  }

  clearSeats(): void {
    this.#seats.clear();
  }

  seat(applicant: Applicant, klass: ForcedClass): void {
    for (const rule of this.#rulesOn(applicant, klass)) append(this.#seats, rule, klass);
  }

  /** Takes back the last seat that was given. */
  unseat(applicant: Applicant, klass: ForcedClass): void {
    for (const rule of this.#rulesOn(applicant, klass)) this.#seats.get(rule)?.pop();
  }

  #rulesOn({ student }: Applicant, { terms }: ForcedClass): Rule[] {
    return this.#rulesOf.get(student.id)?.filter((rule) => covers(rule, terms.course)) ?? [];
  }
}
