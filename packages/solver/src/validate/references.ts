import { append } from "../model/collections.ts";
import { SCHOOL_LIMITS } from "../model/limits.ts";
import { countClasses, defaultClassId } from "../model/school.ts";
import { type Hint, hintFrom } from "../text/suggest.ts";
import { countOf, quote } from "../text/words.ts";
import { asList, asRecord, isName, isRecord, type Path, type Problems } from "./problems.ts";

type Entry = Record<string, unknown>;

/** The ids of one kind, each with what it stands for. */
class Register<Meaning> {
  readonly known = new Map<string, Meaning>();
  /** False when the list of these could not be read. Every mention would then be a second, misleading error. */
  complete: boolean;
  readonly #noun: string;
  readonly #problems: Problems;
  readonly #hint: Hint = hintFrom(this.known);

  constructor(noun: string, complete: boolean, problems: Problems) {
    this.#noun = noun;
    this.complete = complete;
    this.#problems = problems;
  }

  define(id: unknown, meaning: Meaning, path: Path, remark = ""): void {
    if (!isName(id)) return;
    if (!this.known.has(id)) this.known.set(id, meaning);
    else this.#problems.add(path, `The ${this.#noun} id ${quote(id)} is used more than once.${remark}`);
  }

  find(id: unknown, path: Path): Meaning | undefined {
    if (!isName(id)) return undefined;
    const meaning = this.known.get(id);
    if (meaning === undefined && this.complete) {
      this.#problems.add(path, `Unknown ${this.#noun} ${quote(id)}.${this.#hint(id)}`);
    }
    return meaning;
  }

  /** Checks that a list names only known ids, each once. */
  findAll(list: unknown, path: Path): void {
    if (!Array.isArray(list)) return;
    const seen = new Set<unknown>();
    for (const [index, id] of list.entries()) {
      if (!seen.has(id)) this.find(id, [...path, index]);
      else if (isName(id)) this.#problems.add([...path, index], `The ${this.#noun} ${quote(id)} is listed twice.`);
      seen.add(id);
    }
  }
}

interface Context {
  problems: Problems;
  blocks: Register<true>;
  courses: Register<Entry>;
  students: Register<Entry>;
  /** Each class with its course. */
  classes: Register<Entry>;
}

/** Checks that ids are distinct and mean something. It runs on misshapen input too, and skips what it cannot read. */
export function checkReferences(instance: Entry, problems: Problems): void {
  const context: Context = {
    problems,
    blocks: new Register("block", asList(instance.blocks).some(isName), problems),
    courses: new Register("course", Array.isArray(instance.courses), problems),
    students: new Register("student", Array.isArray(instance.students), problems),
    classes: new Register("class", Array.isArray(instance.courses), problems),
  };
  for (const [index, block] of asList(instance.blocks).entries()) context.blocks.define(block, true, ["blocks", index]);
  const subjects = new Register<Entry>("subject", true, problems);
  for (const [key, register] of Object.entries({ subjects, courses: context.courses, students: context.students })) {
    for (const [index, entry] of entriesOf(instance[key])) register.define(entry.id, entry, [key, index, "id"]);
  }
  defineClasses(instance, context);
  for (const [index, course] of entriesOf(instance.courses)) checkCourse(course, ["courses", index], context);
  for (const [index, student] of entriesOf(instance.students)) checkStudent(student, ["students", index], context);
  for (const key of ["apart", "together"]) {
    for (const [index, group] of asList(instance[key]).entries()) context.classes.findAll(group, [key, index]);
  }
}

function defineClasses(instance: Entry, { problems, courses, classes }: Context): void {
  const requesters = new Map<unknown, Entry[]>();
  for (const [, student] of entriesOf(instance.students)) {
    for (const course of requestedBy(student)) append(requesters, course, student);
  }
  let total = 0;
  for (const [index, course] of entriesOf(instance.courses)) {
    const path = ["courses", index, "classes"];
    const count = countClasses(sizingOf(course), requesters.get(course.id)?.length ?? 0);
    total += count;
    if (total > SCHOOL_LIMITS.classes) {
      const limit = countOf(SCHOOL_LIMITS.classes, "candidate class");
      problems.add(path, `With this course's ${countOf(count, "class")}, the school passes the limit of ${limit}.`);
      classes.complete = false;
      return;
    }
    // A repeated course is reported once, and not again for each of its classes.
    const first = isName(course.id) && courses.known.get(course.id) === course;
    for (let position = 0; position < count; position++) {
      const { id } = asRecord(asList(course.classes)[position]);
      if (id !== undefined) classes.define(id, course, [...path, position, "id"]);
      else if (first) {
        const remark = " A class without an id is named after its course and position.";
        classes.define(defaultClassId(String(course.id), position), course, path, remark);
      }
    }
  }
}

function checkCourse(course: Entry, path: Path, { problems, blocks, students }: Context): void {
  blocks.findAll(course.blocks, [...path, "blocks"]);
  for (const [position, entry] of entriesOf(course.classes)) {
    blocks.findAll(entry.blocks, [...path, "classes", position, "blocks"]);
    const lockedPath = [...path, "classes", position, "locked"];
    students.findAll(entry.locked, lockedPath);
    for (const [index, id] of asList(entry.locked).entries()) {
      const student = isName(id) && students.known.get(id);
      if (!student || !isName(course.id)) continue;
      if (requestedBy(student).includes(course.id) || asList(student.reserves).includes(course.id)) continue;
      problems.add(
        [...lockedPath, index],
        `Student ${quote(id)} is locked to this class, but did not ask for ${quote(course.id)}. Add the request, or remove the lock.`,
      );
    }
  }
}

function checkStudent(student: Entry, path: Path, { problems, blocks, courses, classes }: Context): void {
  const requested = requestedBy(student);
  blocks.findAll(student.unavailable, [...path, "unavailable"]);
  courses.findAll(requested, [...path, "requests"]);
  courses.findAll(student.reserves, [...path, "reserves"]);
  for (const [index, course] of asList(student.reserves).entries()) {
    if (!isName(course) || !requested.includes(course)) continue;
    problems.add([...path, "reserves", index], `${quote(course)} is both a request and a reserve. Keep one of them.`);
  }
  for (const [index, { course, classWeights }] of entriesOf(student.requests)) {
    for (const id of Object.keys(asRecord(classWeights))) {
      const place = [...path, "requests", index, "classWeights", id];
      if (id === "") problems.add(place, "A class id must not be empty.");
      const owner = classes.find(id, place)?.id;
      if (!isName(owner) || !isName(course) || owner === course) continue;
      problems.add(place, `${quote(id)} is a class of ${quote(owner)}, but this request is for ${quote(course)}.`);
    }
  }
}

/** The objects of a list, each with its index. */
function* entriesOf(list: unknown): Generator<[number, Entry]> {
  for (const [index, entry] of asList(list).entries()) {
    if (isRecord(entry)) yield [index, entry];
  }
}

function requestedBy(student: Entry): unknown[] {
  const requests = asList(student.requests);
  if (requests.length > SCHOOL_LIMITS.requestsPerStudent) return [];
  return requests.map((request) => (isRecord(request) ? request.course : request));
}

/** What decides a course's number of classes, with the default in place of anything misshapen. */
function sizingOf({ classes, maxSize }: Entry): Parameters<typeof countClasses>[0] {
  const wholeNumber = (value: unknown, least: number): number | undefined =>
    typeof value === "number" && Number.isSafeInteger(value) && value >= least ? value : undefined;
  return { classes: Array.isArray(classes) ? classes : wholeNumber(classes, 0), maxSize: wholeNumber(maxSize, 1) };
}
