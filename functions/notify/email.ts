import { plainText } from "@blockplan/formats";
import type { Link, Notification } from "./notification.ts";
import { shorten } from "./shorten.ts";

/** The files that a person would open, in the order in which they would want them. */
const TITLES = new Map([
  ["report.html", "The report"],
  ["plan.xlsx", "The workbook"],
  ["slips.html", "A slip for each student"],
  ["class-lists.html", "A page for each class"],
  ["seats.csv", "The seats, for the school's own system"],
  ["rejection.txt", "What to fix"],
]);

/** SNS takes fewer than 100 characters, on one line. The names are cut so that the outcome always fits. */
export function emailSubject(notification: Notification): string {
  const { school, season } = notification;
  if (school === null || season === null) return "blockplan: an upload is in the wrong place";
  return `blockplan: ${shorten(school, 36)} (${shorten(season, 16)}): ${outcomeOf(notification)}`;
}

export function emailBody(notification: Notification): string {
  const { school, season, upload, summary, files, superseded, downloadsExpire, jobId } = notification;
  const readable = [...TITLES].flatMap(([name, title]) =>
    files.filter((file) => file.name === name).map((file) => describeLink(title, file)),
  );
  const paragraphs = [
    [school === null ? "An upload is in the wrong place." : `${school}, season ${season}: ${outcomeOf(notification)}.`],
    superseded ? ["A newer upload has replaced this one, and gets a notification of its own."] : [],
    summary,
    ...(readable.length > 0 ? readable : files.map((file) => describeLink("The details", file))),
    downloadsExpire ? [`Download links stop working by ${formatTime(downloadsExpire)}. Console links last.`] : [],
    [`Upload: ${upload}`, `Job: ${jobId}`],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map(plainText).join("\n"))
    .join("\n\n");
}

function outcomeOf({ status, schools: { done, rejected, failed } }: Notification): string {
  const total = done + rejected + failed;
  if (total > 1) return `${done} of ${total} schools planned`;
  return { done: "the plan is ready", rejected: "the upload was rejected", failed: "planning failed" }[status];
}

function describeLink(title: string, link: Link): string[] {
  const download = link.download ? [`Download: ${link.download}`] : [];
  return [`${title} (${link.name})`, ...download, `Console: ${link.console}`, `Bucket: ${link.uri}`];
}

function formatTime(isoTime: string): string {
  return `${isoTime.slice(0, 10)} ${isoTime.slice(11, 16)} UTC`;
}
