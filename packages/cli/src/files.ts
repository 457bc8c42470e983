import { randomUUID } from "node:crypto";
import { createReadStream, type Stats } from "node:fs";
import { mkdir, open, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { UPLOAD_LIMITS } from "@blockplan/formats";
import { InputError } from "@blockplan/solver";

export interface OutputFile {
  path: string;
  bytes: Uint8Array;
}

const NOT_ALLOWED = "you do not have permission, or another program such as Excel has it open";
const IN_THE_WAY = "a file stands where this path needs a folder";

/** The system errors that a user can mend, in a user's words. */
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, and a file is needed",
  ENOTDIR: IN_THE_WAY,
  EEXIST: IN_THE_WAY,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EBUSY: NOT_ALLOWED,
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "your share of the disk is full",
  ENAMETOOLONG: "the name is too long",
  ELOOP: "its links run in a circle",
};

export function fileError(path: string, message: string): InputError {
  return new InputError([{ place: path, message }]);
}

/** What is at the path, or `undefined` when nothing can be seen there. */
export function inspect(path: string): Promise<Stats | undefined> {
  return stat(path).catch(() => undefined);
}

/** Whether both paths lead to one existing file, however they are spelled or linked. */
export async function isSameFile(first: string, second: string): Promise<boolean> {
  const [one, other] = await Promise.all([inspect(first), inspect(second)]);
  return one !== undefined && one.dev === other?.dev && one.ino === other.ino;
}

/** Reads a user's file. One over the size limit is refused unread. */
export function readInput(path: string): Promise<Uint8Array> {
  const limit = UPLOAD_LIMITS.bytes;
  return explaining(path, "read", async () => {
    if ((await stat(path)).size <= limit) {
      // A pipe states no size, so the read is bounded too.
      const bytes = await buffer(createReadStream(path, { end: limit }));
      if (bytes.length <= limit) return bytes;
    }
    throw fileError(path, `The file is over the limit of ${limit / 2 ** 20} MB. Split it into smaller files.`);
  });
}

/** Creates the folder, and proves that the named files can be written in it, before time is spent on them. */
export async function prepareFolder(folder: string, fileNames: readonly string[] = []): Promise<void> {
  await explaining(folder, "written", async () => {
    await makeFolder(folder);
    // Permissions alone do not tell, on a network drive or for the root user.
    const probe = draftIn(folder);
    await writeFile(probe, "");
    await rm(probe);
  });
  for (const path of fileNames.map((name) => join(folder, name))) {
    if (await inspect(path)) await explaining(path, "written", async () => (await open(path, "r+")).close());
  }
}

/** Writes all the files aside and only then moves them into place, so a full disk spoils no earlier result. */
export async function writeAtomically(files: readonly OutputFile[]): Promise<void> {
  const staged = files.map((file) => ({ ...file, draft: draftIn(dirname(file.path)) }));
  try {
    for (const { path, draft, bytes } of staged) await explaining(path, "written", () => writeFile(draft, bytes));
    for (const { path, draft } of staged) await explaining(path, "written", () => rename(draft, path));
  } finally {
    await Promise.allSettled(staged.map(({ draft }) => rm(draft, { force: true })));
  }
}

function draftIn(folder: string): string {
  return join(folder, `.${randomUUID()}.tmp`);
}

/** Node's own recursive `mkdir` never returns where a folder exists but takes no children, as /proc does. */
async function makeFolder(folder: string): Promise<void> {
  const parent = dirname(folder);
  if (parent !== folder && !(await inspect(parent))) await makeFolder(parent);
  try {
    await mkdir(folder);
  } catch (error) {
    if (!(await inspect(folder))?.isDirectory()) throw error;
  }
}

async function explaining<Result>(path: string, verb: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (code === undefined || syscall === undefined) throw error;
    throw fileError(path, `It cannot be ${verb}: ${CAUSES[code] ?? message}.`);
  }
}
