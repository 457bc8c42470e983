import { blockLimitsOf } from "../model/block-limits.ts";
import { idsOf, sumOf, unique } from "../model/collections.ts";
import { SCHOOL_LIMITS } from "../model/limits.ts";
import { type CandidateClass, type Course, defaultClassId, resolveSchool } from "../model/school.ts";
import { listOfBlocks } from "../text/words.ts";
import { isAway } from "./draft.ts";
import { type Baseline, type Proposal, rankBy, type Trial, withClass } from "./trial.ts";

const MOST_PLACES_TRIED = 6;

/** One more class, for the courses with the most unmet requests first. */
export function addClassProposals(baseline: Baseline): Proposal[] {
  const { draft, reseating } = baseline;
  const courses = rankBy(draft.school.courses, ({ id }) => reseating.waitingFor(id).length);
  return courses.map((course) => () => trialsFor(baseline, course));
}

function trialsFor(baseline: Baseline, course: Course): Trial[] {
  const { draft, reseating } = baseline;
  const terms = spareClass(baseline, course) ?? newClass(baseline, course);
  if (!terms) return [];
  const { id, minSize, maxSize, cost, span, teacher } = terms;
  const edit = { minSize, maxSize, cost, span, blocks: [...terms.blocks], teacher, required: true };
  const instance = withClass(baseline.instance, course, id, edit);
  const atLimit = draft.rooms.length >= draft.school.maxClasses;
  if (atLimit) instance.maxClasses = draft.school.maxClasses + 1;
  const which = draft.roomsFor(course.id).length > 0 ? "one more class" : "a class";
  const proviso = atLimit ? `, above the limit of ${draft.school.maxClasses}` : "";
  const wishes = reseating.wishesAround(course.id);

  return placesFor(baseline, terms).map((blocks) => ({
    change: { kind: "add-class", course: course.id },
    action: `Open ${which} of ${course.id} in ${listOfBlocks(blocks)}${proviso}`,
    instance,
    apply: () => {
      const room = draft.open(terms, blocks);
      const granted = reseating.grantAll(wishes);
      if (granted === 0 || room.students.size === 0) return undefined;
      reseating.evenOut(room);
      return room.students.size >= minSize ? granted : undefined;
    },
  }));
}

/** A closed class of the course that can open by itself, for anyone. */
function spareClass({ draft }: Baseline, course: Course): CandidateClass | undefined {
  const open = draft.roomsFor(course.id).map(({ terms }) => terms);
  return course.classes.find(
    (candidate) =>
      !open.includes(candidate) &&
      candidate.locked.length === 0 &&
      candidate.blocks.length >= candidate.span &&
      !draft.school.together.some((group) => group.includes(candidate.id)),
  );
}

/** A class beyond those on offer: it has the course's terms, and is as long and as large as its last class. */
function newClass({ instance, previous, draft }: Baseline, course: Course): CandidateClass | undefined {
  if (draft.school.classes.length >= SCHOOL_LIMITS.classes) return undefined;
  const taken = new Set([...idsOf(draft.school.classes), ...idsOf(previous?.classes ?? [])]);
  let position = course.classes.length;
  while (taken.has(defaultClassId(course.id, position))) position++;
  const last = course.classes.at(-1);
  const classes = [{ id: defaultClassId(course.id, position), span: last?.span, maxSize: last?.maxSize }];
  const courses = instance.courses.filter(({ id }) => id === course.id).map((entry) => ({ ...entry, classes }));
  return resolveSchool({ ...instance, courses, students: [] }).classes[0];
}

/** The blocks that the limits leave to a new class, those in which the most waiting students are free first. */
function placesFor({ draft, reseating }: Baseline, terms: CandidateClass): string[][] {
  const { school } = draft;
  const withNew = (classes: readonly CandidateClass[]): CandidateClass[] => unique([...classes, terms]);
  const courses = school.courses
    .filter(({ id }) => id === terms.course)
    .map((course) => ({ ...course, classes: withNew(course.classes) }));
  const limits = blockLimitsOf({ ...school, courses, classes: withNew(school.classes) }).filter(({ classes }) =>
    classes.includes(terms),
  );
  const blocksOf = new Map(draft.rooms.map((room) => [room.terms, room.blocks]));
  const hasRoom = (block: string): boolean =>
    limits.every(
      ({ most, classes }) => sumOf(classes, (other) => Number(blocksOf.get(other)?.includes(block) ?? false)) < most,
    );
  const freeStudents = (block: string): number =>
    sumOf(reseating.waitingFor(terms.course), (student) => {
      const place = { blocks: [block] };
      return Number(!isAway(student, place) && draft.clashesOf(student, place).length === 0);
    });
  const ranked = rankBy(terms.blocks.filter(hasRoom), (block) => 1 + freeStudents(block));
  return ranked
    .slice(0, MOST_PLACES_TRIED)
    .map((_, start) => ranked.slice(start, start + terms.span))
    .filter((blocks) => blocks.length === terms.span);
}
