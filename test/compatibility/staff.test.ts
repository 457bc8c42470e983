// The fixtures are files of a released format. Never change or renew them.
import { join } from "node:path";
import { expect, it } from "vitest";
import { blockplan, readJson } from "../cli/support.ts";

const fixture = (name) => join(import.meta.dirname, "fixtures", name);

it.each([
  ["v1-staff", "instance.json"],
  ["v1-staff", "workbook.xlsx"],
  ["v1-staff", "saved-by-libreoffice.xlsx"],
  // A workbook without the setting, to which a school added its own Teachers, Rooms and Terms, and columns Room and Term.
  ["v1-own-sheets", "workbook.xlsx"],
])("%s/%s opens as the same school", async (folder, name) => {
  const { stdout } = await blockplan(["convert", fixture(`${folder}/${name}`), "--json"]);
  expect(JSON.parse(stdout)).toEqual(readJson(fixture(`${folder}/instance.json`)));
});
