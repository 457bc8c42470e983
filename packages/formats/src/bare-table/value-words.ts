// Words that turn up in cells. Patterns match text in lower case, without accents or punctuation.
import type { Mark } from "../choices/marks.ts";
import { wordsOf } from "../choices/vocabulary.ts";

const SUBJECT = new RegExp(
  `\\b(?:${[
    "arts?|band|biolog\\w*|business|ceramics|chemi\\w*|chess|choir|coding|comput\\w*|cooking|dance|design|drama|economics",
    "french|geogra\\w*|german|history|latin|mandarin|math\\w*|musi[ck]\\w*|orchestra|pe|photography|physi[ckq]\\w*",
    "pottery|psycholog\\w*|robot\\w*|science|sociology|spanish|technology|theat(?:re|er)",
    "allemand|espagnol|histoire|chimie|aleman|frances|historia|quimica|fisica|duits|frans|spaans|geschiedenis",
    "fransk\\w?|spansk\\w?|tysk\\w?|historie|kj?emi|fysik\\w?|franzosisch|spanisch|latein|geschichte|kunst|informatik",
  ].join("|")})\\b`,
);
const YES = /^(oui|o|si|sim|tak|vrai|verdadero|waar|sann|sant|selected|t)$/;
const CIRCLE = /^[○◯〇◎]$/;
const NO = /^(non|nee|nei|nao|nie|faux|falso|onwaar|usann|falskt|f)$/;
const NO_CHOICE = new RegExp(
  `^(?:${[
    "free(?: period| block)?|spare|not (?:chosen|selected|attending|ranked)|no (?:selection|request|answer|thanks)|unranked",
    "aucune?|rien|neant|pas de (?:choix|v(?:oe|œ)u)|ningun[oa]?|nada|geen(?: keuze| voorkeur)?|nvt|n v t|inget(?: val)?|fri|frei",
  ].join("|")})$`,
);
const NEGATION = /\b(no|not|never|t|nicht|kein\w*|pas|non|niet|geen|ikke|inte|ej)\b/;
const REQUEST_TYPE = /^(required|requested|req|elective|primary|main|core|compulsory|mandatory|regular|normal|[rep])$/;
const RESERVE_TYPE = /^(a|alt|alternate|alternative|secondary)$/;

export function isSubject(text: string): boolean {
  return SUBJECT.test(wordsOf(text));
}

/** Yes and no in more languages than a full workbook knows. */
export function readYesOrNo(cell: string): Mark | undefined {
  const words = wordsOf(cell);
  return YES.test(words) || CIRCLE.test(cell)
    ? { kind: "request" }
    : NO.test(words) || NO_CHOICE.test(words)
      ? { kind: "no" }
      : undefined;
}

export function saysNoChoice(cell: string): boolean {
  return NO_CHOICE.test(wordsOf(cell));
}

export function isNegative(cell: string): boolean {
  return NEGATION.test(wordsOf(cell));
}

/** The types that school systems give a request: R for required, E for elective, P for primary, A for alternate. */
export function readRequestType(cell: string): Mark | undefined {
  const words = wordsOf(cell);
  return REQUEST_TYPE.test(words) ? { kind: "request" } : RESERVE_TYPE.test(words) ? { kind: "reserve" } : undefined;
}
