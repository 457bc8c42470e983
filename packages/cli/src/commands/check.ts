import { formatNumber } from "@blockplan/formats";
import { assertFeasible, checkPlan, countOf, ignoredTeachers, resolveSchool, type Verdict } from "@blockplan/solver";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { type Outcome, UsageError } from "../failure.ts";
import { assertPlanFolder, planPath } from "../plans.ts";
import { readingLines } from "../reading-lines.ts";
import { forEachSchool, openSchools, readWithPlans, type ValidSchool, warningsOf } from "../schools.ts";
import { type TableOptions, toSettings } from "../settings.ts";
import { indent, noticeLines, type Terminal } from "../terminal.ts";

export interface CheckOptions extends TableOptions {
  previous?: string;
}

/** `blockplan check`: validates each school of the file and, given a plan, judges it by the school's rules. */
export async function check(
  file: string,
  plan: string | undefined,
  options: CheckOptions,
  terminal: Terminal,
): Promise<ExitCode> {
  if (options.previous && !plan)
    throw new UsageError("--previous needs a plan to judge: check FILE PLAN --previous OLD");
  const schoolFile = await openSchools(file, toSettings(options));
  if (schoolFile.several) await Promise.all([plan, options.previous].map(assertPlanFolder));

  return forEachSchool(schoolFile, terminal, async (opened, subfolder) => {
    const paths = [plan, options.previous].map((path) => path && planPath(path, subfolder));
    const { school, plans } = await readWithPlans(opened, paths);
    const { instance, assumptions } = school;
    const [timetable, previous] = plans.map((saved) => saved?.timetable);
    const warnings = [
      ...warningsOf(school),
      ...(timetable ? ignoredTeachers(resolveSchool(instance, timetable), timetable) : []),
    ];
    terminal.tell(noticeLines({ assumptions, warnings }, { school: schoolFile.several ? school.name : undefined }));
    const outcome = timetable ? describeVerdict(checkPlan(instance, timetable, { previous })) : checkSchool(school);
    return { ...outcome, data: { ...outcome.data, warnings, assumptions } };
  });
}

function checkSchool({ instance, reading, rivals = [] }: ValidSchool): Outcome {
  assertFeasible({ instance });
  const { classes, terms, teachers, rooms } = resolveSchool(instance);
  // A school that only names a teacher here and there plans no staff, and a count of them would say nothing.
  const plansStaff =
    instance.teachers?.length || classes.some(({ teacherPool, coTeachers }) => teacherPool || coTeachers.length > 0);
  const counts = {
    students: instance.students.length,
    requests: instance.students.reduce((sum, student) => sum + student.requests.length, 0),
    courses: instance.courses.length,
    blocks: instance.blocks.length,
    ...(terms.length > 0 && { terms: terms.length }),
    ...(plansStaff ? { teachers: teachers.length } : {}),
    ...(rooms.length > 0 && { rooms: rooms.length }),
  };
  const size = [
    countOf(counts.students, "student"),
    countOf(counts.requests, "request"),
    countOf(counts.courses, "course"),
    countOf(counts.blocks, "block"),
    ...(counts.terms ? [countOf(counts.terms, "term")] : []),
    ...(counts.teachers ? [countOf(counts.teachers, "teacher")] : []),
    ...(counts.rooms ? [`${countOf(counts.rooms, "kind")} of room`] : []),
  ];
  return {
    exitCode: EXIT.done,
    data: { valid: true, counts, ...(reading && { reading, rivals }) },
    lines: [`The file is valid: ${size.join(", ")}.`, ...(reading ? readingLines(reading, rivals) : [])],
  };
}

function describeVerdict(verdict: Verdict): Outcome {
  const { valid, broken, score, totals } = verdict;
  if (!valid) {
    const lines = broken.map(({ rule, message }) => (rule === "plan" ? message : `${rule}: ${message}`));
    const heading = `The plan is not valid. It has ${countOf(broken.length, "problem")}:`;
    return { exitCode: EXIT.rulesBroken, data: verdict, lines: [heading, ...indent(lines)] };
  }
  const granted = `${formatNumber(totals.granted)} of ${countOf(totals.requests, "request")} granted`;
  const figures = `${granted}, ${countOf(totals.classes, "class")} opened, score ${formatNumber(score)}.`;
  return { exitCode: EXIT.done, data: verdict, lines: ["The plan meets every rule.", figures] };
}
