const BREAKS_AND_CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}]+/gu;
const BIDI_CONTROLS = /\p{Bidi_Control}/gu;
const LONE_SURROGATES = /\p{Cs}/gu;

/**
 * Makes text safe to show on one line: it cannot start a new line, steer a terminal, or reverse the text after it.
 *
 * @example
 * plainText("Nordby\r\nBcc: x"); // "Nordby Bcc: x"
 */
export function plainText(text: string): string {
  return text.replace(BREAKS_AND_CONTROLS, " ").replace(BIDI_CONTROLS, "").replace(LONE_SURROGATES, "\ufffd");
}

/** Writes text as JSON's `\uXXXX` escapes, for the characters that `JSON.stringify` leaves as they are. */
export function unicodeEscape(text: string): string {
  return text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
