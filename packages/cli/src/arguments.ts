import { InvalidArgumentError } from "commander";

/** Longer than anyone waits, and short enough for any timer. */
const MOST_SECONDS = 86_400;

/** A parser for a whole number in a range. `Number` alone would also take "", "0x10" and "1.5". */
export function wholeNumber(least: number, most = 1e15): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    const range = value > most ? `from ${least} to ${most}` : `of ${least} or more`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function seconds(text: string): number {
  const value = /^\d*\.?\d+$/.test(text) ? Number(text) : Number.NaN;
  if (value > 0 && value <= MOST_SECONDS) return value;
  throw new InvalidArgumentError(`Give a number of seconds above 0 and up to ${MOST_SECONDS}, such as 30 or 0.5.`);
}

/** An unset shell variable arrives as "", which as a path would quietly mean the current folder. */
export function nonEmpty(text: string): string {
  if (text.trim() === "") throw new InvalidArgumentError("It cannot be empty.");
  if (text.startsWith("--")) throw new InvalidArgumentError("That is the next flag, so the value is missing.");
  return text;
}

/** `5` is a count of blocks, and `Mon 1,Tue 4` names them. */
export function blocks(text: string): number | string[] {
  if (/^[\s\d.+-]*$/.test(text)) return wholeNumber(1)(text.trim());
  const names = text.split(",").map((name) => name.trim());
  if (names.includes("")) throw new InvalidArgumentError("A block's name is missing beside a comma.");
  return names;
}

/** Collects each use of a repeatable flag. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, nonEmpty(text)];
}

export type ColumnChoice = [role: string, header: string];

/** Collects each `--column role=Header`. A header may itself hold "=". */
export function column(text: string, earlier: ColumnChoice[] = []): ColumnChoice[] {
  const match = /^\s*([^=\s]+)\s*=\s*(\S.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write it as role=Header, such as "id=Pupil number".');
  return [...earlier, [match[1], match[2].trim()]];
}

export type MarkChoice = [word: string, meaning: string];

/** Collects each `--mark Word=meaning`. A word may itself hold "=". */
export function mark(text: string, earlier: MarkChoice[] = []): MarkChoice[] {
  const match = /^\s*(\S.*)=\s*(\w+)\s*$/s.exec(text);
  if (!match) throw new InvalidArgumentError('Write it as Word=meaning, such as "Very keen=request".');
  return [...earlier, [match[1].trim(), match[2].toLowerCase()]];
}
