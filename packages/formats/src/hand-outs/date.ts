import { refuse } from "../common/findings.ts";

// The month is in words, since 03/04 is a different day on each side of the Atlantic.
const LONG_DATE = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

/** Today where the program runs, as YYYY-MM-DD. */
export function today(): string {
  const now = new Date();
  return isoDay(new Date(Date.UTC(now.getFullYear(), now.getMonth(), now.getDate())));
}

/** The day of a moment in UTC, as YYYY-MM-DD. */
export function isoDay(moment: Date): string {
  return moment.toISOString().slice(0, 10);
}

/**
 * @throws InputError when there is no such day.
 * @example
 * formatDay("2027-03-01"); // "1 March 2027"
 */
export function formatDay(day: string): string {
  const midnight = new Date(day);
  if (Number.isNaN(midnight.getTime()) || isoDay(midnight) !== day) {
    refuse("date", 'This must be a day of the calendar, written like "2027-03-01".');
  }
  return LONG_DATE.format(midnight);
}
