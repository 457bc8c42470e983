// Synthetic files in the manner of form exports, school systems, camps and universities.
import Papa from "papaparse";
import { xlsx } from "../support/files.ts";
import { seeded } from "./random-tables.ts";

const list = (text) => text.split("|");
const FIRST = list(
  "Ann|Ben|Cara|Dev|Eli|Fay|Gus|Hana|Ivo|Jo|Kai|Lea|Max|Nia|Omar|Pia|Raj|Sam|Tia|Uma|Vic|Wen|Yara|Zed",
);
const CAMP = list(
  "Archery|Canoeing|Arts & Crafts|High Ropes|Drama|Fishing|Soccer|Tie Dye|Nature Hike|Gaga Ball|Climbing|Yoga",
);
const SCHOOL = list(
  "Ceramics|Band|Spanish 1|Spanish 2|Yearbook|Robotics|Journalism|Choir|Woodshop|Psychology|Film Studies",
);
const TALKS = list(
  "Careers in Nursing (Room 4)|Build a Bridge - Dr. Oz|So You Want to Be a Vet?|Money, Power and You|Law 101|Game Design|Be a Pilot",
);
const numbered = (count, name) => Array.from({ length: count }, (_, at) => name(at + 1));
const PROJECTS = numbered(45, (number) => `P${number}`);
const ORDINALS = list("1st|2nd|3rd|4th|5th|6th");

/**
 * Each file: its courses, how many students name how many of them, the rows on top, and a student's rows.
 * `wishes` says what the picks mean, if they are not all requests. With `refused`, the file must not be read.
 */
const FILES = {
  "Google Forms, three dropdowns and side questions": [
    SCHOOL,
    140,
    3,
    [
      [
        "Timestamp",
        "Email Address",
        "Last Name",
        "First Name",
        "Current Grade",
        "Who is your homeroom teacher?",
        "What is your FIRST choice elective?",
        "What is your SECOND choice elective?",
        "What is your THIRD choice elective?",
        "Anything else we should know?",
      ],
    ],
    (s, r) => [
      [
        s.time,
        s.email,
        s.last,
        s.first,
        r.between(6, 8),
        r.pick(list("Ms. Ito|Mr. Ray|Mrs. Cole")),
        ...s.picks,
        r.pick(["", "", "no", "I really want my first choice please"]),
      ],
    ],
  ],
  "Google Forms, grid of ranks in words": [
    CAMP,
    60,
    4,
    [["Timestamp", "Camper Name", "Cabin", ...CAMP.map((course) => `Rank your top four [${course}]`), "T-shirt size"]],
    (s, r) => [
      [
        s.time,
        s.name,
        r.pick(list("Oak|Elm|Pine|Birch|Ash")),
        ...s.grid((rank) => `${ORDINALS[rank - 1]} Choice`),
        r.pick(list("S|M|L")),
      ],
    ],
  ],
  "Google Forms, grid with a line for each rank": [
    CAMP,
    35,
    3,
    [
      [
        "Timestamp",
        "Your name",
        ...["Favorite", "Second favorite", "Third favorite"].map((line) => `Pick your activities [${line}]`),
      ],
    ],
    (s) => [[s.time, s.name, ...s.picks]],
  ],
  "Google Forms, checkboxes with long titles": [
    TALKS,
    80,
    3,
    [
      [
        "Timestamp",
        "Username",
        "Student's full name",
        "Advisory",
        "Check the 3 sessions you would like to attend. Note: space is limited!",
        "Do you need a packed lunch?",
      ],
    ],
    (s, r) => [[s.time, s.email, s.name, r.pick(list("101|102|214")), s.picks.join(";"), r.pick(["Yes", "No"])]],
  ],
  "Google Forms, a section for each grade": [
    SCHOOL,
    90,
    2,
    [["Timestamp", "Name", "Grade", "First choice", "Second choice", "First choice", "Second choice"]],
    (s) => [[s.time, s.name, 7 + (s.at % 2), ...(s.at % 2 ? ["", "", ...s.picks] : [...s.picks, "", ""])]],
  ],
  "Google Forms, friends beside the choices": [
    CAMP,
    48,
    3,
    [["Timestamp", "Name", "Friend request 1", "Friend request 2", "Activity #1", "Activity #2", "Activity #3"]],
    (s, r, all) => [[s.time, s.name, r.pick(all).name, r.pick(all).name, ...s.picks]],
  ],
  "Google Forms, a reason after each choice": [
    SCHOOL,
    30,
    2,
    [
      [
        "Timestamp",
        "Name",
        "1st choice",
        "Why is this your first choice?",
        "2nd choice",
        "Why is this your second choice?",
      ],
    ],
    (s, r) => [
      [
        s.time,
        s.name,
        s.picks[0],
        r.pick(list("It sounds fun|My friend takes it|idk")),
        s.picks[1],
        r.pick(list("It sounds fun|I like it|idk")),
      ],
    ],
  ],
  "Google Forms, anonymous": [
    CAMP,
    25,
    3,
    [["Timestamp", "Which would you do?"]],
    (s) => [[s.time, s.picks.join(", ")]],
  ],
  "Microsoft Forms, a ranking question": [
    CAMP.slice(0, 6),
    40,
    6,
    [
      [
        "ID",
        "Start time",
        "Completion time",
        "Email",
        "Name",
        "Last modified time",
        "Form group",
        "Put the clubs in order",
      ],
    ],
    (s, r) => [[s.at + 1, s.time, s.time, s.email, s.name, "", r.pick(list("7A|7B")), `${s.picks.join(";")};`]],
    { settings: { take: 2 }, wishes: (picks) => [picks.slice(0, 2), picks.slice(2)], asWorkbook: true },
  ],
  "Microsoft Forms, anonymous with a name question": [
    SCHOOL,
    33,
    2,
    [
      [
        "ID",
        "Start time",
        "Completion time",
        "Email",
        "Name",
        "Please type your full name",
        "Option one",
        "Option two",
      ],
    ],
    (s) => [[s.at + 1, s.time, s.time, "anonymous", "", s.name, ...s.picks]],
  ],
  "Qualtrics, with its second header row": [
    PROJECTS.slice(0, 12),
    30,
    3,
    [
      ["StartDate", "Progress", "Q1", "Q2_1", "Q2_2", "Q2_3"],
      [
        "Start Date",
        "Progress",
        "Your name",
        "Project preference - 1st",
        "Project preference - 2nd",
        "Project preference - 3rd",
      ],
    ],
    (s) => [[s.time, 100, s.name, ...s.picks]],
  ],
  "school system, requests with an alternate code": [
    SCHOOL,
    200,
    5,
    [["SchoolID", "Student_Number", "LastFirst", "Grade_Level", "CourseNumber", "Course_Name", "Credit_Hours", "Alt"]],
    (s) =>
      s.picks.map((course, at) => [
        300,
        s.id,
        `${s.last}, ${s.first}`,
        9,
        4000 + SCHOOL.indexOf(course),
        course,
        "0.50",
        at > 3 ? 1 : 0,
      ]),
    { wishes: (picks) => [picks.slice(0, 4), picks.slice(4)] },
  ],
  "school system, request types": [
    SCHOOL,
    70,
    4,
    [["Person ID", "Course Title", "Department", "Type"]],
    (s) => s.picks.map((course, at) => [s.id, course, course.length > 7 ? "ART" : "GEN", "REEA"[at]]),
    { wishes: (picks) => [picks.slice(0, 3), picks.slice(3)] },
  ],
  "school system, sorted by course": [
    numbered(60, (number) => `CRS${100 + number}`),
    900,
    4,
    [["stu", "crs"]],
    (s) => s.picks.map((course) => [s.id, course]),
    { sortBy: 1 },
  ],
  "school system, a report with a title": [
    SCHOOL,
    25,
    3,
    [["Lakeside High School"], ["Student Course Requests", "", "Page 1"]],
    (s) => [
      [`Student: ${s.name}`, "", "Grade: 10"],
      ["Course", "Term", "Credits"],
      ...s.picks.map((course) => [course, "S1", "0.5"]),
      [],
    ],
  ],
  "school system, names above indented courses": [
    SCHOOL,
    20,
    3,
    [["Student", "Course", "Teacher"]],
    (s) => [[s.name, "", ""], ...s.picks.map((course) => ["", course, `T${course.length}`])],
  ],
  "school system, merged ids": [
    SCHOOL,
    30,
    3,
    [["Matr.", "Disciplina"]],
    (s) => s.picks.map((course, at) => [at ? "" : s.id, course]),
  ],
  "school system, codes across with zeros": [
    numbered(25, (number) => String(3 * number + 10)),
    120,
    5,
    [["ID", "Gr", ...numbered(6, (number) => `Req${number}`)]],
    (s, r) => [[s.id, r.between(10, 12), ...s.picks, 0]],
  ],
  "options blocks with a reserve each": [
    SCHOOL,
    100,
    4,
    [["Surname", "Forename", "Reg", "Option A", "Option A Reserve", "Option B", "Option B Reserve"]],
    (s, r) => [[s.last, s.first, r.pick(list("9X|9Y")), ...s.picks]],
    {
      wishes: ([a, b, c, d]) => [
        [a, c],
        [b, d],
      ],
    },
  ],
  "camp, two periods on two header rows": [
    CAMP,
    50,
    2,
    [
      ["", "", "Period 1", "", "Period 2", ""],
      ["Camper", "Age", "1st", "2nd", "1st", "2nd"],
    ],
    (s, r) => [
      [s.name, r.between(8, 13), ...s.picks.map((pick) => `${pick} AM`), ...s.picks.map((pick) => `${pick} PM`)],
    ],
    {
      wishes: ([a, b]) => [
        [`${a} AM`, `${a} PM`],
        [`${b} AM`, `${b} PM`],
      ],
    },
  ],
  "camp, a row for each day": [
    CAMP,
    30,
    4,
    [["kid", "day", "pref_1", "pref_2"]],
    (s) => [
      [s.id, "mon", ...s.picks.slice(0, 2)],
      [s.id, "tue", ...s.picks.slice(2)],
    ],
    {
      wishes: ([a, b, c, d]) => [
        [a, c],
        [b, d],
      ],
    },
  ],
  "camp, no header and ragged rows": [
    CAMP,
    22,
    4,
    [],
    (s) => [[s.first, s.last, ...s.picks.slice(0, 2 + (s.at % 3))]],
    { wishes: (picks, at) => [picks.slice(0, 2 + (at % 3)), []] },
  ],
  "camp, ticks with facts and totals": [
    CAMP,
    40,
    3,
    [["Summer sign-up"], [], ["Name", "Age", "Swimmer?", "Paid", ...CAMP, "Total"]],
    (s, r) => [[s.name, r.between(7, 12), r.pick(["Y", "N"]), r.pick(["x", ""]), ...s.grid(() => "x"), 3]],
    { asWorkbook: true },
  ],
  "camp, the result beside the choices": [
    CAMP,
    45,
    3,
    [["Scout", "Troop", "Wish A", "Wish B", "Wish C", "Final"]],
    (s, r) => [[s.name, r.pick([12, 40, 77]), ...s.picks, r.pick(s.picks)]],
  ],
  "university, many projects and few students": [
    PROJECTS,
    18,
    4,
    [["Candidate", "Mark", "A", "B", "C", "D"]],
    (s, r) => [[s.id, r.between(50, 80), ...s.picks]],
  ],
  "university, project numbers without a header": [numbered(30, String), 60, 5, [], (s) => [[`s${s.id}`, ...s.picks]]],
  "university, counted students and numbered projects": [
    numbered(20, String),
    50,
    3,
    [["student", "p1", "p2", "p3"]],
    (s) => [[s.at + 1, ...s.picks]],
  ],
  "university, a sparse grid of ranks": [
    numbered(25, (number) => `Project ${number}`),
    70,
    5,
    [["Group", ...numbered(25, (number) => `Project ${number}`)]],
    (s) => [[`Team ${s.at + 1}`, ...s.grid(String)]],
  ],
  "university, a grid with numbered courses": [
    numbered(12, String),
    40,
    3,
    [["", ...numbered(12, String)]],
    (s) => [[s.email, ...s.grid(String, 0)]],
  ],
  "university, ranks with a GPA and -1": [
    SCHOOL,
    55,
    4,
    [["netid", "gpa", "year", ...SCHOOL]],
    (s, r) => [[`${s.first}${s.at}`, "3.4", r.between(1, 4), ...s.grid(String, -1)]],
  ],
  "university, lists from a program": [
    PROJECTS,
    80,
    3,
    [["roll_no", "cgpa", "prefs"]],
    (s) => [[s.id, "8.1", `['${s.picks.join("', '")}']`]],
  ],
  "university, codes with spaces between": [
    numbered(15, (number) => `CS${200 + number}`),
    50,
    3,
    [["uid", "wanted"]],
    (s) => [[`u${s.id}`, s.picks.join(" ")]],
  ],
  "university, ratings from 1 to 5": [
    SCHOOL,
    30,
    1,
    [["Name", ...SCHOOL]],
    (s, r) => [[s.name, ...SCHOOL.map(() => r.between(1, 5))]],
    { refused: true },
  ],
  "university, bids of points": [
    SCHOOL,
    30,
    3,
    [["Name", ...SCHOOL]],
    (s, r) => [[s.name, ...s.grid(() => 5 * r.between(1, 16), 0)]],
    { refused: true },
  ],
  French: [
    list("Théâtre|Échecs|Escalade|Cinéma|Chorale|Journal|Potager"),
    70,
    3,
    [
      [
        "Horodateur",
        "NOM de l'élève",
        "Prénom de l'élève",
        "Classe",
        "Demi-pensionnaire",
        "Vœu n°1",
        "Vœu n°2",
        "Vœu n°3",
      ],
    ],
    (s, r) => [[s.time, s.last, s.first, r.pick(list("6e1|6e2")), r.pick(["Oui", "Non"]), ...s.picks]],
    { delimiter: ";" },
  ],
  Spanish: [
    list("Teatro|Coro|Ajedrez|Huerto|Cerámica|Debate"),
    45,
    3,
    [["Marca temporal", "Apellidos", "Nombre", "Curso", "Primera opción", "Segunda opción", "Tercera opción"]],
    (s, r) => [[s.time, s.last, s.first, r.pick(list("1º ESO|2º ESO")), ...s.picks]],
  ],
  Dutch: [
    list("Koken|Schaken|Dans|Toneel|Techniek|Fotografie"),
    65,
    4,
    [
      [
        "Leerlingnummer",
        "Roepnaam",
        "Tussenvoegsel",
        "Achternaam",
        "Klas",
        "1e keuze",
        "2e keuze",
        "3e keuze",
        "Reservekeuze",
      ],
    ],
    (s, r) => [[s.id, s.first, r.pick(["", "van", "de"]), s.last, r.pick(list("H4a|V4b")), ...s.picks]],
    { delimiter: ";", wishes: (picks) => [picks.slice(0, 3), picks.slice(3)] },
  ],
  Swedish: [
    list("Bild|Dans|Idrott|Matlagning|Slöjd|Schack"),
    38,
    3,
    [["Tidsstämpel", "Ditt namn", "Vilken klass går du i?", "Förstahandsval", "Andrahandsval", "Tredjehandsval"]],
    (s, r) => [[s.time, s.name, r.pick(list("7A|7B")), ...s.picks]],
  ],
  "German, a grid": [
    list("Töpfern|Schach|Fußball|Imkerei|Theater|Nähen"),
    50,
    3,
    [
      ["Projektwoche 2027"],
      ["Nr", "Name", "Vorname", "Klasse", ...list("Töpfern|Schach|Fußball|Imkerei|Theater|Nähen")],
    ],
    (s, r) => [[s.at + 1, s.last, s.first, r.pick(list("5a|5b")), ...s.grid((rank) => `${rank}. Wahl`)]],
    { delimiter: ";" },
  ],
  Italian: [
    list("Scacchi|Coro|Fumetto|Orto|Nuoto|Cucina"),
    28,
    3,
    [["Informazioni cronologiche", "Cognome", "Nome", "Sezione", "Prima scelta", "Seconda scelta", "Terza scelta"]],
    (s, r) => [[s.time, s.last, s.first, r.pick(list("A|B|C")), ...s.picks]],
  ],
  "Polish, ticks": [
    list("Szachy|Chór|Teatr|Pływanie|Gotowanie"),
    30,
    2,
    [["Lp.", "Uczeń", "Klasa", ...list("Szachy|Chór|Teatr|Pływanie|Gotowanie")]],
    (s, r) => [[s.at + 1, s.name, r.pick(list("4a|4b")), ...s.grid(() => "tak", "nie")]],
    { delimiter: ";" },
  ],
  "Finnish, a row per request": [
    list("Kuvataide|Kotitalous|Liikunta|Draama|Käsityö|Saksa"),
    60,
    3,
    [["Oppilas", "Luokka", "Aine", "Toive"]],
    (s) => s.picks.map((course, at) => [s.name, `7${"AB"[s.at % 2]}`, course, at + 1]),
    { delimiter: "\t" },
  ],
  Japanese: [
    list("美術|音楽|書道|家庭|情報|演劇"),
    36,
    3,
    [["組", "番号", "氏名", "性別", "第一希望", "第二希望", "第三希望"]],
    (s, r) => [[1 + (s.at % 2), 1 + (s.at >> 1), `生徒${s.at + 1}`, r.pick(["男", "女"]), ...s.picks]],
  ],
  "Japanese, circles": [
    list("美術|音楽|書道|家庭|情報|演劇"),
    20,
    2,
    [["学籍番号", ...list("美術|音楽|書道|家庭|情報|演劇")]],
    (s) => [[s.id, ...s.grid(() => "○")]],
  ],
  Russian: [
    list("Шахматы|Хор|Театр|Футбол|Лепка"),
    26,
    2,
    [["ФИО", "Класс", "Кружки"]],
    (s, r) => [[s.name, r.pick(list("5А|5Б")), s.picks.join(", ")]],
    { delimiter: ";" },
  ],
  "a parent's wish beside the choices": [
    CAMP,
    30,
    3,
    [["Name", "Choice 1", "Choice 2", "Parent's first choice"]],
    (s) => [[s.name, ...s.picks]],
    { wishes: (picks) => [picks.slice(0, 2), []] },
  ],
  "a flag for the primary requests": [
    CAMP,
    20,
    3,
    [["StudentID", "CourseID", "IsPrimary"]],
    (s) => s.picks.map((course, at) => [s.id, course, "YYN"[at]]),
    { wishes: (picks) => [picks.slice(0, 2), picks.slice(2)] },
  ],
  "ranks among denials": [CAMP, 30, 3, [["Name", ...CAMP]], (s) => [[s.name, ...s.grid(String, "Not for me")]]],
  "students across the top": [
    CAMP,
    6,
    1,
    [["", ...FIRST.map((name) => `${name} Lee`)]],
    (s, r) => [[CAMP[s.at], ...FIRST.map(() => r.pick(["x", ""]))]],
    { refused: true },
  ],
  "a tiny class": [CAMP.slice(0, 4), 5, 2, [["who", "top", "next"]], (s) => [[s.first + s.at, ...s.picks]]],
  "a list of courses": [
    SCHOOL,
    11,
    1,
    [["Code", "Name", "Subject", "Teacher", "Max"]],
    (s, r) => [[`C${s.at}`, SCHOOL[s.at], r.pick(list("Arts|Languages|Science")), s.last, 24]],
    { refused: true },
  ],
  "a class list without choices": [
    SCHOOL,
    40,
    1,
    [["Name", "Town", "Bus", "Boarder", "House"]],
    (s, r) => [
      [
        s.name,
        r.pick(list("Alton|Brill|Corby|Deal")),
        r.pick(["Y", "N"]),
        r.pick(["Y", "N"]),
        r.pick(list("Red|Blue|Green")),
      ],
    ],
    { refused: true },
  ],
};

export const MESSY_FILES = Object.keys(FILES);

/** The file, its settings, and each student's requests and reserves in sorted order. */
export function messyFile(name, seed = 1) {
  const [courses, count, each, top, rowsOf, options = {}] = FILES[name];
  const { wishes = (picks) => [picks, []], settings = {}, delimiter = ",", sortBy, asWorkbook, refused } = options;
  const random = seeded(seed);
  const students = random
    .distinct(count, () => `${random.pick(FIRST)} ${random.word()}`)
    .map((full, at) => {
      const picks = random.distinct(each, () => courses[Math.floor(random.next() ** 1.3 * courses.length)]);
      const [first, last] = full.split(" ");
      const grid = (mark, none = "") =>
        courses.map((course) => (picks.includes(course) ? mark(picks.indexOf(course) + 1) : none));
      const time = `3/14/2027 ${8 + Math.floor(at / 60)}:${String(at % 60).padStart(2, "0")}:07`;
      return {
        at,
        id: 40_211 + 3 * at,
        name: full,
        first,
        last,
        email: `${first}.${last}@example.org`,
        time,
        picks,
        grid,
      };
    });
  const body = students.flatMap((student) => rowsOf(student, random, students));
  if (sortBy) body.sort((a, b) => a[sortBy].localeCompare(b[sortBy]));
  const rows = [...top, ...body];
  const content = asWorkbook
    ? xlsx({ Sheet1: rows })
    : rows.map((cells) => `${Papa.unparse([cells], { delimiter })}\r\n`).join("");
  const expected = students
    .map(({ picks, at }) =>
      wishes(picks, at)
        .map((own) => own.toSorted())
        .join(" / "),
    )
    .sort();
  return { content, settings, expected: refused ? undefined : expected };
}
