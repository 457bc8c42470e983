import { fold, meansNothing } from "../sheets/cell-text.ts";
import { meaningOf, positionIn, STRENGTH } from "./vocabulary.ts";

/** What a cell says about a course that is named elsewhere: by its column in a grid, or beside it in its row. */
export interface Mark {
  kind: "request" | "reserve" | "no";
  rank?: number;
  /** Whether the user said so, which nothing overrules. */
  isGiven?: boolean;
}

const YES = /^(x+|y|yes|j|ja|true|sand|wahr|v|ok|on|checked|[✓✔✅☑☒✗✘×√•●*+]\uFE0F?)$/u;
const NO = /^(n|false|falsk|falsch|off|unchecked|not selected|☐|0[.,]0+)$/u;
const RANK = /^([1-9]\d?)(?:[.,]0+|\.|st|nd|rd|th)?$/;
const RESERVE = /^[re] ?(\d)?$/;

export function readMark(cell: string): Mark | undefined {
  const text = fold(cell);
  if (YES.test(text)) return { kind: "request" };
  // A question mark is neither yes nor no.
  if (NO.test(text) || (meansNothing(cell) && !text.includes("?"))) return { kind: "no" };
  const rank = RANK.exec(text);
  if (rank) return { kind: "request", rank: Number(rank[1]) };
  if (RESERVE.test(text)) return { kind: "reserve", rank: positionIn(text) };
  const meaning = meaningOf(cell);
  if (!meaning || meaning.strength < STRENGTH.general) return undefined;
  if (meaning.role === "choice") return { kind: "request", rank: positionIn(cell) };
  return meaning.role === "reserve" ? { kind: "reserve", rank: positionIn(cell) } : undefined;
}
