import { describe, expect, test } from "vitest";
import { lines, read, refusal } from "../support/files.ts";

describe("headers", () => {
  test.each([
    "Student ID,Name,Form,Choice 1,Choice 2,Reserve",
    "student_id,full_name,homeroom,elective_1,elective_2,alternate_1",
    "StudentNumber,StudentName,Class,CourseRequest1,CourseRequest2,Alt 1",
    "Student #,Student,Home Room,First Choice Elective,Second Choice Elective,Backup choice",
    "Adm No,Pupil name,Tutor group,1st choice,2nd choice,1st reserve",
    "UPN,Pupil,Reg,Option A,Option B,Reserve option",
    "ID,Name,Homeroom teacher,Choice 1,Choice 2,Choice 3 (reserve)",
    "Student,Name,Form,Preference 1 *,Preference 2 (optional),Reserve choice",
    "Elevnummer,Fulde navn,Stamklasse,Valgfag 1,Valgfag 2,Reservevalg",
    "Elev-ID,Elevens navn,Klasse,1. prioritet,2. prioritet,Reserve",
    "Unilogin,Elev,Klasse,Første ønske,Andet ønske,Alternativ",
    "Schüler-Nr.,Name,Klasse,Wahl 1,Wahl 2,Ersatzwahl",
    "Schuelernummer,Schüler/in,Klasse,Erstwunsch,Zweitwunsch,Ersatzwunsch",
    "ID,Name,Kl.,1. Wahlpflichtfach,2. Wahlpflichtfach,Ersatzkurs",
    "What is your student number?,What is your name?,Which class are you in?,Pick an elective,Pick another elective,Which is your backup?",
    "ID,Name,Form,Your electives [1st choice],Your electives [2nd choice],Your electives [Reserve]",
  ])("%s is understood", async (header) => {
    const { students, warnings } = await read(lines(header, "07,Ann Lee,2a,Drama,Music,Latin"));
    expect(students).toEqual([
      { id: "07", name: "Ann Lee", form: "2a", requests: ["Drama", "Music"], reserves: ["Latin"] },
    ]);
    expect(warnings).toEqual([]);
  });

  test.each(["Last name,First name", "Surname,Forename", "Efternavn,Fornavn", "Nachname,Vorname", "Name,Vorname"])(
    "%s make one name",
    async (header) => {
      expect((await read(lines(`${header},Course`, "Lee,Ann,Drama"))).choices).toEqual({ "Ann Lee": ["Drama"] });
    },
  );

  test("numbered choices keep their order wherever their columns are", async () => {
    expect((await read(lines("Second choice,ID,First choice", "Music,1,Drama"))).choices).toEqual({
      1: ["Drama", "Music"],
    });
  });

  test("a header may take two rows", async () => {
    const numbered = lines("Name,Choices,,Reserves", ",1,2,1", "Ann,Drama,Music,Latin");
    expect((await read(numbered)).students).toMatchObject([{ requests: ["Drama", "Music"], reserves: ["Latin"] }]);
    const grid = lines("Name,Electives,", ",Drama,Music", "Ann,x,", "Bo,x,x");
    expect((await read(grid)).choices).toEqual({ Ann: ["Drama"], Bo: ["Drama", "Music"] });
  });

  test("one heading may stand over several columns of choices", async () => {
    const { choices } = await read(lines("Name,Choices", "Ann,Drama,Music", "Bo,Music,Latin,Drama", "Cy,Latin"));
    expect(choices).toEqual({ Ann: ["Drama", "Music"], Bo: ["Music", "Latin", "Drama"], Cy: ["Latin"] });
  });

  test("a column without a header is not taken for choices just because it follows them", async () => {
    const { choices, warnings } = await read(lines("ID,Course,", "1,Art,paid", "2,Drama,owes"));
    expect(choices).toEqual({ 1: ["Art"], 2: ["Drama"] });
    expect(warnings).toEqual([expect.stringMatching(/^row 2, column C: This column has no header/)]);
  });

  test("other columns are ignored with a warning, even when they speak of choices", async () => {
    const header = "ID,Parent name,Choice 1,Why this choice?,Last year's elective,Have you discussed your choices?,";
    const { students, warnings } = await read(
      lines(header, "1,Pat,Drama,Fun,Music,Yes,call home", "2,Sam,Music,Fun,Drama,No,"),
    );
    expect(students).toEqual([
      { id: "1", requests: ["Drama"] },
      { id: "2", requests: ["Music"] },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^row 1, column E: .*though it names courses/),
      expect.stringMatching(/^row 1, column B: The columns B .*, D .*, F .*, G were ignored/),
    ]);
  });

  test("a table whose columns cannot be guessed is refused with the fix", async () => {
    expect(await refusal(lines("Name,Kurssi", "Ana,Teatteri"))).toMatch(
      /^row 1: None of the columns "Name", "Kurssi" holds.*\n.*use: --column name=A --column choice=B$/,
    );
  });

  test.each([
    { name: "alumno", form: "Grupo", choice: ["Optativa 1", "Optativa 2"], ignore: "Notas" },
    { name: "A", form: "b", choice: "C:D", ignore: "E" },
  ])("columns can be named by header or by letter: %j", async (columns) => {
    const table = lines("Curso 2027", "Alumno;Grupo;Optativa 1;Optativa 2;Notas", "Ana;2a;Teatro;Coro;x");
    const { students, warnings } = await read(table, { columns });
    expect(students).toEqual([{ id: "Ana", name: "Ana", form: "2a", requests: ["Teatro", "Coro"] }]);
    expect(warnings).toEqual([]);
  });

  test("a table without a header does not lose its first student", async () => {
    const { choices } = await read(lines("Ann,Drama", "Bo,Drama"), { columns: { name: "A", choice: "B" } });
    expect(choices).toEqual({ Ann: ["Drama"], Bo: ["Drama"] });
  });

  test("two different columns of ids under one header are refused, until one is ignored", async () => {
    const table = lines("ID,ID,Course", "1,7,Drama");
    expect(await refusal(table)).toMatch(/^row 1, column B: Column A .* has the same header/);
    expect((await read(table, { columns: { ignore: "A" } })).choices).toEqual({ 7: ["Drama"] });
  });

  test("a named column must exist, and have one role", async () => {
    const table = lines("Name,House,Course", "Ann,Red,Drama");
    expect(await refusal(table, { columns: { form: "Huose1" } })).toMatch(/No column is called "Huose1"/);
    expect(await refusal(table, { columns: { form: "House", id: "B" } })).toMatch(/named both as id and as form/);
  });
});

describe("a row per request", () => {
  test("needs the student only on the first of their rows", async () => {
    const { choices, assumptions } = await read(
      lines("ID,Name,Course", "1,Ann,Drama", ",,Music", "2,Bo,Latin", ",Bo,Drama"),
    );
    expect(choices).toEqual({ 1: ["Drama", "Music"], 2: ["Latin", "Drama"] });
    expect(assumptions).toContain("A row that names no student continues the row above it.");
  });

  test.each([
    ["Priority", "2", "1", "Reserve"],
    ["Choice", "2nd choice", "1st choice", "R"],
  ])("takes ranks and reserves from a %s column", async (header, second, first, reserve) => {
    const { students } = await read(
      lines(`ID,Course,${header}`, `1,Music,${second}`, `1,Drama,${first}`, `1,Latin,${reserve}`),
    );
    expect(students).toEqual([{ id: "1", requests: ["Drama", "Music"], reserves: ["Latin"] }]);
  });

  test("takes a tick under Alternate for a reserve, and weights with decimal commas", async () => {
    const { students } = await read(lines("ID;Course;Alternate;Weight", "1;Music;N;150,5", "1;Latin;Y;"));
    expect(students).toEqual([{ id: "1", requests: [{ course: "Music", weight: 150.5 }], reserves: ["Latin"] }]);
  });

  test("takes a course's level for part of its name", async () => {
    const { choices } = await read(lines("Elev,Fag,Niveau", "Ann,Kemi,A", "Ann,Musik C,C", "Bo,Kemi,B", "Bo,Idræt,"));
    expect(choices).toEqual({ Ann: ["Kemi A", "Musik C"], Bo: ["Kemi B", "Idræt"] });
  });

  test("is not confused with a row per course", async () => {
    const table = lines("Course,Students", 'Drama,"Ann, Bo"', 'Music,"Ann, Cy"');
    expect(await refusal(table)).toMatch(/^row 1: Each row seems to list the students of one course/);
  });

  test("keeps a name with a comma whole, even when its first part is a course too", async () => {
    const { choices } = await read(lines("ID,Course", "1,Art", '1,"Art, History"', "2,Drama", "2,History"));
    expect(choices).toEqual({ 1: ["Art", "Art, History"], 2: ["Drama", "History"] });
  });

  test("reads a course by its name and not also by its code or subject", async () => {
    const table = lines("ID,Course code,Course name,Subject", "1,D1,Drama,Arts", "1,M1,Music,Arts");
    expect((await read(table)).choices).toEqual({ 1: ["Drama", "Music"] });
  });

  test("is refused when two columns seem to name the same course", async () => {
    const rows = [1, 2, 3, 4].flatMap((id) => [`${id},Kemi,Ke B`, `${id},Musik,Mu C`]);
    expect(await refusal(lines("ID,Fag,Valgfag", ...rows))).toMatch(
      /^row 1: .*more than one way.*\n.*choice=B\n.*choice=C$/,
    );
  });
});

describe("a grid", () => {
  test.each([
    ["x", ""],
    ["X", "-"],
    ["1", "0"],
    ["1.0", "0.0"],
    ["yes", "no"],
    ["Y", "N"],
    ["Ja", "Nein"],
    ["ja", "nej"],
    ["TRUE", "FALSE"],
    ["WAHR", "FALSCH"],
    ["✓", ""],
    ["☑", "☐"],
  ])("may be ticked with %j and %j", async (yes, no) => {
    const { choices } = await read(
      lines("Name,Drama,Music", `Ann,${yes},${no}`, `Bo,${yes},${yes}`, `Cy,${no},${yes}`),
    );
    expect(choices).toEqual({ Ann: ["Drama"], Bo: ["Drama", "Music"], Cy: ["Music"] });
  });

  test("needs no header above its names", async () => {
    expect((await read(lines(",Drama,Music", "Ann,x,", "Bo,,x"))).choices).toEqual({ Ann: ["Drama"], Bo: ["Music"] });
  });

  test("may hold ranks and reserves", async () => {
    const { students } = await read(lines("Name,Drama,Music,Latin", "Ann,2,1,R", "Bo,,2,1"));
    expect(students).toMatchObject([
      { requests: ["Music", "Drama"], reserves: ["Latin"] },
      { requests: ["Latin", "Music"] },
    ]);
  });

  test("may be a Google Forms grid question", async () => {
    const table = lines(
      "Name,Which electives? [Drama],Which electives? [Music]",
      "Ann,2nd choice,1st choice",
      "Bo,Reserve,1st choice",
    );
    expect((await read(table)).students).toMatchObject([
      { requests: ["Music", "Drama"] },
      { requests: ["Music"], reserves: ["Drama"] },
    ]);
  });

  test("keeps courses that sound like headers or that nobody chose, and leaves out totals and other facts", async () => {
    const { instance, choices, warnings } = await read(
      lines(
        "Name,Year,Alternative Energy,Latin,Master Class,Consent,Total",
        "Ann,11,x,,x,yes,2",
        "Bo,11,x,,,yes,1",
        "Total,,2,0,1,,3",
      ),
    );
    expect(choices).toEqual({ Ann: ["Alternative Energy", "Master Class"], Bo: ["Alternative Energy"] });
    expect(instance.courses.map(({ id }) => id)).toEqual(["Alternative Energy", "Latin", "Master Class"]);
    expect(warnings).toHaveLength(2);
    expect(warnings[1]).toBe("row 4: The row was skipped, as it seems to be a row of totals.");
  });

  test("doubts a column that is ticked in a way of its own, and leaves it out if it is always filled", async () => {
    const { choices, warnings } = await read(
      lines("Name,Drama,Music,Latin,Bus,Boarder", "Ann,x,,x,yes,no", "Bo,,x,,,yes"),
    );
    expect(choices).toEqual({ Ann: ["Drama", "Latin", "Bus"], Bo: ["Music"] });
    expect(warnings).toEqual([
      expect.stringMatching(/^row 1, column F: The column "Boarder" was ignored/),
      expect.stringMatching(/^row 1, column E: "Bus" was read as a course, though/),
    ]);
  });

  test("is refused at a mark that is neither yes nor no", async () => {
    const table = lines("Name,Drama,Music", "Ann,x,x", "Bo,maybe,x", "Cy,x,?");
    expect(await refusal(table)).toMatch(/^row 3, column B: "maybe" under "Drama" is unclear.*\nrow 4, column C: "\?"/);
  });

  test("is not confused with choices that are numbered courses", async () => {
    expect((await read(lines("ID,Choice 1,Choice 2", "7,1,3", "8,2,1"))).choices).toEqual({
      7: ["1", "3"],
      8: ["2", "1"],
    });
  });

  test("in which everyone ranks every course needs the number of blocks", async () => {
    const table = lines(
      "ID,A1,B1,C1,D1",
      ...["1,2,3,4", "2,1,3,4", "4,3,2,1", "1,3,2,4", "3,1,2,4"].map((ranks, id) => `s${id},${ranks}`),
    );
    expect(await refusal(table)).toMatch(/^row 2: The students rank all 4 courses.*--blocks/);
    expect((await read(table, { blocks: 2 })).students[1]).toEqual({
      id: "s1",
      requests: ["B1", "A1"],
      reserves: ["C1", "D1"],
    });
  });
});

describe("a form's export", () => {
  test("from Microsoft Forms has semicolons in cells, and an ID that only counts the answers", async () => {
    const { choices, warnings } = await read(
      lines(
        "ID,Start time,Completion time,Email,Name,Your class,Choose your electives",
        "1,1/9/27 8:00:00,1/9/27 8:01:00,ann@example.org,Ann,2a,Drama;",
        '2,1/9/27 9:00:00,1/9/27 9:01:00,bo@example.org,Bo,2a,"Art, Craft;Music;"',
        "3,1/9/27 9:30:00,1/9/27 9:31:00,ann@example.org,Ann,2a,Art;Music;",
      ),
    );
    expect(choices).toEqual({ "ann@example.org": ["Art", "Music"], "bo@example.org": ["Art, Craft", "Music"] });
    expect(warnings.at(-1)).toMatch(/^row 4: Student "ann@example.org" also answered in row 2/);
  });

  test("does not take an address that siblings share for an id", async () => {
    const { choices } = await read(
      lines("Email,Name,Choice 1", "lee@example.org,Ann,Drama", "lee@example.org,Bo,Music"),
    );
    expect(choices).toEqual({ Ann: ["Drama"], Bo: ["Music"] });
  });

  test.each([", ", ",", "; ", "\n", " | ", " / ", " + "])("may join its choices with %j", async (joint) => {
    const answers = [
      ["Drama", "Music (jazz, pop)"],
      ["Latin", "Drama"],
      ["Latin", "Music (jazz, pop)"],
    ];
    const { choices } = await read(
      lines("ID,Electives", ...answers.map((courses, id) => `${id},"${courses.join(joint)}"`)),
    );
    expect(Object.values(choices)).toEqual(answers);
  });

  test("of a few rows does not make one course of two that are each named once", async () => {
    const { choices } = await read(
      lines("ID,Electives", '1,"Drama, Music"', '2,"Art, Craft & Design, Latin"', "3,Latin"),
    );
    expect(choices).toEqual({ 1: ["Drama", "Music"], 2: ["Art, Craft & Design", "Latin"], 3: ["Latin"] });
  });

  test.each(["Reserve", "Which backup would you take?"])("may have a question, and beside it %s", async (header) => {
    const rows = ['1,"Art, Drama",None', '2,"Drama, Music",None', '3,"Music, Art",Latin'];
    const { students } = await read(lines(`ID,Which electives do you want?,${header}`, ...rows));
    expect(students[2]).toEqual({ id: "3", requests: ["Music", "Art"], reserves: ["Latin"] });
  });

  test("warns of a part that only ever follows another", async () => {
    const { warnings } = await read(
      lines("ID,Electives", "1,Art", '2,"Art, Craft"', '3,"Art, Craft, Drama"', '4,"Drama, Art, Craft"'),
    );
    expect(warnings).toEqual([expect.stringMatching(/^row 3, column B: "Craft" only ever follows "Art"/)]);
  });

  test.each([
    ["13.01.2027 08:00", "09.01.2027 09:00"],
    ["2/1/2027 8:00:00", "1/20/2027 9:00:00"],
    ["2027/01/09 1:00:00 PM GMT+1", "2027/01/09 11:00:00 AM GMT+1"],
  ])("counts the answer of %s over that of %s, though it stands above it", async (later, earlier) => {
    const { choices } = await read(lines("Timestamp,ID,Choice 1", `${later},1,Drama`, `${earlier},1,Music`));
    expect(choices).toEqual({ 1: ["Drama"] });
  });

  test("is refused when the last answer depends on whether the day or the month comes first", async () => {
    const table = lines("Timestamp,ID,Choice 1", "5/5/2027,2,Latin", "1/2/2027,1,Drama", "2/1/2027,1,Music");
    expect(await refusal(table)).toMatch(/^row 3, column A: .*day or the month first.*row 4/);
  });

  test("with one pick each takes a student's second row for a second answer", async () => {
    const rows = ["1,Drama", "2,Drama", "3,Music", "1,Music"].map((row, at) => `2027-01-09 0${at}:00,${row}`);
    expect((await read(lines("Timestamp,ID,Elective", ...rows))).choices[1]).toEqual(["Music"]);
  });
});
