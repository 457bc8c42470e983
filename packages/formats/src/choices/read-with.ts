import type { Instance, Plan } from "@blockplan/solver";
import { fold } from "../sheets/cell-text.ts";
import { columnLetter } from "../sheets/sheet.ts";
import { columnsCalled } from "./columns.ts";
import type { ReadSettings } from "./settings.ts";
import type { Table } from "./table.ts";

/** The settings that had a part in reading a spreadsheet, in the form in which a plan remembers them. */
export type ReadWith = NonNullable<Plan["readWith"]>;

export interface Reading {
  instance: Instance;
  readWith?: ReadWith;
}

/** Gives undefined where the tables were read without any setting. */
export function recordSettings(used: ReadSettings, tables: readonly Table[]): ReadWith | undefined {
  const { blocks, maxSize, sheets = [], take, unranked, marks = {} } = used;
  const roles = Object.entries(used.columns ?? {})
    .map(([role, names]): [string, string[]] => [role, lastingNames([names ?? []].flat(), tables)])
    .filter(([, names]) => names.length > 0);
  const readWith: ReadWith = {
    ...(blocks !== undefined && { blocks }),
    ...(maxSize !== undefined && { maxSize }),
    ...(roles.length > 0 && { columns: Object.fromEntries(roles) }),
    ...(sheets.length > 0 && tables[0].sheet.name !== "" && { sheets }),
    ...(take !== undefined && { take }),
    ...(unranked && { unranked }),
    ...(Object.keys(marks).length > 0 && { marks }),
    ...(used.encoding !== undefined && { encoding: used.encoding }),
  };
  return Object.keys(readWith).length > 0 ? readWith : undefined;
}

/** A letter means another column once one is inserted, so it gives way to the header, if all the sheets agree on it. */
function lastingNames(names: string[], tables: readonly Table[]): string[] {
  const [first, ...others] = tables.map((table) => names.flatMap((name) => asHeaders(name, table)));
  return others.every((headers) => JSON.stringify(headers) === JSON.stringify(first)) ? first : names;
}

function asHeaders(name: string, table: Table): string[] {
  const headers = table.columns.map(({ header }) => fold(header));
  if (headers.includes(fold(name))) return [name];
  return columnsCalled(name, table).map(({ index, header }) => {
    const isUnique = headers.indexOf(headers[index]) === headers.lastIndexOf(headers[index]);
    return header !== "" && isUnique ? header : columnLetter(index);
  });
}
