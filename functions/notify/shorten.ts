import { plainText } from "@blockplan/formats";

/** A user's text on one line of at most so many bytes, cut between characters. */
export function shorten(text: string, bytes: number): string {
  const line = plainText(text);
  if (Buffer.byteLength(line) <= bytes) return line;
  const { read } = new TextEncoder().encodeInto(line, new Uint8Array(bytes - "...".length));
  return `${line.slice(0, read)}...`;
}
