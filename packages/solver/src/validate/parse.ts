import * as z from "zod";
import { type Instance, instanceSchema } from "../model/instance.ts";
import { SCHOOL_LIMITS } from "../model/limits.ts";
import { type Timetable, timetableSchema } from "../model/plan.ts";
import { checkMagnitude } from "./magnitude.ts";
import { asList, isRecord, Problems } from "./problems.ts";
import { checkReferences } from "./references.ts";
import { checkShape } from "./shape.ts";

/**
 * Validates a school, as read from its JSON file.
 *
 * @param options.name - The school's name if the file gives none.
 * @throws InputError with every problem found, each with its place.
 * @example
 * const instance = parseInstance(JSON.parse(text), { name: "Nordby" });
 */
export function parseInstance(value: unknown, options: { name?: string } = {}): Instance {
  const problems = new Problems("the instance", value);
  checkShape(instanceSchema, value, problems);
  if (isRecord(value) && asList(value.students).length <= SCHOOL_LIMITS.students) checkReferences(value, problems);
  problems.throwIfAny();

  const { $schema: _, ...given } = value as z.input<typeof instanceSchema>;
  const students = given.students.map((student) => ({ ...student, requests: student.requests ?? [] }));
  const name = given.name ?? options.name;
  const instance: Instance = { ...given, ...(name ? { name } : {}), students };
  checkMagnitude(instance, problems);
  problems.throwIfAny();
  return instance;
}

const planFileSchema = timetableSchema.omit({ unmet: true }).extend({ version: z.literal(1).optional() });

/**
 * Reads what `checkPlan` and re-planning need of a plan: each class's id, blocks, teacher and students, and any waiting lists.
 *
 * @throws InputError when the value does not have that shape.
 * @example
 * const previous = parseTimetable(JSON.parse(text));
 */
export function parseTimetable(value: unknown): Timetable {
  const problems = new Problems("the plan", value);
  checkShape(planFileSchema, value, problems);
  problems.throwIfAny();
  const { classes, waiting } = value as Timetable;
  return {
    classes: classes.map(({ id, blocks, teacher, students }) => ({
      id,
      blocks,
      ...(teacher && { teacher }),
      students,
    })),
    ...(waiting && { waiting: waiting.map(({ course, students }) => ({ course, students })) }),
  };
}

/** As `parseTimetable`, for a plan to re-plan from. It also takes the unmet requests, which tell who was waiting. */
export function parsePrevious(value: unknown): Timetable {
  const timetable = parseTimetable(value);
  const { data: unmet } = timetableSchema.shape.unmet.safeParse((value as Timetable).unmet);
  return unmet?.length ? { ...timetable, unmet } : timetable;
}
