import type { z } from "zod";

/** The value, or undefined when the text is not JSON of that shape. It throws nothing that could quote the text. */
export function parseJson<Value>(text: string, schema: z.ZodType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
