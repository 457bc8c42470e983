import * as z from "zod";
import { byId, groupBy, unique } from "../model/collections.ts";
import type { Instance } from "../model/instance.ts";
import { hasShape } from "../model/patterns.ts";
import { sameBlocks, type Timetable } from "../model/plan.ts";
import { resolveSchool } from "../model/resolve.ts";
import { asksFor, type CandidateClass, type ClassEntry, countClasses, mustOpen, type School } from "../model/school.ts";

const id = z.string().min(1);

/** What a planner has settled by hand. It is kept beside the school's rules, so that lifting a pin loses none of them. */
export const pinsSchema = z.strictObject({
  places: z.array(z.strictObject({ class: id, blocks: z.array(id) })).describe("Classes that open, in these blocks"),
  closed: z.array(id).describe("Classes that stay closed, unless a rule opens them"),
  seats: z.array(z.strictObject({ student: id, class: id })),
  forbidden: z.array(z.strictObject({ course: id, block: id })),
  cancelled: z.array(id).describe("Courses that do not run, whatever their rules say"),
});

export type Pins = z.infer<typeof pinsSchema>;

export const NO_PINS: Pins = { places: [], closed: [], seats: [], forbidden: [], cancelled: [] };

/**
 * A school with its pins written in as rules. A pin on a class, student or choice that the school lacks has no effect.
 *
 * @param plan - A plan whose classes must stay on offer, as for `resolveSchool`.
 * @example
 * await solve(withPins(instance, { ...NO_PINS, places: [{ class: "Art-1", blocks: ["Mon"] }] }));
 */
export function withPins(instance: Instance, pins: Pins, plan?: Timetable): Instance {
  const pinned = [...pins.places, ...pins.seats].map((pin) => ({ id: pin.class, blocks: [], students: [] }));
  const school = resolveSchool(instance, plan, { classes: pinned });
  const rulesFor = pinsAsRules(school, pins);
  const courses = instance.courses.map((entry, index) => {
    const { classes, demand } = school.courses[index];
    const rules = classes.map(rulesFor);
    if (!rules.some(Boolean) && classes.length === countClasses(entry, demand)) return entry;
    const listed = Array.isArray(entry.classes) ? entry.classes : [];
    return { ...entry, classes: rules.map((added, position) => ({ ...listed[position], ...added })) };
  });
  return { ...instance, courses };
}

function pinsAsRules(school: School, pins: Pins): (candidate: CandidateClass) => ClassEntry | undefined {
  const students = byId(school.students);
  const places = new Map(pins.places.map((pin) => [pin.class, pin.blocks]));
  const closed = new Set(pins.closed);
  const seats = groupBy(pins.seats, (pin) => [pin.class]);
  const forbidden = groupBy(pins.forbidden, ({ course }) => [course]);

  return (candidate) => {
    const { id, course, patterns, barred } = candidate;
    if (pins.cancelled.includes(course)) return { blocks: [], required: false, pinned: [], locked: [] };
    if (closed.has(id) && !mustOpen(candidate)) return { blocks: [] };
    const place = places.get(id);
    if (!place && !seats.has(id) && !forbidden.has(course)) return undefined;
    const isAllowed = (block: string): boolean =>
      (place?.includes(block) ?? true) && !forbidden.get(course)?.some((pin) => pin.block === block);
    const seated = (seats.get(id) ?? []).flatMap((pin) => students.get(pin.student) ?? []);
    const pinned = seated.filter((student) => asksFor(student, course) && !barred.includes(student.id));
    return {
      blocks: candidate.blocks.filter(isAllowed),
      ...(place && { required: true }),
      ...(place && patterns && hasShape(candidate, place) && { patterns: [place] }),
      ...(pinned.length > 0 && { pinned: unique([...candidate.pinned, ...pinned.map((student) => student.id)]) }),
    };
  };
}

/** The pins after a change by hand: without those that it overturned, and with one on each class that it opened or moved. */
export function pinsAfter(pins: Pins, before: Timetable, after: Timetable): Pins {
  const [was, is] = [byId(before.classes), byId(after.classes)];
  const pinned = new Set(pins.places.map((pin) => pin.class));
  const places = after.classes
    .filter(({ id, blocks }) => pinned.has(id) || !sameBlocks(blocks, was.get(id)?.blocks ?? []))
    .map(({ id, blocks }) => ({ class: id, blocks }));
  return {
    ...pins,
    places,
    closed: pins.closed.filter((id) => !is.has(id)),
    seats: pins.seats.filter((pin) => is.get(pin.class)?.students.includes(pin.student)),
  };
}

/** Keeps the closed classes of some courses closed. Pinning only the one that was closed would let its twin open. */
export function withNoMoreClasses(pins: Pins, school: School, plan: Timetable, courses: readonly string[]): Pins {
  const open = byId(plan.classes);
  const spare = school.classes.filter(({ id, course }) => courses.includes(course) && !open.has(id));
  return { ...pins, closed: unique([...pins.closed, ...spare.map(({ id }) => id)]) };
}
