import CRC32 from "crc-32";
import { Inflate } from "pako";
import { quote, refuse } from "../common/findings.ts";
import { megabytes, UPLOAD_LIMITS } from "../common/limits.ts";
import { lastIndexOfSignature, viewOf } from "./bytes.ts";
import { decode, decodeUtf8 } from "./encodings.ts";

// fflate's unzip checks no checksum, and inflates an entry that understates its size to the end before cutting it
// short in silence. So the directory is read here, and pako inflates under a hard cap.

export interface ZipEntry {
  /** As the archive states it, with forward slashes. It is a label, never a path to write to. */
  path: string;
  /** The unzipped size. `read` refuses an entry that has any other. */
  size: number;
  read(): Uint8Array;
}

const END_OF_DIRECTORY = "PK\x05\x06";
const ZIP64_LOCATOR = 0x07064b50;
const DIRECTORY_ENTRY = 0x02014b50;
const SEE_ZIP64 = 0xffffffff;
const STORED = 0;
const DEFLATED = 8;
const MOST_ENTRIES = 20_000;
const DAMAGED = "The file is damaged or cut off. Save or download it again.";

/** Lists the files of a zip archive, which an xlsx workbook also is, without inflating any. */
export function openZip(bytes: Uint8Array): ZipEntry[] {
  let entries: ZipEntry[];
  try {
    entries = readDirectory(bytes);
  } catch (error) {
    // DataView throws this for an offset outside the file.
    if (error instanceof RangeError) refuse("file", DAMAGED);
    throw error;
  }
  assertUnzippedSize(unzippedSize(entries));
  return entries.filter(({ path }) => !path.endsWith("/"));
}

export function unzippedSize(entries: readonly ZipEntry[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}

export function assertUnzippedSize(size: number): void {
  if (size <= UPLOAD_LIMITS.unzippedBytes) return;
  const limit = megabytes(UPLOAD_LIMITS.unzippedBytes);
  refuse("file", `The file unzips to ${megabytes(size)}, and the limit is ${limit}. Split it into smaller files.`);
}

/** The offsets are those of PKWARE's APPNOTE, section 4.3. */
function readDirectory(zip: Uint8Array): ZipEntry[] {
  const end = lastIndexOfSignature(zip, END_OF_DIRECTORY);
  if (end < 0) refuse("file", DAMAGED);
  const { short, long, wide } = numbersIn(zip);
  let count = short(end + 10);
  let at = long(end + 16);
  if (end >= 20 && long(end - 20) === ZIP64_LOCATOR) {
    const end64 = wide(end - 12);
    count = wide(end64 + 32);
    at = wide(end64 + 48);
  }
  if (count > MOST_ENTRIES) refuse("file", `The zip holds ${count} files, and the limit is ${MOST_ENTRIES}.`);
  return Array.from({ length: count }, () => {
    const record = at;
    if (long(record) !== DIRECTORY_ENTRY) refuse("file", DAMAGED);
    at += 46 + short(record + 28) + short(record + 30) + short(record + 32);
    return readEntry(zip, record);
  });
}

function readEntry(zip: Uint8Array, record: number): ZipEntry {
  const { short, long } = numbersIn(zip);
  const nameEnd = record + 46 + short(record + 28);
  const name = zip.subarray(record + 46, nameEnd);
  // macOS writes UTF-8 without saying so, and Windows writes its western OEM code page.
  const path = (decodeUtf8(name) ?? decode(name, "cp850")).replaceAll("\\", "/");
  const [size, packedSize, offset] = widen(
    [long(record + 24), long(record + 20), long(record + 42)],
    zip.subarray(nameEnd, nameEnd + short(record + 30)),
  );
  const start = offset + 30 + short(offset + 26) + short(offset + 28);
  const method = short(record + 10);
  if (short(record + 8) & 1) refuse("file", "The zip is protected by a password. Zip the files without one.");

  const read = (): Uint8Array => {
    if (method !== STORED && method !== DEFLATED) {
      refuse("file", `${quote(path)} is packed by an unusual method. Zip it again with the standard one, Deflate.`);
    }
    const packed = zip.subarray(start, start + packedSize);
    const content = method === STORED ? packed : inflate(packed, size);
    if (content?.length !== size || CRC32.buf(content) >>> 0 !== long(record + 16)) refuse("file", DAMAGED);
    return content;
  };
  return { path: path.normalize("NFC"), size, read };
}

/** Replaces the fields that overflowed 32 bits by their values in the Zip64 extra field. */
function widen(fields: number[], extra: Uint8Array): number[] {
  if (!fields.includes(SEE_ZIP64)) return fields;
  const { short, wide } = numbersIn(extra);
  let at = 0;
  while (short(at) !== 1) at += 4 + short(at + 2);
  let taken = 0;
  return fields.map((field) => (field === SEE_ZIP64 ? wide(at + 4 + 8 * taken++) : field));
}

/** Readers of the little-endian numbers of 2, 4 and 8 bytes at an offset. */
function numbersIn(bytes: Uint8Array): Record<"short" | "long" | "wide", (at: number) => number> {
  const view = viewOf(bytes);
  return {
    short: (at) => view.getUint16(at, true),
    long: (at) => view.getUint32(at, true),
    wide: (at) => Number(view.getBigUint64(at, true)),
  };
}

/** Stops as soon as the data turns out to be longer than `size`. */
function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  const content = new Uint8Array(size);
  let filled = 0;
  const inflater = new Inflate({ raw: true });
  inflater.onData = (chunk) => {
    if (filled + chunk.length > size) refuse("file", DAMAGED);
    content.set(chunk, filled);
    filled += chunk.length;
  };
  return inflater.push(packed, true) ? content.subarray(0, filled) : undefined;
}
