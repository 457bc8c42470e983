import { schoolOf, type Variant } from "@blockplan/formats";
import {
  type Conflict,
  idsOf,
  lotterySeedOf,
  type Run,
  resolveSchool,
  sumOf,
  type Task,
  type Timetable,
  withNoMoreClasses,
} from "@blockplan/solver";
import { batch, computed, signal } from "@preact/signals";
import { proxy } from "comlink";
import { signedCount } from "../school/effects.ts";
import type { Found } from "../worker/searching.ts";
import { whenRead } from "./files.ts";
import { pickedClass, step } from "./navigation.ts";
import { refuse, reportFault, status } from "./notices.ts";
import { bestSoFar, settled } from "./plan.ts";
import { changeWorking, isLocked, work, working } from "./work.ts";
import { foreground, WorkerClient } from "./workers.ts";

/** From the plan that there is, for the usual time or for longer, or from nothing. */
export type SearchKind = "usual" | "longer" | "afresh";

const MOST_WORKERS = 8;
const REQUESTS_A_SECOND = 300;
const USUAL_SECONDS = { least: 2, most: 30 };
const LONGER = { times: 6, leastSeconds: 30 };

export const search = signal<{ seconds: number; isStopping?: boolean } | undefined>(undefined);

const lastConflict = signal<{ variant: Variant; conflict: Conflict } | undefined>(undefined);

/** Why the last search gave no plan. It holds until the school or its pins change. */
export const conflict = computed(() => {
  const { variant, conflict } = lastConflict.value ?? {};
  const now = working.value;
  const isSame =
    variant?.school === now?.school && variant?.pins === now?.pins && variant?.published === now?.published;
  return isSame ? conflict : undefined;
});

/** A file that is refused as it is read now leaves an earlier reading in the project, which must not be planned. */
export const canPlan = computed(() => working.value !== undefined && !work.value?.file?.reading.problems.length);

let searchers: WorkerClient[] = [];

/** Searches with one seed for each core, and makes the best plan the working one. */
export async function makePlan(kind: SearchKind = "usual"): Promise<void> {
  await whenRead();
  const variant = working.value;
  if (!variant || !canPlan.value || search.value) return;
  const seconds = secondsFor(variant, kind);
  const grantedBefore = settled.value?.view.plan.totals.granted;
  batch(() => {
    search.value = { seconds };
    isLocked.value = true;
    lastConflict.value = pickedClass.value = status.value = undefined;
    if (step.value !== "late-changes") step.value = "board";
  });
  const [end] = await Promise.allSettled([findPlan(variant, seconds, kind === "afresh" ? undefined : variant.plan)]);
  for (const searcher of searchers.splice(0)) searcher.close();
  const best = bestSoFar.value;
  batch(() => {
    isLocked.value = false;
    search.value = bestSoFar.value = undefined;
    if (end.status === "rejected") rescue(end.reason, best);
    else if ("proved" in end.value) lastConflict.value = { variant, conflict: end.value };
    else keep(end.value, grantedBefore);
  });
}

function keep({ granted, ...plan }: Found, grantedBefore?: number): void {
  const gain = granted - (grantedBefore ?? granted);
  const outcome = gain === 0 ? "As many requests as before" : signedCount(gain, "request");
  changeWorking(grantedBefore === undefined ? "Made the plan" : `Planned again. ${outcome}`, { plan });
}

/** After a crash, the best plan that was reported is still there. */
function rescue(error: unknown, best?: Timetable): void {
  if (best) {
    changeWorking("Kept the best plan so far", { plan: { ...best, isOutdated: true } });
    refuse("The search stopped before its time", "Its best plan so far has been kept. Re-plan to finish it.");
  } else reportFault(error);
}

/** Ends the search with its best plan so far. */
export function stopSearch(): void {
  if (!search.value) return;
  search.value = { ...search.value, isStopping: true };
  for (const searcher of searchers) searcher.ask((api) => api.stop()).catch(() => {});
}

async function findPlan(variant: Variant, seconds: number, start?: Timetable): Promise<Found | Conflict> {
  const task = taskOf(variant);
  const cores = Math.min(MOST_WORKERS, navigator.hardwareConcurrency || 1);
  searchers = Array.from({ length: cores }, () => new WorkerClient());
  for (const searcher of searchers) searcher.start();
  const proof = await foreground.ask((api) => api.findConflict(task, seconds));
  if (proof) return proof;

  let best = -Infinity;
  const onPlan = proxy((timetable: Timetable, score: number): void => {
    if (score <= best || !search.value) return;
    best = score;
    bestSoFar.value = timetable;
  });
  const seed = lotterySeedOf(variant.school);
  const ends = await Promise.allSettled(
    searchers.map((searcher, index) =>
      searcher.ask((api) => api.search({ task, seed: seed + index, seconds, start }, onPlan)),
    ),
  );
  const runs = ends.flatMap((end) => (end.status === "fulfilled" ? [end.value] : []));
  if (runs.length === 0) throw (ends[0] as PromiseRejectedResult).reason;
  // The lottery is drawn with the lowest seed, which must be the school's even if that search was lost.
  const numbered = runs.flatMap((own, index) => own.map((run): Run => (index === 0 ? { ...run, seed } : run)));
  return foreground.ask((api) => api.merge(task, numbered, seconds));
}

function taskOf(variant: Variant): Task {
  const { school, pins, plan, published } = variant;
  if (!plan || !published?.keepsBlocks) return { instance: schoolOf(variant), previous: published?.plan };
  // The blocks to keep are those on the board, which may have been edited since the plan was handed out.
  const places = plan.classes.map(({ id, blocks }) => ({ class: id, blocks }));
  const kept = withNoMoreClasses({ ...pins, places }, resolveSchool(school, plan), plan, idsOf(school.courses));
  return { instance: schoolOf({ ...variant, pins: kept }), previous: published.plan };
}

function secondsFor({ school }: Variant, kind: SearchKind): number {
  const bySize = Math.round(sumOf(school.students, ({ requests }) => requests.length) / REQUESTS_A_SECOND);
  const usual = school.search?.seconds ?? Math.min(USUAL_SECONDS.most, Math.max(USUAL_SECONDS.least, bySize));
  return kind === "longer" ? Math.max(LONGER.leastSeconds, LONGER.times * usual) : usual;
}
