// The numbers and days in a header: which choice it is, and for which time.
import { positionIn, wordsOf } from "../choices/vocabulary.ts";

const ORDINALS = [
  "first|top|premiere?|primer[ao]?|eerste|forste|forsta|erste?[rs]?",
  "second|seconde|deuxieme|segund[ao]|tweede|andre|andra|ande[nt]|zweite?[rs]?",
  "third|troisieme|tercer[ao]?|derde|tredje|dritte?[rs]?",
  "fourth|quatrieme|cuart[ao]|vierde|fjerde|fjarde|vierte?[rs]?",
  "fifth|cinquieme|quint[ao]|vijfde|femte|funfte?[rs]?",
  "sixth|sixieme|sext[ao]|zesde|sjette|sjatte|sechste?[rs]?",
  "seventh",
  "eighth",
  "ninth",
  "tenth",
].map((words) => new RegExp(`\\b(?:${words})(?:\\b|(?=choice|pref|keuze|valg|hands|wahl|wunsch))`));
const COUNTED = /\b(?:choice|option|preference|elective) (one|two|three|four|five|six)\b/;
const COUNTS = ["one", "two", "three", "four", "five", "six"];
const SUFFIXED = /\b(\d{1,2})(?:st|nd|rd|th|e|er|ere|eme|de|ste|a|o)\b(?! (?:grade|year))/;
const NUMBER = /(?<!\d)\d{1,2}(?!\d)/g;

const DAY = [
  "(?:mon|tues|wednes|thurs|fri|satur|sun)days?|mon(?! [cv])|tues?|wed|thu|thurs|fri",
  "(?:lun|mar|mercre|jeu|vendre|same)di|lunes|martes|miercoles|jueves|viernes|s[aá]bado",
  "(?:maan|dins|woens|donder|vrij|zater|m[aå]n|tirs|tis|ons|tors|fre|l[oøö]r)dag|(?:mon|diens|donners|frei|sams)tag|mittwoch",
].join("|");
const PART_OF_DAY = "morning|afternoon|evening|matin|apr[eè]s-midi|ochtend|middag|vormittag|nachmittag";
const PERIOD =
  "block|blokk?|bloc|bloque|period[eo]?|p[eé]riode|session|sessie|sesi[oó]n|(?:time ?)?slot|day|dag|jour|d[ií]a|" +
  "line|round|ronde|rotation|week|hour|cr[eé]neau|pass|[oø]kt|schiene";
const SLOT = new RegExp(
  `(?<!\\p{L})(?:${DAY}|${PART_OF_DAY}|[ap]m(?= (?:workshop|session|activity|class|choice))|\\d\\d?:\\d\\d(?: ?[ap]m)?|(?:${PERIOD})[ _#]*(?:\\d\\d?(?![\\d:]|st|nd|rd|th)|(?<=[ _])[a-h])|` +
    `\\d(?:st|nd|rd|th) (?:${PERIOD})|(?:first|second|third|fourth) (?:${PERIOD}))(?!\\p{L})`,
  "giu",
);

const SLOT_WORD = new RegExp(`^(?:${PERIOD}|weekday|wochentag|tag)$`, "iu");

/** Such as "Day" or "Period", over a column that names one. */
export function isSlotWord(header: string): boolean {
  return SLOT_WORD.test(header);
}

/** The time that a header is about, as it spells it: "Monday", "Period 2" or "Tuesday morning". */
export function slotIn(header: string): string | undefined {
  return header.slice(0, 300).match(SLOT)?.slice(0, 2).join(" ").replaceAll("_", " ");
}

/** The 2 of "Pref2", "第2希望" and "Period 1, second choice". It is a position only if a neighbour has another. */
export function numberIn(header: string): number | undefined {
  const bare = header.slice(0, 300).replace(SLOT, " ");
  const label = /\[([^[\]]+)\]$/.exec(bare)?.[1];
  const versions = [label ?? "", bare.replace(/\([^()]*\)/g, " "), bare];
  return versions.map((text) => findNumber(wordsOf(text))).find((number) => number !== undefined);
}

function findNumber(words: string): number | undefined {
  const ordinals = ORDINALS.map((pattern, at) => ({
    number: at + 1,
    at: words.replace(/\btop (?=\d)/, "    ").search(pattern),
  }));
  const suffixed = SUFFIXED.exec(words);
  if (suffixed) ordinals.push({ number: Number(suffixed[1]), at: suffixed.index });
  const [first] = ordinals.filter(({ at }) => at >= 0).sort((a, b) => a.at - b.at);
  const counted = COUNTS.indexOf(COUNTED.exec(words)?.[1] ?? "") + 1 || undefined;
  const digits = words.match(NUMBER)?.at(-1);
  return first?.number ?? counted ?? (digits ? Number(digits) : /\d/.test(words) ? undefined : positionIn(words));
}

/** What a numbered header says besides its number. Equal for the headers of one series. */
export function stemOf(header: string): string | undefined {
  if (numberIn(header) === undefined) return undefined;
  const words = wordsOf(header).replace(SUFFIXED, "").replace(/\d+/g, "");
  return ORDINALS.reduce((rest, ordinal) => rest.replace(ordinal, ""), words).replaceAll(" ", "");
}
