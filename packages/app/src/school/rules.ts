// Every kind of rule that links students, classes or courses, as a form of lists and numbers that one dialog can show.

import { formatList } from "@blockplan/formats";
import { countOf, type Instance, type RuleId, resolveSchool } from "@blockplan/solver";
import { classIdOf, listClasses, listedClasses, put, unlessEmpty } from "./parts.ts";

export type Pickable = "students" | "classes" | "courses" | "tags" | "subjects";

export interface Rule {
  students?: string[];
  classes?: string[];
  courses?: string[];
  later?: string[];
  tags?: string[];
  subjects?: string[];
  least?: number;
  most?: number;
}

export type RuleField =
  | { key: Pickable | "later"; from: Pickable; label: string; least: number; isSingle?: true }
  | { key: "least" | "most"; label: string; isRequired?: true };

export interface RuleKind {
  title: string;
  /** Its number in the model, by which a conflict names it. */
  id: RuleId;
  fields: RuleField[];
  read(school: Instance): Rule[];
  /** Replaces all rules of the kind. */
  write(school: Instance, rules: Rule[]): void;
  /** The students come as names. */
  say(rule: Rule): string;
}

const all = (items: string[] = []): string => formatList(items);
const scope = (courses?: string[]): string => (courses ? ` in ${all(courses)}` : "");
const several = (from: Pickable, label: string): RuleField => ({ key: from, from, label, least: 2 });
const one = (from: Pickable, label: string, key: Pickable | "later" = from): RuleField => ({
  key,
  from,
  label,
  least: 1,
  isSingle: true,
});
const ONLY_IN: RuleField = {
  key: "courses",
  from: "courses",
  label: "Only in these courses, or else in all",
  least: 0,
};

function onStudentsInClass(key: "pinned" | "barred" | "locked", id: RuleId, title: string, verb: string): RuleKind {
  return {
    title,
    id,
    fields: [{ key: "students", from: "students", label: "Students", least: 1 }, one("classes", "Class")],
    read: ({ courses }) =>
      courses.flatMap((course) =>
        listedClasses(course).flatMap((entry, position) =>
          entry[key]?.length ? { students: entry[key], classes: [classIdOf(course, position)] } : [],
        ),
      ),
    write: (school, rules) =>
      writeToClasses(school, rules, (entry, own) =>
        put(entry, key, unlessEmpty([...new Set(own.flatMap(({ students = [] }) => students))])),
      ),
    say: ({ students, classes }) =>
      `${all(students)} ${verb} ${all(classes)}${key === "locked" ? ", if it runs" : ""}.`,
  };
}

/** Lists the classes that the rules name, and lets `write` set every listed class from the rules that name it. */
function writeToClasses(
  school: Instance,
  rules: Rule[],
  write: (entry: ReturnType<typeof listClasses>[number], own: Rule[]) => void,
): void {
  const named = rules.flatMap(({ classes = [] }) => classes);
  const owners = resolveSchool(school)
    .classes.filter(({ id }) => named.includes(id))
    .map(({ course }) => course);
  for (const course of school.courses) {
    const entries = owners.includes(course.id) ? listClasses(school, course) : listedClasses(course);
    for (const [position, entry] of entries.entries()) {
      write(
        entry,
        rules.filter(({ classes }) => classes?.includes(classIdOf(course, position))),
      );
    }
  }
}

function onStudents(key: "studentsApart" | "studentsTogether", title: string, verb: string): RuleKind {
  return {
    title,
    id: "R13",
    fields: [several("students", "Students"), ONLY_IN],
    read: (school) => school[key] ?? [],
    write: (school, rules) =>
      put(
        school,
        key,
        unlessEmpty(rules.map(({ students = [], courses }) => ({ students, ...(courses && { courses }) }))),
      ),
    say: ({ students, courses }) => `${all(students)} ${verb}${scope(courses)}.`,
  };
}

function onGroup(
  key: "apart" | "together" | "apartCourses",
  from: "classes" | "courses",
  id: RuleId,
  title: string,
  verb: string,
): RuleKind {
  return {
    title,
    id,
    fields: [several(from, from === "classes" ? "Classes" : "Courses")],
    read: (school) => (school[key] ?? []).map((group) => ({ [from]: group })),
    write: (school, rules) => put(school, key, unlessEmpty(rules.map((rule) => rule[from] ?? []))),
    say: (rule) => `${all(rule[from])} ${verb}.`,
  };
}

export const RULE_KINDS: readonly RuleKind[] = [
  onStudents("studentsApart", "Keep students apart", "never share a class"),
  onStudents("studentsTogether", "Keep students together", "get the same class"),
  onStudentsInClass("pinned", "R11", "A student must be in a class", "must be in"),
  onStudentsInClass("barred", "R12", "A student must not be in a class", "must not be in"),
  onStudentsInClass("locked", "R5", "A ready-made class", "must be in"),
  {
    title: "Limit the students with a tag",
    id: "R14",
    fields: [one("tags", "Tag"), { key: "most", label: "Most in one class", isRequired: true }, ONLY_IN],
    read: ({ tagLimits = [] }) => tagLimits.map(({ tag, ...rest }) => ({ tags: [tag], ...rest })),
    write: (school, rules) =>
      put(
        school,
        "tagLimits",
        unlessEmpty(
          rules.map(({ tags = [], most = 0, courses }) => ({ tag: tags[0], most, ...(courses && { courses }) })),
        ),
      ),
    say: ({ tags, most = 0, courses }) =>
      `A class has at most ${countOf(most, "student")} tagged ${all(tags)}${scope(courses)}.`,
  },
  {
    title: "A class must run",
    id: "R10",
    fields: [{ key: "classes", from: "classes", label: "Classes", least: 1 }],
    read: ({ courses }) =>
      courses.flatMap((course) => {
        const classes = listedClasses(course).flatMap(({ required }, position) =>
          required ? classIdOf(course, position) : [],
        );
        return classes.length > 0 ? { classes } : [];
      }),
    write: (school, rules) =>
      writeToClasses(school, rules, (entry, own) => put(entry, "required", own.length > 0 || undefined)),
    say: ({ classes }) => `${all(classes)} must run.`,
  },
  onGroup("apartCourses", "courses", "R7", "Courses in different blocks", "never share a block"),
  onGroup("apart", "classes", "R7", "Classes in different blocks", "never share a block"),
  onGroup("together", "classes", "R8", "Classes in the same block", "run at the same time, or not at all"),
  {
    title: "Teach courses as one lesson",
    id: "R17",
    fields: [
      several("courses", "Courses"),
      { key: "least", label: "Fewest students in a lesson" },
      { key: "most", label: "Seats in a lesson" },
    ],
    read: ({ combined = [] }) =>
      combined.map(({ courses, minSize, maxSize }) => ({ courses, least: minSize, most: maxSize })),
    write: (school, rules) => {
      const combined = rules.map(({ courses = [], least, most }) => ({
        courses,
        ...(least !== undefined && { minSize: least }),
        ...(most !== undefined && { maxSize: most }),
      }));
      put(school, "combined", unlessEmpty(combined));
    },
    say: ({ courses, least, most }) =>
      `${all(courses)} are taught as one lesson${most ? `, with ${countOf(most, "seat")}` : ""}${least ? `, for ${least} or more` : ""}.`,
  },
  {
    title: "One course before another",
    id: "R18",
    fields: [one("courses", "The earlier course"), one("courses", "The later course", "later")],
    read: ({ before = [] }) => before.map(([first, second]) => ({ courses: [first], later: [second] })),
    write: (school, rules) =>
      put(school, "before", unlessEmpty(rules.map(({ courses = [], later = [] }) => [...courses, ...later]))),
    say: ({ courses, later }) => `A student who takes both has ${all(courses)} in an earlier term than ${all(later)}.`,
  },
  {
    title: "Limit a subject's classes in a block",
    id: "R9",
    fields: [one("subjects", "Subject"), { key: "most", label: "Most classes in one block", isRequired: true }],
    read: ({ subjects = [] }) =>
      subjects.flatMap(({ id, maxPerBlock }) => (maxPerBlock ? { subjects: [id], most: maxPerBlock } : [])),
    write: (school, rules) =>
      put(
        school,
        "subjects",
        unlessEmpty(rules.map(({ subjects = [], most }) => ({ id: subjects[0], maxPerBlock: most }))),
      ),
    say: ({ subjects, most = 0 }) => `A block has at most ${countOf(most, "class")} of ${all(subjects)}.`,
  },
  {
    title: "Limit the number of classes",
    id: "R6",
    fields: [{ key: "most", label: "Most classes in all", isRequired: true }],
    read: ({ maxClasses }) => (maxClasses === undefined ? [] : [{ most: maxClasses }]),
    write: (school, rules) => put(school, "maxClasses", rules.at(-1)?.most),
    say: ({ most = 0 }) => `The school opens at most ${countOf(most, "class")}.`,
  },
];

/** What a rule still lacks before it can be saved. */
export function missingFrom({ fields }: RuleKind, rule: Rule): string[] {
  return fields.flatMap((field) => {
    if (!("from" in field))
      return field.isRequired && rule[field.key] === undefined ? `${field.label}: Give a number.` : [];
    return (rule[field.key]?.length ?? 0) < field.least
      ? `${field.label}: Pick ${field.least === 1 ? "one" : "at least two"}.`
      : [];
  });
}
