import { judge } from "../../src/check/check.ts";
import { asksFor, resolveSchool } from "../../src/model/school.ts";

/** The rules that seating students can still mend. */
const SEATING_RULES = ["R4", "R5"];

const subsets = (items) => product(items.map((item) => [[], [item]])).map((row) => row.flat());
const product = (lists) =>
  lists.reduce((rows, list) => rows.flatMap((row) => list.map((item) => [...row, item])), [[]]);

/** The best valid plan of a tiny instance as `{ score, timetable }`, or null when it has none. */
export function exhaustiveBest(instance, previous?) {
  return exhaustiveBestOf(resolveSchool(instance), previous);
}

/** Tries every placement of the classes with every seating. Only the checker knows the rules and the score. */
export function exhaustiveBestOf(school, previous?) {
  let best = null;
  const placesOf = ({ id, blocks, span }) =>
    subsets(blocks).flatMap((chosen) => (chosen.length === span ? [{ id, blocks: chosen }] : []));

  for (const placement of product(school.classes.map((each) => [null, ...placesOf(each)]))) {
    const open = placement.filter(Boolean);
    const timetableOf = (seatings) => ({
      classes: open.map((placed) => ({
        ...placed,
        students: seatings.filter(({ classes }) => classes.includes(placed.id)).map(({ student }) => student),
      })),
    });
    const empty = judge(school, timetableOf([]), previous);
    if (empty.broken.some(({ rule }) => !SEATING_RULES.includes(rule))) continue;

    // Each student's lawful seatings, with what they earn. Forms and imbalance can only take away from that.
    const earned = ({ scoreParts }) => scoreParts.requests + scoreParts.reserves + scoreParts.changes;
    const options = school.students.map((student) => {
      const wanted = school.classes.filter(({ course }, index) => placement[index] && asksFor(student, course));
      return subsets(wanted.map(({ id }) => id))
        .flatMap((classes) => {
          const seating = { student: student.id, classes };
          const verdict = judge({ ...school, students: [student] }, timetableOf([seating]), previous);
          if (verdict.broken.some(({ students }) => students.includes(student.id))) return [];
          const unseated = judge({ ...school, students: [student] }, timetableOf([]), previous);
          return [{ ...seating, gain: earned(verdict) - earned(unseated) }];
        })
        .sort((first, second) => second.gain - first.gain);
    });
    if (options.some((list) => list.length === 0)) continue;

    const seatRest = (seatings, ceiling) => {
      if (best && ceiling <= best.score) return;
      const next = options[seatings.length];
      if (next) {
        for (const seating of next) seatRest([...seatings, seating], ceiling - next[0].gain + seating.gain);
        return;
      }
      const timetable = timetableOf(seatings);
      const { valid, score } = judge(school, timetable, previous);
      if (valid && (!best || score > best.score)) best = { score, timetable };
    };
    seatRest(
      [],
      options.reduce((sum, [first]) => sum + first.gain, empty.score),
    );
  }
  return best;
}
