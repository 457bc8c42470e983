import { judge } from "../../src/check/check.ts";
import { sumOf } from "../../src/model/collections.ts";
import { asTaught, lessonsByClass } from "../../src/model/lessons.ts";
import { resolveSchool } from "../../src/model/resolve.ts";
import { asksFor, heldIn } from "../../src/model/school.ts";
import { asOpenClass, placements, subsets } from "./placements.ts";

const TIE = 1e-9;
/** No further seat mends a breach of these. */
const STUDENT_RULES = ["R12", "R13", "R14"];

/** The best valid plan of a tiny instance as `{ score, unfairness, timetable }`, the fairest of equals, or null when it has none. */
export function exhaustiveBest(instance, previous?) {
  return exhaustiveBestOf(resolveSchool(instance), previous);
}

/**
 * Tries every placement of the classes with every seating, and lets the checker judge each. It skips only what
 * already breaks a rule, or could not beat the best so far even with no cost for forms and imbalance.
 */
export function exhaustiveBestOf(school, previous?, { anyWillDo = false } = {}) {
  let best = null;
  const gainOf = seatingJudge(school, previous);
  const hasStudentRules = [school.studentsApart, school.studentsTogether, school.tagLimits].flat().length > 0;
  const withNothing = judge(school, { classes: [] }, previous).score;
  const lessons = lessonsByClass(school);
  const withPins = school.classes.filter(({ pinned }) => pinned.length > 0);

  for (const open of placements(school)) {
    if (!withPins.every((pinned) => open.some(({ terms }) => terms === pinned))) continue;
    const options = school.students.map((student) =>
      subsets(open.filter(({ terms }) => asksFor(student, terms.course)))
        .filter((own) => open.every((placed) => own.includes(placed) || !heldIn(placed.terms).includes(student.id)))
        .map((own) => ({ student: student.id, own, gain: gainOf(student, own) }))
        .filter(({ gain }) => gain !== null)
        .sort((first, second) => second.gain - first.gain),
    );
    if (options.some((list) => list.length === 0)) continue;

    const taught = asTaught(open, lessons);
    const sizeLimits = [
      ...open.map((placed) => ({ ...placed.terms, members: [placed] })),
      ...taught.flatMap((members) =>
        lessons.has(members[0].id) ? { ...lessons.get(members[0].id).combination, members } : [],
      ),
    ];
    const seatRest = (seatings, ceiling) => {
      if (best && (anyWillDo || ceiling < best.score + (best.unfairness > 0 ? -TIE : TIE))) return;
      const classes = open.map((placed) =>
        asOpenClass(
          placed,
          seatings.filter(({ own }) => own.includes(placed)).map(({ student }) => student),
        ),
      );
      const toCome = options.slice(seatings.length);
      const hopeless = sizeLimits.some(({ members, minSize, maxSize }) => {
        const seatsIn = ({ own }) => own.filter((placed) => members.includes(placed)).length;
        const size = sumOf(seatings, seatsIn);
        const joiners = toCome.filter((list) => list.some(seatsIn)).length;
        return size > maxSize || size + joiners < minSize;
      });
      if (
        hopeless ||
        (hasStudentRules && judge(school, { classes }).broken.some(({ rule }) => STUDENT_RULES.includes(rule)))
      )
        return;
      const [next] = toCome;
      for (const seating of next ?? []) seatRest([...seatings, seating], ceiling - next[0].gain + seating.gain);
      if (next) return;
      const { valid, score, totals } = judge(school, { classes }, previous);
      const { unfairness } = totals;
      const isBetter = !best || score > best.score + (unfairness < best.unfairness ? -TIE : TIE);
      if (valid && isBetter) best = { score, unfairness, timetable: { classes } };
    };
    const cost = sumOf(taught, (members) => Math.max(...members.map(({ terms }) => terms.cost)));
    seatRest(
      [],
      options.reduce((sum, [first]) => sum + first.gain, withNothing - cost),
    );
    if (best && anyWillDo) break;
  }
  return best;
}

/** What a student earns by sitting in some classes, forms and imbalance aside, or null if R1, R3 or R18 forbids it. */
function seatingJudge(school, previous) {
  const known = new Map();
  const judgeAlone = (student, own) => {
    const classes = own.map(({ terms, blocks }) => ({ id: terms.id, blocks, students: [student.id] }));
    const { broken, scoreParts } = judge({ ...school, students: [student] }, { classes }, previous);
    const lawful = broken.every(({ rule }) => !["R1", "R3", "R18"].includes(rule));
    return lawful ? scoreParts.requests + scoreParts.reserves + scoreParts.changes + scoreParts.fairness : null;
  };
  const earned = (student, own) => {
    const key = `${student.id}/${own.map(({ terms, blocks }) => `${terms.id}@${blocks}`)}`;
    if (!known.has(key)) known.set(key, judgeAlone(student, own));
    return known.get(key);
  };
  return (student, own) => {
    const points = own.length > student.requests.length ? null : earned(student, own);
    return points === null ? null : points - earned(student, []);
  };
}
