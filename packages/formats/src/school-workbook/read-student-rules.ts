import { type Findings, quote } from "../common/findings.ts";
import type { Names } from "../sheets/names.ts";
import type { Draft, References } from "./read-courses.ts";
import type { Pin } from "./read-pins.ts";
import { didYouMean, fieldCalled, type SheetRecord } from "./records.ts";
import { type GroupKind, SEAT_RULES, type SeatRule, STUDENT_RULES } from "./rule-formats.ts";
import type { StudentNames } from "./student-names.ts";

/** The groups and limits as the instance has them, and the pins and bars, which belong on its classes. */
export type StudentRules = Partial<Record<GroupKind, Draft[]>> & { pins: Pin[] };

export function readStudentRules(
  records: readonly SheetRecord[],
  names: StudentNames,
  tags: Names,
  { courses, origins, findings }: References,
): StudentRules {
  const rules: StudentRules = { pins: [] };
  for (const record of records) {
    const { values, placeOf } = record;
    const rule = ruleOf(record, findings);
    if (!rule) continue;
    const students = names.findAll((values.students ?? []) as string[], placeOf("students"));
    if (rule.key === "pinned" || rule.key === "barred") {
      for (const student of students) rules.pins.push({ kind: rule.key, student, record });
      continue;
    }
    const group = {
      ...(rule.key === "tagLimits" ? { tag: tags.resolve(String(values.tag)), most: values.most } : { students }),
      ...(values.courses !== undefined && { courses: courses.resolveAll(values.courses as string[]) }),
    };
    origins.note(group, ([key]) => placeOf(key));
    const groups = rules[rule.key] ?? [];
    rules[rule.key] = groups;
    groups.push(group);
  }
  return rules;
}

/** A row's rule, if the row fills just the cells that go with it. A cell that was passed over would mislead. */
function ruleOf({ values, placeOf }: SheetRecord, findings: Findings): SeatRule | undefined {
  const text = String(values.rule);
  const rule = fieldCalled(text, SEAT_RULES);
  if (!rule) {
    findings.reject(placeOf("rule"), `${quote(text)} is not a rule for students. ${didYouMean(text, SEAT_RULES)}`);
    return undefined;
  }
  const { needs, allows = [] } = rule;
  const usable = ["rule", "note", ...needs, ...allows];
  const faulty = STUDENT_RULES.fields.filter(({ key }) =>
    key in values ? !usable.includes(key) : needs.includes(key),
  );
  const headers = (keys: readonly string[]): string =>
    STUDENT_RULES.fields.flatMap(({ key, header }) => (keys.includes(key) ? quote(header) : [])).join(" and ");
  const usage = `${quote(rule.header)} needs ${headers(needs)}${allows.length > 0 ? `, and may have ${headers(allows)}` : ""}.`;
  for (const { key, header } of faulty) {
    findings.reject(placeOf(key), `${usage} ${key in values ? "Empty this cell." : `Fill in ${quote(header)}.`}`);
  }
  return faulty.length === 0 ? rule : undefined;
}
