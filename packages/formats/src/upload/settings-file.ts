import { InputError, type InputProblem, searchSchema, suggest } from "@blockplan/solver";
import type { z } from "zod";
import { COLUMN_ROLES, type ReadSettings, settingsSchema } from "../choices/settings.ts";
import { quote, refuse } from "../common/findings.ts";
import { parseJson } from "../common/json.ts";
import { megabytes } from "../common/limits.ts";
import { decodeText } from "../sheets/text.ts";
import { within } from "./school.ts";

const LARGEST_FILE = 1024 * 1024;

/**
 * Reads a `settings.json`.
 *
 * @example
 * parseSettings(new TextEncoder().encode('{ "blocks": 4, "columns": { "form": "House" } }'));
 * @throws InputError with every problem.
 */
export function parseSettings(bytes: Uint8Array): ReadSettings {
  try {
    if (bytes.length > LARGEST_FILE) refuse("file", `The file is larger than ${megabytes(LARGEST_FILE)}.`);
    return checkSettings(parseJson(decodeText(bytes)));
  } catch (error) {
    throw within("settings.json", error);
  }
}

export function checkSettings(value: unknown): ReadSettings {
  const result = settingsSchema.safeParse(value);
  if (!result.success) throw new InputError(result.error.issues.slice(0, 20).flatMap(describeIssue));
  return result.data;
}

function describeIssue(issue: z.core.$ZodIssue): InputProblem[] {
  const place = issue.path.join(".") || "file";
  if (issue.code !== "unrecognized_keys") return [{ place, message: issue.message }];
  const shape = issue.path[0] === "search" ? searchSchema.shape : settingsSchema.shape;
  const known = issue.path[0] === "columns" ? [...COLUMN_ROLES] : Object.keys(shape);
  return issue.keys.slice(0, 20).map((key) => {
    const likely = suggest(key, known);
    const advice = likely ? `Did you mean ${quote(likely)}?` : `The keys are ${known.join(", ")}.`;
    return { place, message: `${quote(key)} is not a known key. ${advice}` };
  });
}
