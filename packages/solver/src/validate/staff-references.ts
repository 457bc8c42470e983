import { countOf } from "../text/words.ts";
import { asList, asRecord, type Entry, entriesOf, isName, type Path, type Problems } from "./problems.ts";
import { Register } from "./register.ts";

/**
 * The most items in a class's list, and in those of all classes. A course's list counts for each class that inherits
 * it, because each is worked through by itself. 500 patterns hold every pair of 30 blocks.
 */
const LIST_LIMITS = {
  patterns: { noun: "pattern", each: 500, inAll: 200_000 },
  teacherPool: { noun: "pool teacher", each: 500, inAll: 500_000 },
  coTeachers: { noun: "co-teacher", each: 50, inAll: 50_000 },
} as const;

type ListKey = keyof typeof LIST_LIMITS;
const LIST_KEYS = Object.keys(LIST_LIMITS) as ListKey[];

/** A candidate class as the file has it. One that is not listed has an empty `own`. */
export interface ClassEntry {
  course: Entry;
  own: Entry;
  /** Where a key is written that the class has or inherits. */
  pathOf(key: string): Path;
}

/** Checks the lists of teachers and of rooms. */
export function checkStaff(instance: Entry, blocks: Register<true>, problems: Problems): void {
  const teachers = new Register<true>("teacher", false, problems);
  for (const [index, { id, unavailable }] of entriesOf(instance.teachers)) {
    teachers.define(id, true, ["teachers", index, "id"]);
    blocks.findAll(unavailable, ["teachers", index, "unavailable"]);
  }
  const rooms = new Register<true>("room", false, problems);
  for (const [index, { id, countIn }] of entriesOf(instance.rooms)) {
    rooms.define(id, true, ["rooms", index, "id"]);
    for (const block of Object.keys(asRecord(countIn))) {
      const path = ["rooms", index, "countIn", block];
      if (!isName(block)) problems.add(path, "A block id must not be empty.");
      blocks.find(block, path);
    }
  }
}

/** Checks the patterns, pool and co-teachers of one course or class. */
export function checkClassLists(entry: Entry, path: Path, blocks: Register<true>, problems: Problems): void {
  for (const key of LIST_KEYS) {
    const { noun, each } = LIST_LIMITS[key];
    const list = asList(entry[key]);
    if (list.length > each) {
      problems.add([...path, key], `The list has ${countOf(list.length, noun)}, but the limit is ${each}.`);
    } else if (key === "patterns") {
      for (const [index, pattern] of list.entries()) blocks.findAll(pattern, [...path, key, index]);
    } else if (list.length > 1) {
      // A teacher need not be listed to be used, so only a repeat is wrong.
      new Register("teacher", false, problems).findAll(list, [...path, key]);
    }
  }
}

export function checkListTotals(classes: readonly ClassEntry[], problems: Problems): void {
  for (const key of LIST_KEYS) {
    const { noun, each, inAll } = LIST_LIMITS[key];
    let total = 0;
    for (const { course, own, pathOf } of classes) {
      const { length } = asList(own[key] ?? course[key]);
      // One that is too long by itself has been reported.
      if (length <= each) total += length;
      if (total <= inAll) continue;
      const message = `With this list, the school's classes pass the limit of ${countOf(inAll, noun)} in all.`;
      problems.add(pathOf(key), `${message} Shorten the lists, or offer fewer classes.`);
      break;
    }
  }
}
