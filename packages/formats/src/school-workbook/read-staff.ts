// The sheets for teachers, rooms, terms, combined courses and the order of courses.
import { quote } from "../common/findings.ts";
import { exactText, fold, readText } from "../sheets/cell-text.ts";
import { type Draft, draftOf, type References } from "./read-courses.ts";
import type { SheetRecord } from "./records.ts";
import { ROOMS } from "./staff-formats.ts";

export type StaffRecords = Record<"teachers" | "rooms" | "terms" | "combined" | "before", readonly SheetRecord[]>;

/** The parts of the instance that these sheets hold, without the empty ones. */
export function readStaff(records: StaffRecords, references: References): Draft {
  const drafts = (rows: readonly SheetRecord[]): Draft[] => rows.map((row) => draftOf(row, references));
  const parts = {
    terms: drafts(records.terms),
    teachers: drafts(records.teachers),
    rooms: readRooms(records.rooms, references),
    combined: drafts(records.combined),
    before: records.before.map((row) => readPair(row, references)),
  };
  // A fault in a whole list, such as a block in no term, has no cell of its own.
  references.origins.note(parts.terms, () => records.terms.at(-1)?.placeOf("blocks"));
  references.origins.note(parts.before, () => records.before[0]?.placeOf("earlier"));
  return Object.fromEntries(Object.entries(parts).filter(([, list]) => list.length > 0));
}

function readPair({ values, placeOf }: SheetRecord, { courses, origins }: References): string[] {
  const pair = [values.earlier, values.later].map((course) => courses.resolve(String(course)));
  origins.note(pair, ([at]) => placeOf(at === 1 ? "later" : "earlier"));
  return pair;
}

/** The rows of each room. A later row may spell it loosely, unless it is in quotes. */
export function rowsByRoom(records: readonly SheetRecord[]): Map<string, SheetRecord[]> {
  const rooms = new Map<string, SheetRecord[]>();
  const spellings = new Map<string, string>();
  for (const record of records) {
    const cell = String(record.values.id);
    const id = exactText(cell) ?? spellings.get(fold(cell)) ?? readText(cell);
    if (exactText(cell) === undefined) spellings.set(fold(cell), id);
    const rows = rooms.get(id) ?? [];
    rooms.set(id, rows);
    rows.push(record);
  }
  return rooms;
}

function readRooms(records: readonly SheetRecord[], references: References): Draft[] {
  return [...rowsByRoom(records)].map(([id, rows]) => readRoom(id, rows, references));
}

/** A room has one row with its usual number, and any others for the blocks that have another. */
function readRoom(id: string, rows: readonly SheetRecord[], { blocks, origins, findings }: References): Draft {
  const [usual, ...repeats] = rows.filter(({ values }) => values.blocks === undefined);
  for (const { placeOf } of repeats) {
    const advice = `Keep one row, with the number of such rooms under "How many".`;
    findings.reject(placeOf("id"), `The room ${quote(id)} is also in row ${usual.row + 1}. ${advice}`);
  }
  if (!usual) {
    const message = `No row gives the usual number of ${quote(id)}, so the other blocks have 1. Add a row with "In blocks" empty, and 0 if they have none.`;
    findings.warn(`rooms without a usual number in ${ROOMS.name}`, rows[0].placeOf("blocks"), message);
  }
  const exceptions = new Map<string, SheetRecord>();
  for (const record of rows.filter(({ values }) => values.blocks !== undefined)) {
    const { values, placeOf } = record;
    if (values.count === undefined) findings.reject(placeOf("count"), "Say how many there are in these blocks, or 0.");
    for (const block of blocks.resolveAll(values.blocks as string[])) {
      const earlier = exceptions.get(block);
      const message = `Row ${Number(earlier?.row) + 1} already gives the number of ${quote(id)} in ${quote(block)}.`;
      if (earlier) findings.reject(placeOf("blocks"), `${message} Keep one.`);
      else exceptions.set(block, record);
    }
  }
  const counts = [...exceptions].map(([block, { values }]) => [block, values.count]);
  const room = {
    id,
    ...(usual?.values.count !== undefined && { count: usual.values.count }),
    ...(counts.length > 0 && { countIn: Object.fromEntries(counts) }),
  };
  origins.note(room, ([key, block]) => {
    const exception = key === "countIn" ? exceptions.get(String(block)) : undefined;
    if (!exception) return (usual ?? rows[0]).placeOf(key);
    return exception.placeOf(blocks.find(String(block)) === undefined ? "blocks" : "count");
  });
  return room;
}
