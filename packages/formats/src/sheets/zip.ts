import { isUtf8 } from "node:buffer";
import { crc32, inflateRawSync } from "node:zlib";
import iconv from "iconv-lite";
import { quote, refuse } from "../common/findings.ts";
import { megabytes, UPLOAD_LIMITS } from "../common/limits.ts";

// fflate's unzip checks no checksum, and inflates an entry that understates its size to the end before cutting it
// short in silence. So the directory is read here, and zlib inflates under a hard cap.

export interface ZipEntry {
  /** As the archive states it, with forward slashes. It is a label, never a path to write to. */
  path: string;
  /** The unzipped size. `read` refuses an entry that has any other. */
  size: number;
  read(): Uint8Array;
}

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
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
    entries = readDirectory(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (error) {
    // Buffer throws this for an offset outside the file.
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
function readDirectory(zip: Buffer): ZipEntry[] {
  const end = zip.lastIndexOf(END_OF_DIRECTORY);
  let count = zip.readUInt16LE(end < 0 ? end : end + 10);
  let at = zip.readUInt32LE(end + 16);
  if (end >= 20 && zip.readUInt32LE(end - 20) === ZIP64_LOCATOR) {
    const end64 = Number(zip.readBigUInt64LE(end - 12));
    count = Number(zip.readBigUInt64LE(end64 + 32));
    at = Number(zip.readBigUInt64LE(end64 + 48));
  }
  if (count > MOST_ENTRIES) refuse("file", `The zip holds ${count} files, and the limit is ${MOST_ENTRIES}.`);
  return Array.from({ length: count }, () => {
    const record = zip.subarray(at);
    if (record.readUInt32LE(0) !== DIRECTORY_ENTRY) refuse("file", DAMAGED);
    at += 46 + record.readUInt16LE(28) + record.readUInt16LE(30) + record.readUInt16LE(32);
    return readEntry(zip, record);
  });
}

function readEntry(zip: Buffer, record: Buffer): ZipEntry {
  const nameEnd = 46 + record.readUInt16LE(28);
  const name = record.subarray(46, nameEnd);
  // macOS writes UTF-8 without saying so, and Windows writes its western OEM code page.
  const path = iconv.decode(name, isUtf8(name) ? "utf8" : "cp850").replaceAll("\\", "/");
  const [size, packedSize, offset] = widen(
    [record.readUInt32LE(24), record.readUInt32LE(20), record.readUInt32LE(42)],
    record.subarray(nameEnd, nameEnd + record.readUInt16LE(30)),
  );
  const start = offset + 30 + zip.readUInt16LE(offset + 26) + zip.readUInt16LE(offset + 28);
  const method = record.readUInt16LE(10);
  if (record.readUInt16LE(8) & 1) refuse("file", "The zip is protected by a password. Zip the files without one.");

  const read = (): Uint8Array => {
    if (method !== STORED && method !== DEFLATED) {
      refuse("file", `${quote(path)} is packed by an unusual method. Zip it again with the standard one, Deflate.`);
    }
    const packed = zip.subarray(start, start + packedSize);
    const content = method === STORED ? packed : inflate(packed, size);
    if (content?.length !== size || crc32(content) !== record.readUInt32LE(16)) refuse("file", DAMAGED);
    return content;
  };
  return { path: path.normalize("NFC"), size, read };
}

/** Replaces the fields that overflowed 32 bits by their values in the Zip64 extra field. */
function widen(fields: number[], extra: Buffer): number[] {
  if (!fields.includes(SEE_ZIP64)) return fields;
  let at = 0;
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2);
  let taken = 0;
  return fields.map((field) => (field === SEE_ZIP64 ? Number(extra.readBigUInt64LE(at + 4 + 8 * taken++)) : field));
}

function inflate(packed: Buffer, size: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: size + 1 });
  } catch {
    return undefined;
  }
}
