import { type Address, inboxKeys, type ReadSettings } from "@blockplan/formats";
import { planPath, readPlan, subfoldersWithPlans } from "../plans.ts";
import { noticeLines, type Terminal } from "../terminal.ts";
import type { Bucket } from "./bucket.ts";

/** The files that the pipeline reads along with an upload, as JSON text by key. */
export type Companions = Map<string, string>;

/** Reads and validates the companions that the flags ask for, before anything is uploaded. */
export async function gatherCompanions(
  address: Address,
  settings: ReadSettings,
  previous: string | undefined,
  terminal: Terminal,
): Promise<Companions> {
  const keys = inboxKeys(address);
  const companions: Companions = new Map();
  const settingsText = JSON.stringify(settings);
  if (settingsText !== "{}") companions.set(keys.settings, settingsText);
  if (previous === undefined) return companions;

  const subfolders = await subfoldersWithPlans(previous);
  for (const subfolder of subfolders.length > 0 ? subfolders : [""]) {
    const { timetable, readWith, plannerNotes, warnings } = await readPlan(planPath(previous, subfolder));
    terminal.tell(noticeLines({ warnings }, { school: subfolder || undefined }));
    const text = JSON.stringify({ ...timetable, readWith, plannerNotes });
    companions.set(subfolder ? `${keys.previousOfBatch}${subfolder}.json` : keys.previous, text);
  }
  return companions;
}

/**
 * Stores the companions, and removes those of an earlier `submit`, so that its flags do not carry over to this one.
 * Files that were put there in another way stay in force. Returns a notice for each of those.
 */
export async function storeCompanions(
  bucket: Bucket,
  address: Address,
  companions: Companions,
  ticket: string,
): Promise<string[]> {
  const keys = inboxKeys(address);
  const single = [keys.settings, keys.previous, keys.previousWorkbook];
  const present = await bucket.list(keys.upload("."));
  const notices: string[] = [];
  for (const key of present.filter((key) => single.includes(key) || key.startsWith(keys.previousOfBatch))) {
    if ((await bucket.ticketOf(key)) === undefined) {
      notices.push(
        `${bucket.url(key)} ${companions.has(key) ? "is replaced by the flags" : "applies to this upload"}.`,
      );
    } else if (!companions.has(key)) {
      await bucket.delete(key);
    }
  }
  for (const [key, text] of companions) await bucket.put(key, text, ticket);
  return notices;
}
