// Writes a random synthetic school as a table, in each shape, under headers that are known, meaningless or absent.
import Papa from "papaparse";

export const SHAPES = ["columns", "lists", "ticks", "ranks", "requests", "report"];
export const HEADERS = ["known", "meaningless", "absent"];

const SYLLABLES = "ba ko ri tu mel dan sho vi pra len gu zor fi nak wey".split(" ");
const SUBJECTS = "Art,Biology,Chess,Drama,French,Film,Latin,Music,Physics,Pottery,Robotics,Yoga,Law,Sailing".split(",");

export const wishesOf = ({ requests, reserves = [] }) => ({
  requests: requests.map((request) => request.course ?? request),
  reserves: [...requests.flatMap((request) => request.reserves ?? []), ...reserves],
});

/** Mulberry32. */
export function seeded(seed) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  const pick = (items) => items[between(0, items.length - 1)];
  const word = (length = between(2, 3)) =>
    Array.from({ length }, () => pick(SYLLABLES))
      .join("")
      .replace(/^./, (letter) => letter.toUpperCase());
  const distinct = (count, make) => {
    const found = new Set();
    while (found.size < count) found.add(make(found.size));
    return [...found];
  };
  return { next, between, pick, word, distinct };
}

function randomSchool({ between, pick, word, distinct, next }, mayUseCodes) {
  const count = pick([between(5, 8), between(8, 14), between(15, 40)]);
  const naming = pick(["subjects", "words", "words", ...(mayUseCodes ? ["codes", "numbers"] : [])]);
  const courses = distinct(count, (at) => {
    if (naming === "numbers") return String(between(101, 499));
    if (naming === "codes") return `${pick(["MA", "EN", "CS"])}${between(100, 999)}`;
    return (naming === "subjects" && SUBJECTS[at]) || word(4);
  });
  const most = between(2, 4);
  const isRagged = next() < 0.4;
  const names = distinct(pick([between(10, 20), between(20, 120)]), () => `${word()} ${word()}`);
  return names.map((name, at) => ({
    id: String(20_001 + 7 * at),
    name,
    requests: distinct(isRagged && next() < 0.3 ? most - 1 : most, () => courses[Math.floor(next() ** 1.5 * count)]),
  }));
}

/** Facts that have nothing to do with the choices: a header, and a maker of each student's cell. */
function sideColumns({ between, pick, word, distinct, next }) {
  const houses = distinct(between(2, 5), () => word());
  const all = [
    ["Class", () => `${between(7, 8)}${pick("abc")}`],
    ["Grade", () => String(between(9, 12))],
    ["Gender", () => pick(["F", "M"])],
    ["House", () => pick(houses)],
    ["Consent", () => pick(["Yes", "Yes", "No"])],
    ["GPA", () => (2 + 2 * next()).toFixed(2)],
    ["Comments", () => (next() < 0.2 ? Array.from({ length: between(2, 20) }, () => word()).join(" ") : "")],
  ];
  return all.filter(() => next() < 0.25);
}

/** Gives the table's text and the students in it. A grid's header always names the courses. */
export function randomTable(seed, shape, headers) {
  const random = seeded(seed);
  const { pick, next, word } = random;
  const students = randomSchool(random, shape !== "lists");
  const courses = [...new Set(students.flatMap(({ requests }) => requests))].sort();
  const most = Math.max(...students.map(({ requests }) => requests.length));
  const title = (known) => (headers === "known" ? known : headers === "absent" ? "" : word(4));
  const who = pick([["id"], ["name"], ["id", "name"]]);
  const sides = sideColumns(random).map((side) => ({ side, isBefore: next() < 0.6 }));
  const [before, after] = [true, false].map((where) =>
    sides.filter(({ isBefore }) => isBefore === where).map(({ side }) => side),
  );
  const stem = pick([title("Choice "), title("Pref"), undefined]);
  const [yes, no] = pick([
    ["x", ""],
    ["1", "0"],
    ["TRUE", "FALSE"],
  ]);
  const unranked = pick(["", "", "0", "99"]);
  const joint = pick([", ", ";"]);
  const hasRanks = next() < 0.4;
  const places = Array.from({ length: most }, (_, at) => at);

  const byRequest = [
    [title("Course"), ...(hasRanks ? [title("Priority")] : [])],
    ({ requests }) => requests.map((course, at) => [course, ...(hasRanks ? [at + 1] : [])]),
  ];
  const [own, rowsOf] = {
    columns: [
      places.map((at) => (stem ? `${stem}${at + 1}` : title(`Option ${"ABCD"[at]}`))),
      ({ requests }) => [places.map((at) => requests[at] ?? "")],
    ],
    lists: [[title("Which electives would you like?")], ({ requests }) => [[requests.join(joint)]]],
    ticks: [courses, ({ requests }) => [courses.map((course) => (requests.includes(course) ? yes : no))]],
    ranks: [courses, ({ requests }) => [courses.map((course) => requests.indexOf(course) + 1 || unranked)]],
    requests: byRequest,
    report: byRequest,
  }[shape];

  const label = title(who[0] === "id" ? "Student ID" : "Name");
  const header = [
    label,
    ...who.slice(1).map(() => title("Name")),
    ...before.map(([known]) => title(known)),
    ...own,
    ...after.map(([known]) => title(known)),
  ];
  const body = students.flatMap((student) => {
    if (shape === "report")
      return [[label, student[who[0]]].filter(Boolean), ...(headers === "known" ? [own] : []), ...rowsOf(student)];
    const [left, right] = [before, after].map((columns) => columns.map(([, make]) => make()));
    return rowsOf(student).map((cells) => [...who.map((key) => student[key]), ...left, ...cells, ...right]);
  });
  const rows = shape !== "report" && header.some(Boolean) ? [header, ...body] : body;
  const text = rows.map((cells) => `${Papa.unparse([cells], { delimiter: "," })}\n`).join("");
  return { text, students, isOrdered: shape !== "ticks" };
}

/** "same", or how the reading differs. Students may go by their id or by their name. */
export function compare({ students: written, isOrdered }, students) {
  if (students.length !== written.length) return `${students.length} students, not ${written.length}`;
  const listed = (courses) => (isOrdered ? courses : courses.toSorted()).join();
  const at = written.findIndex(({ id, name, requests }, at) => {
    const wishes = wishesOf(students[at]);
    return (
      ![id, name].includes(students[at].id) ||
      listed(wishes.requests) !== listed(requests) ||
      wishes.reserves.length > 0
    );
  });
  return at < 0 ? "same" : `${JSON.stringify(written[at])} is read as ${JSON.stringify(students[at])}`;
}
