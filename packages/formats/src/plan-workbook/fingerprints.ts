/**
 * Something that a workbook said when it was written. Knowing these lets the reader tell a planner's edit from a cell
 * that is merely out of date, such as a class that has moved but still stands in its old column.
 */
export type Fact =
  | readonly [kind: "placed", classId: string, block: string]
  | readonly [kind: "seated", classId: string, student: string]
  | readonly [kind: "class" | "student" | "pool", id: string]
  | readonly [kind: "teacher", classId: string, teacher: string]
  | readonly [kind: "column", sheet: string, header: string]
  | readonly [kind: "cell", sheet: string, rowKey: readonly string[], header: string, text: string]
  | readonly [kind: "detail", id: string, column: string, text: string];

const HEADING = "blockplan uses this sheet to recognise your edits. Format 1.";
const PER_ROW = 100;

/** A set of facts, kept as hashes: they go on a hidden sheet, where no names should be left behind. */
export class Fingerprints {
  readonly #hashes: Set<string>;

  /** Starts from the rows that `toRows` made, or empty. */
  constructor(rows: readonly string[][] = []) {
    this.#hashes = new Set(rows.slice(1).flatMap((row) => row[0]?.split(" ") ?? []));
  }

  add(...fact: Fact): void {
    this.#hashes.add(hash(fact));
  }

  has(...fact: Fact): boolean {
    return this.#hashes.has(hash(fact));
  }

  toRows(): string[][] {
    const hashes = [...this.#hashes].sort();
    const rows = [[HEADING]];
    for (let start = 0; start < hashes.length; start += PER_ROW) {
      rows.push([hashes.slice(start, start + PER_ROW).join(" ")]);
    }
    return rows;
  }
}

/** 48 bits, from two multiply-and-shift lanes: a false match is about one look-up in a billion at the size limits. */
function hash(fact: Fact): string {
  const text = JSON.stringify(fact);
  let high = 0x811c9dc5;
  let low = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    high = Math.imul(high ^ (high >>> 15) ^ text.charCodeAt(index), 0x85ebca6b);
    low = Math.imul(low ^ (low >>> 13) ^ text.charCodeAt(index), 0xc2b2ae35);
  }
  return ((high >>> 16) * 2 ** 32 + (low >>> 0)).toString(36);
}
