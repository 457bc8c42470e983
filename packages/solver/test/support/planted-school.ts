import { Random } from "../../src/search/random.ts";

const names = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

function shuffled(items, random) {
  const keyed = items.map((item) => ({ item, key: random.next() }));
  return keyed.sort((first, second) => first.key - second.key).map(({ item }) => item);
}

/**
 * A synthetic school built around a plan that no other can beat: it seats every student that is worth a class, in full
 * classes of one size. Returns `{ instance, planted }`.
 *
 * - `students` sit in the planted plan, each in `requests` of the `slots`. A slot is `span` blocks.
 * - Each course has `classesPerCourse` classes of `size` there, or fewer if a slot's worth of classes is left over.
 * - A student's requests all have one of `requestWeights`.
 * - `light` more students ask for the same courses, at a weight that cannot pay for a class.
 * - Every student names `reserves` other courses. `cancelled` of them ask for a course without classes in place of one of
 *   theirs, which they name as a reserve.
 */
export function plantedSchool({
  seed = 1,
  students = 120,
  requests = 2,
  slots = 4,
  span = 1,
  size = 20,
  classesPerCourse = 1,
  requestWeights = [100],
  light = 0,
  reserves = 0,
  cancelled = 0,
  minSize = 0,
  weights = {},
}) {
  const random = new Random(seed);
  const blocks = names("B", slots * span);
  const ids = names("S", students);
  const classCount = (students * requests) / size;
  // Each round of requests has courses of its own, so that nobody gets a course twice.
  const perRound = classCount / requests;
  const coursesOf = new Map(ids.map((id) => [id, []]));
  const slotsOf = new Map(ids.map((id) => [id, shuffled([...Array(slots).keys()], random)]));
  const classes = [];
  for (let round = 0; round < requests; round++) {
    // Students come in cohorts of a class's size that share their slots, and mix with every cohort in the same slot.
    const slotOf = (index) => slotsOf.get(ids[index - (index % size)])[round];
    const bySlot = shuffled([...ids.keys()], random).sort((first, second) => slotOf(first) - slotOf(second));
    for (const [position, group] of shuffled([...Array(perRound).keys()], random).entries()) {
      const course = `C${round + 1}.${Math.floor(position / classesPerCourse) + 1}`;
      const members = bySlot.slice(group * size, (group + 1) * size);
      const slot = slotOf(members[0]);
      classes.push({
        id: `${course}-${(position % classesPerCourse) + 1}`,
        course,
        blocks: blocks.slice(slot * span, (slot + 1) * span),
        students: members.map((index) => ids[index]),
      });
      for (const index of members) coursesOf.get(ids[index]).push(course);
    }
  }

  const courses = [...new Set(classes.map(({ course }) => course))];
  const others = (own, count) =>
    shuffled(
      courses.filter((course) => !own.includes(course)),
      random,
    ).slice(0, count);
  const seated = ids.map((id, index) => {
    const [first, ...rest] = coursesOf.get(id);
    const weight = random.pick(requestWeights);
    const asked = index < cancelled ? ["Cancelled", ...rest] : [first, ...rest];
    return {
      id,
      requests: asked.map((course) => ({ course, weight })),
      reserves: index < cancelled ? [first] : others([first, ...rest], reserves),
    };
  });
  const unseated = names("L", light).map((id) => ({
    id,
    requests: others([], requests).map((course) => ({ course, weight: 5 })),
  }));
  const instance = {
    version: 1,
    blocks,
    weights,
    courses: [...courses.map((id) => ({ id, maxSize: size, minSize, span })), { id: "Cancelled", classes: 0 }],
    students: shuffled([...seated, ...unseated], random),
  };
  return { instance, planted: { classes } };
}
