// What an edit would come to, in the planner's words.

import { formatList } from "@blockplan/formats";
import { countOf, type Edit, groupBy, type SeatChange } from "@blockplan/solver";

/** "+2 requests", "−1 request" or "No request lost". */
export function describeGain({ granted, seats }: Edit): string {
  if (granted !== 0) return signedCount(granted, "request");
  const lost = seats.filter(isLoss).length;
  return lost > 0 ? `${lost} gained, ${lost} lost` : "No request lost";
}

export function signedCount(count: number, noun: string): string {
  return `${count < 0 ? "−" : "+"}${countOf(Math.abs(count), noun)}`;
}

export function toneOf({ granted }: Edit): "gain" | "loss" | "even" {
  return granted > 0 ? "gain" : granted < 0 ? "loss" : "even";
}

/** "3 gained, 1 lost, 12 change class" */
export function describeUpset({ seats, closed }: Edit, subject?: string): string {
  const others = closed.filter((id) => id !== subject);
  const counts: [count: number, ofOne: string, ofSeveral?: string][] = [
    [seats.filter(({ isRequest, from }) => isRequest && !from).length, "gained"],
    [seats.filter(isLoss).length, "lost"],
    [seats.filter(({ isRequest, from }) => !isRequest && !from).length, "gets a reserve", "get a reserve"],
    [seats.filter(({ from, to }) => from && to).length, "changes class", "change class"],
  ];
  const parts = counts
    .filter(([count]) => count > 0)
    .map(([count, ofOne, ofSeveral = ofOne]) => `${count} ${count === 1 ? ofOne : ofSeveral}`);
  return (
    [...parts, ...(others.length > 0 ? [`${formatList(others)} would close`] : [])].join(", ") || "Nobody changes class"
  );
}

/** A sentence for each student whom an edit touches, `first` before the others. */
export function describeSeats({ seats }: Edit, first: string, nameOf: (id: string) => string): string[] {
  const say = ({ from, to }: SeatChange): string =>
    from && to ? `goes from ${from} to ${to}` : to ? `joins ${to}` : `leaves ${from}`;
  return [...groupBy(seats, ({ student }) => [student])]
    .sort(([a], [b]) => Number(b === first) - Number(a === first))
    .map(
      ([student, own]) =>
        `${nameOf(student)} ${formatList(own.toSorted((a, b) => Number(!a.to) - Number(!b.to)).map(say))}.`,
    );
}

function isLoss({ isRequest, to }: SeatChange): boolean {
  return isRequest && !to;
}
