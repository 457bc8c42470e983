import * as z from "zod";
import { SCHOOL_LIMITS } from "./limits.ts";

const id = z.string().min(1);
const ids = z.array(id);
const amount = z.number().min(0);
const count = z.int().min(0);

/** What a class inherits from its course, and may override. */
const classTerms = {
  maxSize: z.int().min(1).optional(),
  minSize: count.optional(),
  cost: amount.optional(),
  span: z.int().min(1).optional(),
  blocks: ids.optional(),
  teacher: id.optional(),
  teacherPool: ids.min(1).optional(),
  coTeachers: ids.optional(),
  room: id.optional(),
  patterns: z.array(ids.min(1)).min(1).optional(),
  allYear: z.boolean().optional(),
};

const classSchema = z.strictObject({
  id: id.optional(),
  ...classTerms,
  required: z.boolean().optional(),
  locked: ids.optional(),
  pinned: ids.optional(),
  barred: ids.optional(),
});

const courseSchema = z.strictObject({
  id,
  subject: id.optional(),
  ...classTerms,
  maxPerBlock: count.optional(),
  classes: z.union([count, z.array(classSchema)]).optional(),
});

const reserves = ids.max(SCHOOL_LIMITS.requestsPerStudent).optional();

const requestSchema = z.union([
  id,
  z.strictObject({ course: id, weight: amount.optional(), classWeights: z.record(id, amount).optional(), reserves }),
]);

const studentSchema = z.strictObject({
  id,
  name: z.string().optional(),
  form: z.string().optional(),
  tags: ids.optional(),
  unavailable: ids.optional(),
  reserves,
  requests: z.array(requestSchema).max(SCHOOL_LIMITS.requestsPerStudent).default([]),
});

const weightsSchema = z.strictObject({
  request: amount.optional(),
  reserve: amount.optional(),
  class: amount.optional(),
  form: amount.optional(),
  balance: amount.optional(),
  change: amount.optional(),
  fairness: amount.optional(),
  requestRanks: z.array(amount).min(1).optional(),
  reserveRanks: z.array(amount).min(1).optional(),
});

const studentGroupSchema = z.strictObject({ students: ids, courses: ids.optional() });

const termSchema = z.strictObject({ id, blocks: ids.min(1) });
const teacherSchema = z.strictObject({ id, unavailable: ids.optional(), maxClasses: count.optional() });
const roomSchema = z.strictObject({ id, count: count.optional(), countIn: z.record(id, count).optional() });
const combinedSchema = z.strictObject({ courses: ids, minSize: count.optional(), maxSize: z.int().min(1).optional() });

export const searchSchema = z.strictObject({
  seconds: z.number().positive().optional(),
  runs: z.int().min(1).optional(),
  seed: count.optional(),
});

/** The shape of an instance file, format version 1. `parseInstance` also checks what the ids refer to. */
export const instanceSchema = z.strictObject({
  $schema: z.string().optional().describe("For editors. It is not read"),
  version: z.literal(1),
  name: id.optional(),
  blocks: ids.min(1).max(SCHOOL_LIMITS.blocks),
  maxClasses: count.optional(),
  weights: weightsSchema.optional(),
  lottery: z.boolean().optional(),
  search: searchSchema.optional(),
  subjects: z.array(z.strictObject({ id, maxPerBlock: count.optional() })).optional(),
  courses: z.array(courseSchema),
  students: z.array(studentSchema).max(SCHOOL_LIMITS.students),
  apart: z.array(ids).optional(),
  together: z.array(ids).optional(),
  apartCourses: z.array(ids).optional(),
  studentsApart: z.array(studentGroupSchema).optional(),
  studentsTogether: z.array(studentGroupSchema).optional(),
  tagLimits: z.array(z.strictObject({ tag: id, most: count, courses: ids.optional() })).optional(),
  terms: z.array(termSchema).optional(),
  teachers: z.array(teacherSchema).optional(),
  rooms: z.array(roomSchema).optional(),
  combined: z.array(combinedSchema).optional(),
  before: z.array(ids).optional().describe("Pairs of courses: the earlier, and the later"),
});

/** A valid school, exactly as its JSON file holds it: defaults are not filled in. */
export type Instance = z.infer<typeof instanceSchema>;
