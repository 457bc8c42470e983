// The header words of English, Danish and German. Patterns match a header's key: lower case, without accents, spaces
// or punctuation, so "Schüler-Nr." is "schulernr".

/** What a header seems to name. `student` is an id or a name, and `counter` an id or the number of the row. */
export type HeaderRole =
  | "id"
  | "counter"
  | "email"
  | "student"
  | "name"
  | "firstName"
  | "lastName"
  | "form"
  | "choice"
  | "reserve"
  | "unavailable"
  | "level"
  | "rank"
  | "weight"
  | "time";

/** Of several columns with one role the strongest is used. A loose match must also be borne out by its cells. */
export const STRENGTH = { loose: 1, fallback: 2, general: 3, specific: 4 } as const;

export interface HeaderMeaning {
  role: HeaderRole;
  strength: number;
}

const STUDENT =
  "(?:student|pupil|learner|candidate|child|elev(?:en|er)?|studerende|kursist|schue?ler(?:in|innen)?|sus)s?";
const NUMBER = "(?:id|idnumber|idno|idnr|no|nr|num|number|nummer|code|kode|ref|kennung)";
const WHOSE = `(?:${STUDENT}|your|dit|din|dein|deine|legal|preferred)?`;
const ORDINALS = [
  "first|forste|foerste|erst(?:e[rs]?)?",
  "second|ande[nt]|zweit(?:e[rs]?)?",
  "third|tredje|tredie|dritt(?:e[rs]?)?",
  "fourth|fjerde|viert(?:e[rs]?)?",
  "fifth|femte|fue?nft(?:e[rs]?)?",
  "sixth|sjette|sechst(?:e[rs]?)?",
];
const ORDINAL = `(?:\\d+(?:st|nd|rd|th|te)?|${ORDINALS.join("|")})`;
const CHOICE = `(?:${[
  "(?:choice|option|elective|course|request|preference|selection|pick|subject)s?|wish(?:es)?|chosen|selected|requested",
  "valg|valgte?|fag|oe?nske(?:r|de|t)?|kursus|kurser",
  "wahl(?:en|pflicht)?|gewae?hlte[rs]?|wue?nsche?|kurse?|fach|fae?cher|wpf?|wpu|ag",
].join("|")})`;
const RESERVE =
  "(?:(?:reserve|backup|fallback|alternate|alternative|substitute)[sr]?|res|alt|alternativ|ersatz|ausweich)";
const PRIORITY = "(?:priority|prioritet|prioritae?t|prio|rank|rang)";
const POSITION = "(?:(?:no|nr)?\\d+|[a-h]|i{1,3}|iv|one|two|three|four|five|six)";
const FORM =
  "(?:form|homeroom|tutorgroup|formgroup|formclass|homeclass|reggroup|registrationgroup|stamm?klasse|stamhold)";

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
const { loose, fallback, general, specific } = STRENGTH;

/** Headers that are nothing but a known term. The first match counts. */
const TERMS: readonly [HeaderRole, number, RegExp][] = [
  ["id", specific, whole(`(?:${STUDENT}|studie|matrikel|admissions?|adm|roll)${NUMBER}`)],
  ["id", general, whole("id|idnumber|idno|idnr|upn|uln|unilogin|sisid|localid|personid")],
  ["id", fallback, whole("userid|username|login|brugernavn|benutzername|kennung")],
  ["counter", general, whole("no|nr|number|nummer|lfdnr|loe?benr")],
  ["email", general, whole(`(?:${WHOSE}|school)e?mail(?:add?resse?)?`)],
  ["student", general, whole(STUDENT)],
  ["firstName", general, whole(`${WHOSE}(?:firstname|first|forename|givenname|fornavne?|vorname|rufname)[sn]?`)],
  ["lastName", general, whole(`${WHOSE}(?:lastname|last|surname|familyname|efternavn|nachname|familienname|zuname)`)],
  ["name", specific, whole(`${WHOSE}(?:fullname|fuldenavn|vollstae?ndigername)|${STUDENT}(?:name|navn)`)],
  [
    "name",
    general,
    whole(`${WHOSE}(?:names?|navne?|namen)\\d?|namevorname|nachnamevorname|vorundnachname|forogefternavn`),
  ],
  ["form", specific, whole(`(?:current)?${FORM}`)],
  ["form", general, whole(`(?:${WHOSE}|current|nuvaerende|aktuelle)(?:class|klasse|kl)(?:name)?`)],
  [
    "form",
    fallback,
    whole("reg|tutor|formtutor|homeroomteacher|advisory|homegroup|group|gruppe|lerngruppe|hold|section"),
  ],
  [
    "time",
    general,
    whole("timestamp|completiontime|submitted(?:at|on)?|submission(?:date|time)|tidsstempel|zeitstempel"),
  ],
  ["time", general, whole("(?:faerdiggorelses|fuldforelses|slut)tidspunkt|fertigstellungszeit|abschlusszeit")],
  ["time", fallback, whole("starttime|starttidspunkt|startzeit|date|time|dato|tidspunkt|datum")],
  ["unavailable", general, whole("(?:unavailable|notavailable)(?:in)?(?:blocks?)?|optaget|nichtverfue?gbar|gesperrt")],
  ["rank", general, whole(`${PRIORITY}|order|(?:request|choice)?type|typ|kind`)],
  ["level", general, whole("(?:course|fag)?(?:level|niveau)|kursart")],
  ["weight", general, whole("weight|vaegt|gewicht(?:ung)?")],
  ["reserve", general, whole(`${ORDINAL}?(?:is)?${CHOICE}?${RESERVE}${CHOICE}{0,2}${POSITION}?`)],
  ["choice", fallback, whole(`subject|${CHOICE}${NUMBER}`)],
  ["choice", general, whole(`${ORDINAL}?${CHOICE}{1,3}(?:name|navn|title|${POSITION})?`)],
  ["choice", general, whole(`${ORDINAL}${PRIORITY}|${PRIORITY}${POSITION}`)],
];

/** Questions and longer headers. These patterns match the words with single spaces between them. */
const PHRASES: readonly [HeaderRole, RegExp][] = [
  ["id", new RegExp(`\\b${STUDENT} ?(?:s )?${NUMBER}\\b`)],
  ["reserve", /\b(reserve|back ?up|fallback|alternat|ersatz|ausweich)/],
  ["choice", new RegExp(`\\b${CHOICE}{1,3}\\b|\\b(choose|select|vaelg|vaelger?|wae?hl(?:e|st))\\b`)],
  ["firstName", /\b(first name|forename|given name|fornavn|vorname)\b(?!.*(last|surname|efternavn|nachname))/],
  ["lastName", /^(?!.*\b(first|for|vor)).*\b(last name|surname|family name|efternavn|nachname)\b/],
  ["name", /\b(name|surname|navn|efternavn|nachname|hedder|heisst)\b/],
  ["form", /\b(class|klasse|homeroom|tutor group|form group|(your|which|what) form)\b/],
];

const RESERVE_REMARK = new RegExp(`\\((?:as |som |als )?${RESERVE} ?${CHOICE}? ?\\d?\\)`, "i");

/** A phrase with one of these words is about something or someone else. */
const ASIDE = new RegExp(
  `\\b(${[
    "why|reasons?|comments?|notes?|how many|number of|total|count|last year|previous|teacher|parent|guardian|school name",
    "hvorfor|begrund\\w*|kommentar\\w*|bemaerkning\\w*|antal|sidste|laerer\\w*|foraeld\\w*",
    "warum|begrue?nd\\w*|bemerkung\\w*|anzahl|letzte\\w*|bisherige\\w*|lehr\\w*|eltern\\w*|erziehungs\\w*",
  ].join("|")})s?\\b`,
);

const TOTAL = "(?:grand|sub)?totals?|sum|summe|count|ialt|antal|anzahl|gesamt(?:summe|ergebnis)?|insgesamt|hovedtotal";
const TOTALS_LABEL = whole(`(?:${TOTAL})(?:${STUDENT}|${CHOICE})?\\d*`);

/** Columns that may hold ticks or small numbers, and yet are no course. */
const NO_COURSE = whole(
  [
    `(?:${TOTAL})(?:${CHOICE}.*)?|(?:numberof|howmany).*|(?:column|unnamed)\\d+`,
    ".*(?:consent|agree|confirm|signature|samtykke|underskrift|einverst|unterschrift).*",
    "age|year|yeargroup|grade|gradelevel|gender|sex|phone|notes?|comments?|remarks?|status|score|points|credits",
    "paid|signed|approved|returned|done|checked|active|sen|send|eal|fsm|pp|iep|ell",
    "alder|argang|kon|betalt|godkendt|bemaerkning(?:er)?|kommentare?r?",
    "alter|jahrgang|stufe|geschlecht|bezahlt|bemerkung(?:en)?",
  ].join("|"),
);

const LONGEST_HEADER = 300;

/** Lower case, without accents or punctuation, and with single spaces. */
export function wordsOf(text: string): string {
  return text
    .slice(0, LONGEST_HEADER)
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/[ßæø#]/g, (letter) => ({ ß: "ss", æ: "ae", ø: "o", "#": " no " })[letter] ?? letter)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

export function keyOf(text: string): string {
  return wordsOf(text).replaceAll(" ", "");
}

/** Google Forms heads each line of a grid question "Question [Line]". */
export function gridLabel(header: string): string | undefined {
  return /\[([^[\]]+)\]$/.exec(header)?.[1];
}

export function meaningOf(header: string): HeaderMeaning | undefined {
  const bare = header.slice(0, LONGEST_HEADER).replace(/\([^()]*\)/g, " ");
  const key = keyOf(gridLabel(header) ?? bare);
  const term = key.length <= 40 && TERMS.find(([, , pattern]) => pattern.test(key));
  // As in "Choice 4 (reserve)".
  if (term && term[0] === "choice" && RESERVE_REMARK.test(header)) return { role: "reserve", strength: general };
  if (term) return { role: term[0], strength: term[1] };
  const words = wordsOf(bare);
  const phrase = !ASIDE.test(words) && PHRASES.find(([, pattern]) => pattern.test(words));
  return phrase ? { role: phrase[0], strength: loose } : undefined;
}

const ORDINAL_WORDS = ORDINALS.map((words) => new RegExp(`^(?:${words})`));

/** The 2 of "Choice 2", "2nd choice" and "Zweitwunsch". */
export function positionIn(text: string): number | undefined {
  const key = keyOf(gridLabel(text) ?? text.replace(/\([^()]*\)/g, ""));
  const digits = /\d+/.exec(key);
  return digits ? Number(digits[0]) : ORDINAL_WORDS.findIndex((word) => word.test(key)) + 1 || undefined;
}

export function isTotalsLabel(cell: string): boolean {
  return /^[acghist]/i.test(cell) && TOTALS_LABEL.test(keyOf(cell));
}

export function couldNameCourse(header: string): boolean {
  return header !== "" && !header.endsWith("?") && !NO_COURSE.test(keyOf(gridLabel(header) ?? header));
}
