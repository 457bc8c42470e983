import { plainText } from "./plain-text.ts";

/** Markup that is safe to put in the page. Only this file can make one, so a string is always treated as text. */
class Markup {
  readonly #source: string;

  constructor(source: string) {
    this.#source = source;
  }

  toString(): string {
    return this.#source;
  }
}

export type Html = Markup;
export type Content = Html | string | number | false | undefined | readonly Content[];

/**
 * The page's one way to make markup. Every value is escaped unless `html` made it. `false` and `undefined` give nothing.
 * Put quotes around attribute values.
 *
 * @example
 * String(html`<li>${"<b>"}</li>`); // "<li>&#60;b&#62;</li>"
 */
export function html(literals: TemplateStringsArray, ...values: Content[]): Html {
  const pieces = unindent(literals);
  let source = pieces[0];
  for (let index = 0; index < values.length; index++) source += render(values[index]) + pieces[index + 1];
  return new Markup(source);
}

/** The page's own style sheet or script. It takes no values, so no user's text can reach either. */
export function code(literals: TemplateStringsArray): Html {
  return new Markup(literals.raw[0]);
}

/** Nearly all names are, and a large school's pages hold hundreds of thousands. */
const HARMLESS = /^[\w .,:;()+/·À-ž-]*$/;

function render(value: Content): string {
  if (value === false || value === undefined) return "";
  if (value instanceof Markup) return value.toString();
  if (typeof value === "object") return value.map(render).join("");
  const text = String(value);
  if (HARMLESS.test(text)) return text;
  return plainText(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A template is used once for each student, so it is worth remembering. */
const unindented = new WeakMap<TemplateStringsArray, string[]>();

function unindent(literals: TemplateStringsArray): string[] {
  const known = unindented.get(literals);
  if (known) return known;
  const pieces = literals.map((literal) => literal.replace(/\n +/g, "\n"));
  unindented.set(literals, pieces);
  return pieces;
}
