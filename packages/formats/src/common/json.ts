import { InputError, type InputProblem } from "@blockplan/solver";
import { printParseErrorCode, visit } from "jsonc-parser";
import { quote, refuse } from "./findings.ts";

export interface JsonDocument {
  value: unknown;
  /** Keys that one object has twice. `JSON.parse` would keep the last in silence. */
  repeatedKeys: InputProblem[];
}

/** The deepest thing in a valid file, a class weight in a batch of schools, is 8 levels down. */
const DEEPEST = 32;
const MOST_REPEATED_KEYS = 10_000;

const SYNTAX_ERRORS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: "This is not JSON. Text and keys go in straight double quotes.",
  PropertyNameExpected: "A key in double quotes is expected here. Is there a comma too many before it?",
  ValueExpected: "A value is expected here. Is there a comma too many before it?",
  ColonExpected: "A colon is missing.",
  CommaExpected: "A comma is missing before this.",
  CloseBraceExpected: "A closing } is missing.",
  CloseBracketExpected: "A closing ] is missing.",
  EndOfFileExpected: "There is more text after the end of the JSON.",
  InvalidCommentToken: "JSON has no comments. Remove this one.",
  UnexpectedEndOfString: "The closing quote of this text is missing.",
  InvalidEscapeCharacter: "A backslash in text is written twice.",
  InvalidCharacter: "This text holds a tab or another control character. Remove it.",
};

/** Parses strict JSON, and names the line and column of a syntax error. */
export function parseJsonDocument(text: string): JsonDocument {
  const repeatedKeys: InputProblem[] = [];
  const open: (Set<string> | null)[] = [];
  const place = (line: number, column: number): string => `line ${line + 1}, column ${column + 1}`;
  const enter = (keys: Set<string> | null, line: number, column: number): void => {
    if (open.push(keys) > DEEPEST) refuse(place(line, column), `The JSON is nested more than ${DEEPEST} levels deep.`);
  };
  visit(
    text,
    {
      onObjectBegin: (_offset, _length, line, column) => enter(new Set(), line, column),
      onArrayBegin: (_offset, _length, line, column) => enter(null, line, column),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(key, _offset, _length, line, column, pathOf) {
        const keys = open[open.length - 1];
        if (keys?.has(key)) {
          const message = `The key ${quote(key)} appears twice in one object. Remove one.`;
          repeatedKeys.push({ place: place(line, column), message, path: pathOf() });
          if (repeatedKeys.length === MOST_REPEATED_KEYS) throw new InputError(repeatedKeys.slice(0, 100));
        }
        keys?.add(key);
      },
      onError(code, offset, length, line, column) {
        const isAtEnd = open.length > 0 && text.slice(offset + length).trim() === "" && !/[\]}]/.test(text[offset]);
        const message = SYNTAX_ERRORS[printParseErrorCode(code)] ?? "This is not valid JSON.";
        refuse(place(line, column), isAtEnd ? "The JSON ends too early. Was the file cut off?" : message);
      },
    },
    { disallowComments: true },
  );
  return { value: JSON.parse(text), repeatedKeys };
}

/** For a file that holds one thing, so that a repeated key spoils all of it. */
export function parseJson(text: string): unknown {
  const { value, repeatedKeys } = parseJsonDocument(text);
  if (repeatedKeys.length > 0) throw new InputError(repeatedKeys);
  return value;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
