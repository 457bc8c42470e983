// Words that hint at a column's role, in English, French, Spanish, Dutch, Norwegian and Swedish, with some Danish and
// German. Unlike the terms that a full workbook goes by, they count only together with the column's values.
// Patterns match text in lower case, without accents or punctuation.
import {
  gridLabel,
  type HeaderMeaning,
  type HeaderRole,
  keyOf,
  meaningOf,
  STRENGTH,
  wordsOf,
} from "../choices/vocabulary.ts";
import type { POINTS } from "./evidence.ts";

/** How plainly a header speaks of courses, or of something else. */
export type Topic = keyof typeof POINTS.header;

const whole = (...patterns: string[]): RegExp => new RegExp(`^(?:${patterns.join("|")})$`);
const anyWord = (...patterns: string[]): RegExp => new RegExp(`(?<![a-z])(?:${patterns.join("|")})(?![a-z])`);

const PERSON =
  "(?:student|stu|std|camper|participant|applicant|attendee|member|person|scout|kid|user|eleve|etudiante?|" +
  "alumn[oa]a?|estudiante|participante|leerling|deelnemer|elev|deltaker|deltagare|teilnehmer(?:in)?)s?";
const OF = "(?:del?|dela|du|van)?l?";
const OF_PERSON = `(?:${OF}${PERSON})?`;
const NUMBER = "(?:id|no?|nr|num|number|numero|nummer|code|codigo|identifiant)";
const OFFERING =
  "(?:course|elective|subject|module|workshop|activit(?:y|ie|e)|club|project|seminar|topic|exploratory|enrichment|" +
  "cours|matiere|atelier|projet|specialite|sujet|asignatura|optativa|materia|taller|actividad|proyecto|" +
  "(?:keuze)?vak(?:ken)?|cursus|activiteit(?:en)?|(?:valg|program)?fag|(?:wahl)?(?:fach|kurs)|projekt|prosjekt|amne|aktivitet)(?:e?s|er)?";
const PREFERENCE =
  "(?:choice|pref|preference|preferred|wish|rank|priority|v(?:oe|œ)ux?|choix|souhait|opcion|eleccion|preferencia|prioridad|" +
  "keuze|voorkeur|wens|valg|val|onske|onskemal|prioritet|prio|wahl|wunsch)(?:e?s)?";
const RESERVE =
  "(?:reserves?|reserva|reserv(?:val)?|reserve(?:keuze|vak|valg|fag)|back ?ups?|fallback|alt|alternat(?:es?|i[vf][eao]?s?)|" +
  "remplacement|secours|suplente|ersatz[a-z]*)";

/** Headers that are nothing but such a word. The first match counts. */
const TERMS: readonly [HeaderRole, RegExp][] = [
  [
    "id",
    whole(
      `${PERSON}${NUMBER}|${NUMBER}${OF}${PERSON}|sid|matricule|matricula|identifiant|dni|stamnummer`,
      "personnummer|reg(?:istration)?(?:no|number)",
    ),
  ],
  ["email", whole("courriel|adressee?mail|correo(?:electronico)?|emailadres|epost(?:adresse?)?")],
  ["student", whole(PERSON)],
  ["firstName", whole(`(?:prenoms?|voornaam|roepnaam|fornamn|fname)${OF_PERSON}`)],
  ["lastName", whole(`(?:nomdefamille|apellidos?|achternaam|etternavn|efternamn|lname)${OF_PERSON}`)],
  [
    "name",
    whole(
      `(?:nom|nombre|naam|namn)(?:complet|completo|(?:et)?prenom|yapellidos?)?${OF_PERSON}|${PERSON}(?:name|naam|namn)`,
      "apellidosynombre|volledigenaam|fulltnavn",
    ),
  ],
  ["form", whole("classe|division|grupo|clase|klas|stamklas|stamgroep|mentorgroep|klass|basisgruppe")],
  ["time", whole("horodateur|horodatage|marcatemporal|tijdstempel|tidsmerke|tidsstampel|tidstampel|heuredefin")],
  [
    "rank",
    whole(
      "ordre|priorite|orden|prioridad|volgorde|prioriteit|rangering|ranking|(?:req|course)(?:type|priority)|(?:choice|preference)(?:rank|order)",
    ),
  ],
];

const NAMES_OFFERING = anyWord(OFFERING, "study|learn|class(?:es)? .*(?:take|attend|join)");
const NAMES_PREFERENCE = new RegExp(`${anyWord(PREFERENCE).source}|[a-z](?:keuze|valg|handsval|wunsch|wahl)\\b`);
const NAMES_RESERVE = anyWord(RESERVE);
const NAMES_CODE = new RegExp(`${OFFERING} ?(?:${NUMBER}|krz|kurzel)$|^${NUMBER} (?:de |du )?${OFFERING}$`);
const NAMES_FORM = anyWord("home ?room|tutor|advisory|(?:your|which|what) (?:form|class)|classe|klas|klass|grupo");
const ASKS = anyWord(
  "tick|choose|select|pick|sign up|like to|want|interested|choisi[a-z]*|elige|escoge|kies|velg|valj|options?",
);
const ASKS_FOR_ORDER = anyWord(
  "rank|ranked|ranking|order|ordre|classez|orden|ordena|volgorde|ranger|rangordna|prioriter[a-z]*|reihenfolge|raekkefolge",
);

/** A header with one of these is about something else, whatever more it says. */
const ASIDE = anyWord(
  "why|reasons?|comments?|how many|number of|total|last (?:year|term)|previous(?:ly)?|already|taken|completed|current|favou?rite (?:subject|class|colou?r)",
  "assigned|allocated|allotted|placed|result|avoid|least|not want|speak|spoken|(?:home|native|first) language|tongue",
  "(?:teacher|parent|guardian|friend|partner|roommate|teammate|contact|supervisor|instructor)s?|buddy|pronouns?|description",
  "lunch (?:choice|option|order|preference)|meal|food|diet[a-z]*|allerg[a-z]*|t? ?shirt|size|payment|transport|availab[a-z]*",
  "pourquoi|commentaires?|remarques?|professeur|repas|comentarios?|observaciones|profesor|waarom|opmerking(?:en)?|docent",
  "hvorfor|varfor|kommentar[a-z]*|laerer|larare|warum|bemerkung(?:en)?|lehrer[a-z]*",
);
/** Facts about a student. Beside a word for courses they only say whose courses, as in "Year 9 options". */
const FACT = anyWord(
  "grade|year|age|gender|sex|school|campus|house|cabin|room|city|country|address|phone|bus|lunch|major|programme|stream|interests|hobbies|department|gpa|score|credits?|notes?",
  "sexe|genre|niveau|annee|edad|sexo|geslacht|leerjaar|trinn|kjonn|arskurs|kon|jahrgang|geschlecht",
);

/** The words of a header's start, which says what it asks. Remarks in brackets and later sentences may be about anything. */
function gistOf(header: string): string {
  const spaced = header
    .slice(0, 300)
    .replace(/\([^()]*\)/g, " ")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return wordsOf(spaced.split(/(?<=\p{L}{3}[.?!]) /u)[0])
    .split(" ")
    .slice(0, 14)
    .join(" ");
}

/** "Age" is no "AG E", the German for a fifth club. */
function statedBy(header: string): HeaderMeaning | undefined {
  return keyOf(header) === "age" ? undefined : meaningOf(header);
}

export function topicOf(header: string): Topic {
  const known = statedBy(header);
  const isCourse = known?.role === "choice" || known?.role === "reserve";
  if (isCourse && known.strength > STRENGTH.loose) return known.strength === STRENGTH.fallback ? "code" : "term";
  const gist = gistOf(header);
  if (ASIDE.test(gist)) return "aside";
  if (NAMES_CODE.test(gist)) return "verb";
  const label = wordsOf(gridLabel(header) ?? "");
  if (NAMES_OFFERING.test(gist) || isPreference(gist) || isPreference(label)) return "noun";
  if (NAMES_FORM.test(gist)) return "form";
  if (FACT.test(gist) && !/\boptions?\b/.test(gist)) return "aside";
  if (isCourse || ASKS.test(wordsOf(header)) || asksForOrder(header)) return "verb";
  return known?.role === "form" ? "form" : "nothing";
}

/** As `meaningOf`, with more languages, and without taking "Workshop name" for a student's. */
export function hintOf(header: string): HeaderMeaning | undefined {
  const known = statedBy(header);
  if (known && known.strength > STRENGTH.loose) return known;
  const key = keyOf(header.replace(/\([^()]*\)/g, " "));
  const [role] = TERMS.find(([, pattern]) => pattern.test(key)) ?? [];
  if (role) return { role, strength: STRENGTH.fallback };
  const topic = topicOf(header);
  const loosely = (role: HeaderRole): HeaderMeaning => ({ role, strength: STRENGTH.loose });
  if (known?.role === "id") return known;
  if (topic === "aside") return known?.role === "form" ? known : undefined;
  if (meaningOf(gistOf(header))?.role === "reserve" || NAMES_RESERVE.test(gistOf(header))) return loosely("reserve");
  if (topic === "form") return loosely("form");
  return topic === "noun" || (topic === "verb" && !known) ? loosely("choice") : known;
}

/** "2nd choice" and "Pref 2" are second best, where "Elective 2" may be one more course. */
export function isPreference(header: string): boolean {
  return NAMES_PREFERENCE.test(wordsOf(header.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")));
}

/** Whether a header asks for a course to take, and does not merely mention one. */
export function asksForCourse(header: string): boolean {
  return NAMES_OFFERING.test(gistOf(header)) && (ASKS.test(gistOf(header)) || isPreference(header));
}

/** Such as "Rank the workshops" and "in order of preference", but not "in any order". */
export function asksForOrder(header: string): boolean {
  const words = wordsOf(header);
  return ASKS_FOR_ORDER.test(words) && !/\b(any|no|no particular) order|order (does not|doesn t)/.test(words);
}

/** The words of a reserve's header that say what it is a reserve for. */
export function withoutReserveWords(header: string): string {
  return wordsOf(header).replace(new RegExp(NAMES_RESERVE, "g"), " ").replace(/ +/g, " ").trim();
}
