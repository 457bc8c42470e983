import * as fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode } from "../../src/sheets/encodings.ts";
import { lines, read, readAll, zip } from "../support/files.ts";

test.each(["windows-1252", "cp850"])("every byte of %s is read as iconv-lite reads it", (encoding) => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  expect(decode(bytes, encoding)).toBe(iconv.decode(bytes, encoding));
});

test.each(["utf-16le", "utf-16be", "utf-32le", "utf-32be"])("any text comes back from %s", async (encoding) => {
  const property = fc.property(fc.string({ unit: "binary" }), fc.constantFrom(1, 2000), (piece, times) => {
    const text = piece.repeat(times);
    expect(decode(iconv.encode(text, encoding), encoding)).toBe(text);
  });
  await fc.assert(property, { seed: 3, numRuns: 20 });
});

test("a table in windows-1252 keeps the letters that Latin-1 lacks", async () => {
  const bytes = iconv.encode(lines("ID,Name,Choice 1", "1,Šárka O’Neil,Œuvre €"), "cp1252");
  expect((await read(bytes)).students).toEqual([{ id: "1", name: "Šárka O’Neil", requests: ["Œuvre €"] }]);
});

test("a file name that Windows zipped in code page 850 names its school", async () => {
  const archive = Buffer.from(zip({ "N#s.csv": lines("ID,Choice 1", "1,Art") })).toString("latin1");
  const [school] = await readAll(Buffer.from(archive.replaceAll("N#s", "N\x91s"), "latin1"), "all.zip");
  expect(school.instance.name).toBe("Næs");
});
