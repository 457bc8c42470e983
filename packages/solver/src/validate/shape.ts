import { z } from "zod";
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
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) {
    if (value !== undefined) checkShape(schema.unwrap(), value, problems, path);
  } else if (schema instanceof z.ZodUnion) {
    const option = schema.options.find((each) => each._zod.def.type === kindOf(value));
    if (option) checkShape(option, value, problems, path);
    else problems.add(path, mismatch(listOf(schema.options.map(expectationOf), "or"), value));
  } else if (schema instanceof z.ZodArray && Array.isArray(value)) {
    checkList(schema, value, problems, path);
  } else if (schema instanceof z.ZodObject && isRecord(value)) {
    checkObject(schema, value, problems, path);
  } else if (schema instanceof z.ZodRecord && isRecord(value)) {
    for (const [key, entry] of Object.entries(value)) checkShape(schema.valueType, entry, problems, [...path, key]);
  } else {
    const issue = z.safeParse(schema, value).error?.issues[0];
    if (issue) problems.add(path, describeIssue(issue, value));
  }
}

function checkList(schema: z.ZodArray, list: unknown[], problems: Problems, path: Path): void {
  const { minimum = 0, maximum = Infinity } = schema._zod.bag as { minimum?: number; maximum?: number };
  if (list.length < minimum) problems.add(path, "The list must not be empty.");
  if (list.length > maximum) {
    problems.add(path, `The list has ${countOf(list.length, "item")}, but the limit is ${countOf(maximum, "item")}.`);
    return;
  }
  for (const [index, item] of list.entries()) checkShape(schema.element, item, problems, [...path, index]);
}

function checkObject(schema: z.ZodObject, object: Record<string, unknown>, problems: Problems, path: Path): void {
  const { shape, catchall } = schema.def;
  for (const key in shape) checkShape(shape[key], object[key], problems, [...path, key]);
  if (!(catchall instanceof z.ZodNever)) return;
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
