// Decides, for one school of an upload, whether it is solved and with what budget.
import type { InboxKeys, OpenedSchool, Rejection } from "@blockplan/formats";
import { assertFeasible, DEFAULT_SEARCH, InfeasibleError, InputError, splitTask, type Task } from "@blockplan/solver";
import type { Invocation } from "../aws/consume.ts";
import { describeError } from "../aws/monitor.ts";
import { capBudget, DEFAULT_BUDGET } from "../budget.ts";
import { type StoredTask, storeInput } from "../job/inputs.ts";
import type { SchoolEntry } from "../job/records.ts";
import { toRejection } from "../job/rejection.ts";
import { type PreviousPlan, readPrevious, type Settings } from "./inbox.ts";

interface UploadContext {
  jobId: string;
  keys: InboxKeys;
  settings: Settings;
}

/** With less time left, a batch's conflicts are left for the aggregator to find, so that intake gets to its end. */
const SECONDS_FOR_EARLY_PROOF = 240;

/** Stores a school's task, or its rejection. Whatever is wrong with it stays with that school. */
export async function admitSchool(
  invocation: Invocation,
  { jobId, keys, settings: { season, own } }: UploadContext,
  opened: OpenedSchool,
  folder: string | null,
): Promise<SchoolEntry> {
  const named = { name: opened.name, folder };
  try {
    const previous = await readPrevious(invocation.bucket, keys, folder);
    const school = opened.read(previous);
    if ("error" in school) throw school.error;
    const keepBlocks = own.keepBlocks ?? season.keepBlocks;
    const task: Task = { instance: school.instance, previous: previous?.timetable, keepBlocks: previous && keepBlocks };
    const parts = countParts(invocation, jobId, task);
    if (parts === undefined) return { kind: "failed", ...named };

    const assumptions = [...school.assumptions, ...describeOrigin(previous, keepBlocks)];
    const stored: StoredTask = {
      task,
      warnings: [...(previous?.warnings ?? []), ...school.warnings],
      assumptions,
      readWith: school.readWith,
      plannerNotes: previous?.plannerNotes,
    };
    const asked = { ...season.search, ...school.instance.search, ...own.search, ...invocation.search };
    const {
      runs = DEFAULT_BUDGET.runs,
      seconds = DEFAULT_BUDGET.seconds,
      seed = DEFAULT_SEARCH.seed,
      iterations,
    } = asked;
    const input = await storeInput(invocation.bucket, jobId, stored);
    return { kind: "solvable", ...named, input, parts, runs, seconds, iterations, seed, warnings: [] };
  } catch (error) {
    return rejectSchool(invocation, jobId, named, toRejection(error));
  }
}

export async function rejectSchool(
  invocation: Invocation,
  jobId: string,
  named: Pick<SchoolEntry, "name" | "folder">,
  rejection: Rejection,
): Promise<SchoolEntry> {
  return { kind: "rejected", ...named, input: await storeInput(invocation.bucket, jobId, rejection) };
}

/** Holds a school to its share of the upload's allowance, and says so in its plan. */
export function applyCaps(entry: SchoolEntry, schoolCount: number): SchoolEntry {
  if (entry.kind !== "solvable") return entry;
  const { runs, seconds } = capBudget(entry, schoolCount);
  if (runs === entry.runs && seconds === entry.seconds) return entry;
  const warning = `The search was cut from ${entry.runs} × ${entry.seconds} s to ${runs} × ${seconds} s, the most that this upload may use.`;
  return { ...entry, runs, seconds, warnings: [warning] };
}

/** A file left in the inbox changes every later plan, so the plan says which one it was made from. */
function describeOrigin(previous: PreviousPlan | undefined, keepBlocks = false): string[] {
  if (previous) return [`This is a re-plan, starting from ${previous.fileName}.`];
  return keepBlocks ? ['There is no previous plan, so "keepBlocks" in the settings had no blocks to keep.'] : [];
}

/** Returns undefined on a fault in the solver. This does no I/O, so a retry would only meet the same fault. */
function countParts({ monitor, secondsLeft }: Invocation, jobId: string, task: Task): number | undefined {
  try {
    if (secondsLeft() > SECONDS_FOR_EARLY_PROOF) assertFeasible(task);
    return splitTask(task).length;
  } catch (error) {
    if (error instanceof InfeasibleError || error instanceof InputError) throw error;
    monitor.log("error", "school failed", { jobId, ...describeError(error) });
    return undefined;
  }
}
