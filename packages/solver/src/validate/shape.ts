import * as z from "zod";
import { suggest } from "../text/suggest.ts";
import { countOf, listOf, quote } from "../text/words.ts";
import { isRecord, type Path, type Problems } from "./problems.ts";

type Schema = z.core.$ZodType;

const KINDS: Record<string, string> = {
  string: "text in quotes",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
  record: "an object",
};

/**
 * Reports where a value departs from its schema, in a planner's words.
 *
 * Lists and objects are walked here and only single values are left to zod, because zod passes over a key named
 * `__proto__`, reads all of a list before it minds its length, and keeps every issue of a hopeless file in memory.
 */
export function checkShape(schema: Schema, value: unknown, problems: Problems, path: Path = []): void {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  if (def.type === "optional" || def.type === "default") {
    if (value !== undefined) checkShape(def.innerType, value, problems, path);
  } else if (def.type === "union") {
    const option = def.options.find((each) => each._zod.def.type === kindOf(value));
    if (option) checkShape(option, value, problems, path);
    else problems.add(path, mismatch(listOf(def.options.map(expectationOf), "or"), value));
  } else if (def.type === "array" && Array.isArray(value)) {
    if (!checkLength(schema, value.length, problems, path)) return;
    for (const [index, item] of value.entries()) checkShape(def.element, item, problems, [...path, index]);
  } else if (def.type === "object" && isRecord(value)) {
    checkObject(def, value, problems, path);
  } else if (def.type === "record" && isRecord(value)) {
    for (const [key, entry] of Object.entries(value)) checkShape(def.valueType, entry, problems, [...path, key]);
  } else {
    const issue = z.safeParse(schema, value).error?.issues[0];
    if (issue) problems.add(path, describeIssue(issue, value));
  }
}

/** Returns false for a list that is too long to read. */
function checkLength(schema: Schema, length: number, problems: Problems, path: Path): boolean {
  for (const check of schema._zod.def.checks ?? []) {
    const { def } = (check as z.core.$ZodChecks)._zod;
    if (def.check === "min_length" && length < def.minimum) problems.add(path, "The list must not be empty.");
    if (def.check === "max_length" && length > def.maximum) {
      problems.add(path, `The list has ${countOf(length, "item")}, but the limit is ${countOf(def.maximum, "item")}.`);
      return false;
    }
  }
  return true;
}

function checkObject(
  { shape, catchall }: z.core.$ZodObjectDef,
  object: Record<string, unknown>,
  problems: Problems,
  path: Path,
): void {
  for (const key in shape) {
    if (object[key] === undefined && shape[key]._zod.optin) continue;
    checkShape(shape[key], object[key], problems, [...path, key]);
  }
  if (catchall?._zod.def.type !== "never") return;
  for (const key of Object.keys(object)) {
    if (Object.hasOwn(shape, key)) continue;
    const keys = Object.keys(shape).filter((known) => !known.startsWith("$"));
    const meant = suggest(key, keys);
    const hint = meant ? `Did you mean ${quote(meant)}?` : `The keys here are ${listOf(keys, "and", Infinity)}.`;
    problems.add([...path, key], `Unknown key ${quote(key)}. ${hint}`);
  }
}

function describeIssue(issue: z.core.$ZodIssue, value: unknown): string {
  switch (issue.code) {
    case "invalid_type":
      return mismatch(KINDS[issue.expected] ?? issue.expected, value);
    case "too_small":
      if (issue.origin === "string") return "The text must not be empty.";
      return mismatch(issue.inclusive ? `${issue.minimum} or more` : `more than ${issue.minimum}`, value);
    case "too_big":
      return mismatch(`at most ${issue.maximum}`, value);
    case "invalid_value":
      // The version is the only fixed value in our formats.
      if (value === undefined) return `The version is missing. Add "version": ${String(issue.values[0])}.`;
      return `Unknown version: found ${show(value)}, but this release reads version ${String(issue.values[0])}.`;
    default:
      return issue.message;
  }
}

function mismatch(expected: string, value: unknown): string {
  return value === undefined
    ? `This is missing. It must be ${expected}.`
    : `Expected ${expected}, but found ${show(value)}.`;
}

function expectationOf(schema: Schema): string {
  return KINDS[schema._zod.def.type];
}

function kindOf(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

function show(value: unknown): string {
  if (typeof value === "string") return `the text ${quote(value)}`;
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? KINDS[kindOf(value)] : String(value);
}
