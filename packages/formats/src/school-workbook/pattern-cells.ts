// A cell of patterns, such as "1A + 2A; 1B + 2B".
import { type Findings, quote } from "../common/findings.ts";
import { readText } from "../sheets/cell-text.ts";
import type { Names } from "../sheets/names.ts";

/** A block, which is in quotes or else runs to the next sign, and that sign. */
const BLOCK_AND_SIGN = /( *"(?:[^"\\\n]|\\.)*" *(?=[+;\n]|$)|[^+;\n]*)([+;\n]|$)/g;

/** Divides a cell at its signs. The pieces keep their spaces and quotes. */
export function splitPatterns(cell: string): string[][] {
  const patterns: string[][] = [[]];
  for (const [, piece, sign] of cell.matchAll(BLOCK_AND_SIGN)) {
    patterns[patterns.length - 1].push(piece);
    if (sign === "") break;
    if (sign !== "+") patterns.push([]);
  }
  return patterns.filter((pieces) => pieces.join("+").trim() !== "");
}

/** The blocks of one pattern. A plus sign may also be part of a block's name, as in "Mon 1+2". */
export function resolvePattern(pieces: readonly string[], blocks: Names, place: string, findings: Findings): string[] {
  const text = pieces.join("+").trim();
  const [atEverySign, ...others] = [pieces, text.split(/\s\+\s/), [text]].map((parts) =>
    parts.map((part) => blocks.resolve(readText(part.trim()))),
  );
  const isKnown = (names: readonly string[]): boolean => names.every((name) => blocks.find(name) !== undefined);
  const [reading, ...rivals] = [atEverySign, ...others].filter(isKnown);
  if (reading && rivals.some(({ length }) => length !== reading.length)) {
    const message = `${quote(text)} can be read in two ways, as a block has + in its name. Put each block in double quotes.`;
    findings.reject(place, message);
  } else if (!reading && atEverySign.includes("")) {
    findings.reject(place, `${quote(text)} lacks a block beside a plus sign.`);
  } else if (!reading && text.includes(",") && isKnown(text.split(/[,+]/).map(readText))) {
    const advice = "Put + between blocks that the class takes together, and ; between the patterns to choose from.";
    findings.reject(place, `${quote(text)} is unclear. ${advice}`);
  }
  return reading ?? atEverySign;
}
