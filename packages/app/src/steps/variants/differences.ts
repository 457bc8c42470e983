import { formatBlocks, type PlanView, type StudentView } from "@blockplan/formats";

/** A student whose courses, or the times of these, differ between two plans. */
export interface Difference {
  label: string;
  form?: string;
  /** The seats that they have only in the first plan, and only in the second. */
  seats: [string[], string[]];
  /** The requests that the first grants beyond the second. */
  lead: number;
}

/** Who differs, those who win or lose a request first. Classes of one course in the same blocks count as the same. */
export function differencesBetween(first: PlanView, second: PlanView): Difference[] {
  const [inFirst, inSecond] = [first, second].map(
    ({ students }) => new Map(students.map((entry) => [entry.student.id, entry])),
  );
  const seatsOf = (entry?: StudentView): string[] =>
    entry?.classes.map(({ offer, blocks }) => `${offer.course} (${formatBlocks(blocks)})`) ?? [];
  const grantedTo = (entry?: StudentView): number => (entry ? entry.student.requests.length - entry.unmet.length : 0);
  return [...new Map([...inSecond, ...inFirst])]
    .map(([id, { label, student }]): Difference => {
      const [one, other] = [seatsOf(inFirst.get(id)), seatsOf(inSecond.get(id))];
      return {
        label,
        form: student.form,
        seats: [one.filter((seat) => !other.includes(seat)), other.filter((seat) => !one.includes(seat))],
        lead: grantedTo(inFirst.get(id)) - grantedTo(inSecond.get(id)),
      };
    })
    .filter(({ seats }) => seats.flat().length > 0)
    .sort((a, b) => Math.abs(b.lead) - Math.abs(a.lead));
}
