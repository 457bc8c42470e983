import * as z from "zod";

const ids = z.array(z.string());
const count = z.int().min(0);

/** The flags or settings that a table was read with, as a plan remembers them. The solver only passes them on. */
export const readWithSchema = z.object({
  blocks: z.union([count, ids]).optional(),
  maxSize: count.optional(),
  columns: z.record(z.string(), ids).optional().describe("Headers by role, or letters where a header will not do"),
  sheets: ids.optional(),
  take: count.optional(),
  unranked: z.boolean().optional(),
  marks: z.record(z.string(), z.enum(["request", "reserve", "none"])).optional(),
  encoding: z.string().optional(),
  byContent: z
    .boolean()
    .optional()
    .describe("A bare table was read by its content, with ranks and fairness. Otherwise by its headers, without them"),
});
