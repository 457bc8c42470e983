// Choices that are made for each day, or period, tie their courses to that day's block.
import { DEFAULT_MAX_SIZE, type Instance } from "@blockplan/solver";
import { blockNames } from "../choices/defaults.ts";
import type { Entry } from "../choices/entries.ts";
import type { Choice } from "../choices/row-choices.ts";
import { type ReadSettings, settingName } from "../choices/settings.ts";
import { type Findings, quote, some } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { tally } from "./profile.ts";

type Course = Instance["courses"][number];

/** The day or period of each choice that has one. */
export type SlotOf = ReadonlyMap<Choice, string>;

/** If this share of the students name one course for two days, they mean to have it twice. */
const TWICE = 0.05;

/** A student has a course once, so one that is wanted on several days becomes a course for each. Says whether any did. */
export function separateRepeats(entries: readonly Entry[], slotOf: SlotOf, findings: Findings): boolean {
  const differs = (choice: Choice, other: Choice): boolean =>
    slotOf.has(choice) &&
    slotOf.has(other) &&
    slotOf.get(choice) !== slotOf.get(other) &&
    fold(choice.course) === fold(other.course);
  const repeating = entries.filter(({ choices }) =>
    choices.some((choice) => choices.some((other) => differs(choice, other))),
  );
  if (repeating.length < Math.max(2, TWICE * entries.length)) return false;
  const slotsByCourse = new Map<string, Set<string>>();
  for (const [{ course }, slot] of slotOf)
    slotsByCourse.set(fold(course), (slotsByCourse.get(fold(course)) ?? new Set<string>()).add(slot));
  for (const [choice, slot] of slotOf)
    if (slotsByCourse.get(fold(choice.course))?.size !== 1) choice.course += ` (${slot})`;
  findings.assume("Students name the same course for several times, so it is a course of its own at each.");
  return true;
}

/** The block of each slot: the one of its name or, if there are as many of each, the one in its place. */
export function matchBlocks(
  slots: readonly string[],
  { blocks }: ReadSettings,
  findings: Findings,
): Map<string, string> {
  const names = blocks === undefined ? slots : blockNames(blocks);
  const isAlike = (slot: string, name: string): boolean =>
    fold(slot).startsWith(fold(name)) || fold(name).startsWith(fold(slot));
  const byName = slots.map(
    (slot) =>
      names.find((name) => fold(name) === fold(slot)) ?? names.find((name) => !/\d$/.test(name) && isAlike(slot, name)),
  );
  const matched =
    !byName.includes(undefined) && new Set(byName).size === slots.length
      ? byName
      : names.length === slots.length
        ? names
        : [];
  if (matched.length > 0) {
    findings.assume(
      `The choices are made for each of ${some(slots.map(quote))}, and a course runs only when it is asked for.`,
    );
  } else {
    const message = `The choices are made for each of ${some(slots.map(quote))}, but these are not the blocks, so any course may run in any block.`;
    findings.warn("unused settings", settingName("blocks"), message);
  }
  return new Map(matched.map((block = "", at) => [slots[at], block]));
}

/** Limits each course to the blocks for which it is named, with enough classes for the demand in each. */
export function tieCourses(
  courses: readonly Course[],
  named: readonly [course: string, block: string][],
  blocks: readonly string[],
): Course[] {
  const demand = tally(named.map((pair) => pair.join("\n")));
  return courses.map((course) => {
    const own = blocks.filter((block) => demand.has(`${course.id}\n${block}`));
    const classesIn = (block: string): number =>
      Math.ceil((demand.get(`${course.id}\n${block}`) ?? 0) / (course.maxSize ?? DEFAULT_MAX_SIZE));
    const classes = own.reduce((sum, block) => sum + classesIn(block), 0);
    return {
      ...course,
      ...(own.length > 0 && own.length < blocks.length && { blocks: own }),
      ...(own.length > 1 && { classes }),
    };
  });
}
