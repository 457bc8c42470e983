import { append } from "../model/collections.ts";
import { SCHOOL_LIMITS } from "../model/limits.ts";
import { countClasses, defaultClassId } from "../model/school.ts";
import { countOf, quote } from "../text/words.ts";
import { checkCombined, checkOrder } from "./course-links.ts";
import { asList, asRecord, type Entry, entriesOf, isName, isRecord, type Path, type Problems } from "./problems.ts";
import { Register } from "./register.ts";
import { type ClassEntry, checkClassLists, checkListTotals, checkStaff } from "./staff-references.ts";
import { checkAllYear, checkTerms } from "./term-references.ts";

interface Context {
  problems: Problems;
  blocks: Register<true>;
  courses: Register<Entry>;
  students: Register<Entry>;
  /** Each class with its course. */
  classes: Register<Entry>;
  /** A tag exists by some student having it. */
  tags: Register<true>;
}

/** Checks that ids are distinct and mean something. It runs on misshapen input too, and skips what it cannot read. */
export function checkReferences(instance: Entry, problems: Problems): void {
  const context: Context = {
    problems,
    blocks: new Register("block", asList(instance.blocks).some(isName), problems),
    courses: new Register("course", Array.isArray(instance.courses), problems),
    students: new Register("student", Array.isArray(instance.students), problems),
    classes: new Register("class", Array.isArray(instance.courses), problems),
    tags: new Register("tag", Array.isArray(instance.students), problems),
  };
  for (const [index, block] of asList(instance.blocks).entries()) context.blocks.define(block, true, ["blocks", index]);
  const subjects = new Register<Entry>("subject", true, problems);
  for (const [key, register] of Object.entries({ subjects, courses: context.courses, students: context.students })) {
    for (const [index, entry] of entriesOf(instance[key])) register.define(entry.id, entry, [key, index, "id"]);
  }
  for (const [, student] of entriesOf(instance.students)) {
    for (const tag of asList(student.tags).filter(isName)) context.tags.known.set(tag, true);
  }
  const classes = defineClasses(instance, context);
  for (const [index, course] of entriesOf(instance.courses)) checkCourse(course, ["courses", index], context);
  for (const [index, student] of entriesOf(instance.students)) checkStudent(student, ["students", index], context);
  checkGroups(instance, context);
  checkStaff(instance, context.blocks, problems);
  checkListTotals(classes, problems);
  checkTerms(instance, context.blocks, problems);
  checkAllYear(instance, classes, problems);
  checkCombined(instance, context.courses, problems);
  checkOrder(instance, context.courses, problems);
}

function defineClasses(instance: Entry, { problems, courses, classes }: Context): ClassEntry[] {
  const entries: ClassEntry[] = [];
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
      break;
    }
    // A repeated course is reported once, and not again for each of its classes.
    const first = isName(course.id) && courses.known.get(course.id) === course;
    for (let position = 0; position < count; position++) {
      const own = asRecord(asList(course.classes)[position]);
      const { id } = own;
      const pathOf = (key: string): Path =>
        own[key] === undefined ? ["courses", index, key] : [...path, position, key];
      entries.push({ course, own, pathOf });
      if (id !== undefined) classes.define(id, course, [...path, position, "id"]);
      else if (first) {
        const remark = " A class without an id is named after its course and position.";
        classes.define(defaultClassId(String(course.id), position), course, path, remark);
      }
    }
  }
  return entries;
}

function checkCourse(course: Entry, path: Path, context: Context): void {
  context.blocks.findAll(course.blocks, [...path, "blocks"]);
  checkClassLists(course, path, context.blocks, context.problems);
  for (const [position, entry] of entriesOf(course.classes)) {
    context.blocks.findAll(entry.blocks, [...path, "classes", position, "blocks"]);
    checkClassLists(entry, [...path, "classes", position], context.blocks, context.problems);
    checkNamedStudents(entry, course.id, [...path, "classes", position], context);
  }
}

const TIES = { locked: "lock", pinned: "pin" };

/** Checks a class's locked, pinned and barred students. */
function checkNamedStudents(entry: Entry, course: unknown, path: Path, { problems, students }: Context): void {
  students.findAll(entry.barred, [...path, "barred"]);
  const barred = new Set(asList(entry.barred));
  for (const [key, tie] of Object.entries(TIES)) {
    students.findAll(entry[key], [...path, key]);
    for (const [index, id] of asList(entry[key]).entries()) {
      const student = isName(id) && students.known.get(id);
      if (!student || !isName(course)) continue;
      const reject = (fault: string): void =>
        problems.add(
          [...path, key, index],
          `Student ${quote(id)} is ${key} to this class, but ${fault}, or remove the ${tie}.`,
        );
      if (barred.has(id)) reject("also barred from it. Remove the bar");
      if (!choicesOf(student).some(({ courses }) => courses.includes(course))) {
        reject(`did not ask for ${quote(course)}. Add the request`);
      }
    }
  }
}

function checkStudent(student: Entry, path: Path, { problems, blocks, courses, classes, tags }: Context): void {
  blocks.findAll(student.unavailable, [...path, "unavailable"]);
  tags.findAll(student.tags, [...path, "tags"]);
  const lists = choicesOf(student);
  for (const [at, list] of lists.entries()) {
    courses.findAll(list.courses, [...path, ...list.path]);
    for (const [index, course] of list.courses.entries()) {
      const first = lists.findIndex((earlier) => earlier.courses.includes(course));
      if (first === at || !isName(course)) continue;
      const twice = first === 0 ? "both a request and a reserve" : "in two lists of reserves";
      problems.add([...path, ...list.path, index], `${quote(course)} is ${twice}. Keep one of them.`);
    }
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

function checkGroups(instance: Entry, { classes, courses, students, tags }: Context): void {
  for (const [key, register] of Object.entries({ apart: classes, together: classes, apartCourses: courses })) {
    for (const [index, group] of asList(instance[key]).entries()) register.findAll(group, [key, index]);
  }
  for (const key of ["studentsApart", "studentsTogether", "tagLimits"]) {
    for (const [index, rule] of entriesOf(instance[key])) {
      if (key === "tagLimits") tags.find(rule.tag, [key, index, "tag"]);
      else students.findAll(rule.students, [key, index, "students"]);
      courses.findAll(rule.courses, [key, index, "courses"]);
    }
  }
}

/** A student's lists of courses: the requests, and then each list of reserves. One that is too long counts as empty. */
function choicesOf(student: Entry): { path: Path; courses: readonly unknown[] }[] {
  const lists = [{ path: ["requests"] as Path, courses: requestedBy(student) }];
  const add = (path: Path, reserves: unknown): void => {
    if (Array.isArray(reserves) && reserves.length <= SCHOOL_LIMITS.requestsPerStudent)
      lists.push({ path, courses: reserves });
  };
  for (const [index, { reserves }] of entriesOf(lists[0].courses.length > 0 ? student.requests : [])) {
    add(["requests", index, "reserves"], reserves);
  }
  add(["reserves"], student.reserves);
  return lists;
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
