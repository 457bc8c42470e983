/** How many names a sentence spells out before it counts the rest. */
const NAMES_IN_A_SENTENCE = 6;

/** "a", "a and b", "a, b and c", or the first few "and 12 more". */
export function listOf(names: readonly string[], conjunction = "and", most = NAMES_IN_A_SENTENCE): string {
  const shown = names.length > most + 1 ? [...names.slice(0, most), `${names.length - most} more`] : names;
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} ${conjunction} ${shown.at(-1)}`;
}

/** "1 class", "3 classes", "1,200 students". */
export function countOf(count: number, noun: string): string {
  const ending = count === 1 ? "" : noun.endsWith("s") ? "es" : "s";
  const digits = count < 1000 ? String(count) : count.toLocaleString("en");
  return `${digits} ${noun}${ending}`;
}

/** The form of a word that agrees with a list or a count. */
export function agree(subject: number | readonly unknown[], singular: string, plural: string): string {
  return (typeof subject === "number" ? subject : subject.length) === 1 ? singular : plural;
}

/** A value from the input as an error shows it: quoted, so that stray spaces are seen, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

/** Points without the noise of binary fractions. */
export function pointsOf(points: number): string {
  return countOf(Number(points.toPrecision(10)), "point");
}

const MESSAGES_OF_A_KIND = 5;

/** The first few of some warnings of one kind, and a count of the rest. */
export function firstFew(warnings: readonly string[]): string[] {
  const rest = warnings.length - MESSAGES_OF_A_KIND;
  if (rest <= 1) return [...warnings];
  return [...warnings.slice(0, MESSAGES_OF_A_KIND), `There are ${countOf(rest, "more warning")} like the last.`];
}

/** A block as a sentence names it. "In 3" needs the word "block", and "in Mon 1" does not. */
export function blockName(block: string): string {
  return /^(\d+|\p{L})$/u.test(block) ? `block ${block}` : block;
}

export function listOfBlocks(blocks: readonly string[], conjunction = "and"): string {
  return listOf(blocks.map(blockName), conjunction, Infinity) || "no block";
}

/** "1A + 2A or 1B + 2B". */
export function listOfPatterns(patterns: readonly (readonly string[])[]): string {
  return (
    listOf(
      patterns.map((pattern) => pattern.map(blockName).join(" + ")),
      "or",
    ) || "no block"
  );
}

/** "a is", "a and b are both", or "a, b and c are all". */
export function allAre(names: readonly string[]): string {
  return `${listOf(names)} ${["is", "are both"][names.length - 1] ?? "are all"}`;
}
