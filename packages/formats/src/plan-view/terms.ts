import type { School, Term } from "@blockplan/solver";
import { formatBlocks } from "./wording.ts";

/** The blocks under one heading of a board or timetable. */
export interface TermView {
  /** Undefined in a school without terms, whose blocks all stand together. */
  name?: string;
  blocks: readonly string[];
}

export function viewTerms({ terms, blocks }: School): TermView[] {
  return terms.length > 0 ? terms.map((term) => ({ name: formatTerm(term), blocks: term.blocks })) : [{ blocks }];
}

/** All blocks in the order of the year, which the school's own list need not follow. */
export function blocksByTerm(school: School): string[] {
  return viewTerms(school).flatMap(({ blocks }) => blocks);
}

/** The terms that hold any of these blocks, in the order of the year. */
export function termsOf({ terms }: School, blocks: readonly string[]): Term[] {
  return terms.filter((term) => term.blocks.some((block) => blocks.includes(block)));
}

export function isAllYear(school: School, blocks: readonly string[]): boolean {
  return school.terms.length > 1 && termsOf(school, blocks).length === school.terms.length;
}

/** "Autumn", "Autumn + Winter" or "All year". It is undefined in a school without terms. */
export function describeTerms(school: School, blocks: readonly string[]): string | undefined {
  return isAllYear(school, blocks) ? "All year" : termsOf(school, blocks).map(formatTerm).join(" + ") || undefined;
}

/** "Tue + Wed", or with terms "1A (Autumn)" and "1A + 2A (all year)". "Autumn Mon" says its term itself. */
export function describeWhen(school: School, blocks: readonly string[]): string {
  const terms = isAllYear(school, blocks) ? "all year" : describeTerms(school, blocks);
  const named = formatBlocks(blocks);
  return terms && !` ${named} `.includes(` ${terms} `) ? `${named} (${terms})` : named;
}

/** What to say of a class where only some of its blocks are in view: "also in Wed" or "all year, also in 2A". */
export function describeOtherBlocks(
  school: School,
  blocks: readonly string[],
  inView: readonly string[],
): string | undefined {
  const others = blocks.filter((block) => !inView.includes(block));
  if (others.length === 0) return undefined;
  if (isAllYear(school, blocks)) return `all year, also in ${formatBlocks(others)}`;
  return `also in ${termsOf(school, blocks).length > 1 ? describeWhen(school, others) : formatBlocks(others)}`;
}

/** A term that is called "1" reads as "Term 1". */
function formatTerm({ id }: Term): string {
  return /^(\d+|[A-Z])$/.test(id) ? `Term ${id}` : id;
}
