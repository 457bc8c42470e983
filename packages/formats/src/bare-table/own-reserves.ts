// Gives each question one request, and each request its own reserves.
import type { Entry } from "../choices/entries.ts";
import type { Choice } from "../choices/row-choices.ts";
import { fold } from "../sheets/cell-text.ts";
import type { Questions } from "./questions.ts";

/** The day or period that a choice is for, as its header or its row says. */
export function slotOf(
  { sheet, columns }: Entry,
  { row, column }: Choice,
  { slots, slotNames }: Questions,
): string | undefined {
  const [block] = columns.block;
  if (!block) return slots.get(column);
  return slotNames.get(fold(sheet.rows[row][block.index] ?? ""));
}

export function applyQuestions(entry: Entry, questions: Questions): void {
  const { groups, owners, onlyCounts } = questions;
  const { choices, columns } = entry;
  rankInOrder(choices, questions);
  const wished = choices.filter(({ isReserve }) => !isReserve);
  const named = choices.filter(({ isReserve }) => isReserve);
  const isByRow = columns.block.length > 0;
  const groupOf = (choice: Choice): unknown =>
    isByRow ? slotOf(entry, choice, questions) : groups.find((group) => group.includes(choice.column));
  const firstOf = (group: unknown): Choice | undefined =>
    group === undefined ? undefined : wished.find((other) => groupOf(other) === group);

  for (const choice of wished) {
    const first = firstOf(groupOf(choice));
    if (first && (choice.rank ?? 0) > (first.rank ?? Infinity))
      Object.assign(choice, { isReserve: true, standsInFor: first });
  }
  for (const choice of named) {
    const isBesideRequest = columns.choice.length === 1 && choices.some(({ row }) => row !== choice.row);
    const isOwner = ({ row, column }: Choice): boolean | undefined =>
      isBesideRequest ? row === choice.row : owners.get(choice.column)?.includes(column);
    choice.standsInFor = isByRow ? firstOf(groupOf(choice)) : wished.find(isOwner);
  }
  const requests = wished.filter(({ isReserve }) => !isReserve);
  if (isByRow || groups.length > 0 || onlyCounts) {
    // Monday's first choice is no more wanted than Tuesday's.
    for (const request of requests) request.rank = undefined;
    requests.sort((a, b) => a.row - b.row || a.column - b.column);
  }
  entry.choices = [...requests, ...wished.filter(({ isReserve }) => isReserve), ...named];
}

function rankInOrder(choices: Choice[], { positions, hasOrderedLists }: Questions): void {
  const firstNumbered = positions.size > 0 ? Math.min(...positions.keys()) : 0;
  for (const [at, choice] of choices.entries()) {
    if (hasOrderedLists && !choice.isReserve) choice.rank = at + 1;
    // An option group that stands before "Choice 1" is no less wanted than that.
    else if (choice.column < firstNumbered) choice.rank ??= 0;
  }
  choices.sort((a, b) => (a.rank ?? Number.MAX_VALUE) - (b.rank ?? Number.MAX_VALUE));
}
