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
