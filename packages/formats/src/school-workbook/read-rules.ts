import { quote } from "../common/findings.ts";
import { Names } from "../sheets/names.ts";
import type { Draft, References } from "./read-courses.ts";
import { fieldCalled, type SheetRecord } from "./records.ts";
import { BLOCK_RULES, COURSES_APART, SEAT_RULES, STUDENT_RULES } from "./rule-formats.ts";

/** The classes with ids of their own, and those that go by their course and a number. */
export function classNames(courses: readonly Draft[], courseNames: Names): Names {
  const named = courses.flatMap(({ classes }) => (Array.isArray(classes) ? classes.flatMap(({ id }) => id ?? []) : []));
  return new Names(named, (text) => {
    const suffix = /-\d+$/.exec(text);
    const course = suffix && courseNames.find(text.slice(0, suffix.index));
    return course ? course + suffix[0] : undefined;
  });
}

/** The groups of classes and of courses in the Rules sheet. */
export function readRules(records: readonly SheetRecord[], classes: Names, references: References): Draft {
  const { courses, origins, findings } = references;
  const groups: Record<string, string[][]> = {};
  for (const { values, placeOf } of records) {
    const rule = fieldCalled(String(values.rule), BLOCK_RULES);
    if (!rule) {
      findings.reject(placeOf("rule"), describeUnknownRule(String(values.rule)));
      continue;
    }
    const group = (rule === COURSES_APART ? courses : classes).resolveAll(values.members as string[]);
    const isCourse = (id: string): boolean => !classes.find(id) && courses.find(id) !== undefined;
    if (rule.key === "apart" && group.length > 0 && group.every(isCourse)) {
      const advice = `Name their classes, such as ${quote(`${group[0]}-1`)}, or make the rule ${quote(COURSES_APART.header)}.`;
      findings.reject(placeOf("members"), `These are courses, and ${quote(rule.header)} is for classes. ${advice}`);
    }
    origins.note(group, () => placeOf("members"));
    groups[rule.key] ??= [];
    groups[rule.key].push(group);
  }
  return groups;
}

function describeUnknownRule(text: string): string {
  const elsewhere = fieldCalled(text, SEAT_RULES) ? ` Rules for students go in ${quote(STUDENT_RULES.name)}.` : "";
  const advice = `Write apart or together for classes, or ${COURSES_APART.header} for whole courses.`;
  return `${quote(text)} is not a rule of this sheet. ${advice}${elsewhere}`;
}
