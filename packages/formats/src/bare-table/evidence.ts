/** The points that speak for a reading of a table, or against it. A reading's score is their sum. */
export const POINTS = {
  /** What the header of a column says of courses. */
  header: { term: 7, code: 5.5, noun: 4, verb: 2, nothing: 0, form: -2, aside: -6 },
  /** Headers that differ only in a number, such as C1 and C2. */
  series: 2,
  /** Columns that draw on one vocabulary without repeating within a row, or one column of such lists. */
  sharedValues: 5,
  /** One column of a few recurring values. More of them, in words, are a little more like courses. */
  fewValues: 1,
  variedValues: 2,
  /** Cells, or the headers of a grid, that are the names of school subjects. */
  subjects: 2,
  /** One column under a header that says nothing, in a table that has a grid or a header that asks for courses. */
  overshadowed: { list: -2, single: -3.5 },
  /** A question that few have answered. */
  mostlyEmpty: -2,
  /** Numbers that are ranks or scores by their pattern, taken as course codes. */
  notCodes: -8,
  /** Two columns of marks, and each further one. */
  grid: { first: 3, further: 0.25, most: 4, sequences: 3, notRanks: -1 },
  /** With a row per request: a column that differs from row to row of a student, and recurs among students. */
  requestRows: 3.5,
  /** Which of its two columns names the students, where no header says. */
  students: { inRuns: 1.5, outnumberCourses: 1.5, evenCounts: 1, lookLikePeople: 1.5 },
} as const;

/** A reading is taken if it has `least` points, and `lead` more than the next. */
export const VERDICT = { least: 3, lead: 1.5, mostOffers: 3 } as const;

/** Shares of a column's cells, or of a table's rows. */
export const SHARE = {
  /** What makes a column one of times, addresses, numbers or flags. */
  nearlyAll: 0.85,
  most: 0.6,
  /** Unrelated columns of words have no values in common, so a little is telling. Numbers overlap by chance. */
  commonWords: 0.2,
  commonNumbers: 0.5,
  /** Some students write one course twice. */
  repeats: 0.3,
  repeatedCells: 0.1,
} as const;

/** With fewer rows or cells than this, a pattern may well be chance. */
export const ENOUGH = 6;

/** How much of a table is looked at to tell its roles. */
export const SAMPLE = {
  rows: 2_000,
  cells: 60_000,
  characters: 1_000_000,
  neighbours: 30,
  pools: 15,
  studentColumns: 8,
  readings: 8,
} as const;
