// The plan on the screen. It follows from the work, and a worker works it out anew after every change.

import { type PlanView, type Variant, viewPlan } from "@blockplan/formats";
import type { BrokenRule, Draft, DraftReport, Timetable } from "@blockplan/solver";
import { computed, effect, signal } from "@preact/signals";
import { reportFault } from "./notices.ts";
import { work, working } from "./work.ts";
import { foreground } from "./workers.ts";

/** A valid plan. Its `draft` has the seats that `view` shows, and is what edits start from. */
export interface ShownPlan {
  draft: Draft;
  view: PlanView;
}

/** The best plan so far of a search that is running. */
export const bestSoFar = signal<Timetable | undefined>(undefined);

const workId = computed(() => work.value?.id);
const school = computed(() => working.value?.school);
const pins = computed(() => working.value?.pins);
const classes = computed(() => (bestSoFar.value ?? working.value?.plan)?.classes);
const previous = computed(() => working.value?.published?.plan);

/** It changes only with what bears on the plan, and not with a name or a note. */
const asked = computed((): Draft | undefined =>
  school.value && pins.value && classes.value
    ? { instance: school.value, pins: pins.value, timetable: { classes: classes.value }, previous: previous.value }
    : undefined,
);

const answer = signal<{ workId?: string; asked: Draft; plan?: ShownPlan; broken?: BrokenRule[] } | undefined>(
  undefined,
);
const latest = computed(() => (asked.value && answer.value?.workId === workId.value ? answer.value : undefined));

/** For a moment after a change, these are still those from before it. */
export const shown = computed(() => latest.value?.plan);
export const brokenRules = computed(() => latest.value?.broken);

/** The plan on the screen, once it has caught up with the work and no search is changing it. */
export const settled = computed(() =>
  latest.value?.asked === asked.value && !bestSoFar.value ? shown.value : undefined,
);

export function draftOf({ school, pins, plan, published }: Variant): Draft | undefined {
  return plan && { instance: school, pins, timetable: { classes: plan.classes }, previous: published?.plan };
}

export function showReport(draft: Draft, report: DraftReport): ShownPlan | undefined {
  if (!("plan" in report)) return undefined;
  const timetable = { classes: report.plan.classes.map(({ course: _, ...open }) => open) };
  return { draft: { ...draft, timetable }, view: viewPlan(draft.instance, report.plan) };
}

let isAsking = false;

/** Asks one question at a time, so that a slow worker skips to the latest. */
async function catchUp(): Promise<void> {
  isAsking = true;
  try {
    for (let draft = asked.value; draft && draft !== answer.value?.asked; draft = asked.value) {
      const [question, id] = [draft, workId.value];
      const ask = (): Promise<DraftReport> => foreground.ask((api) => api.reportOn(question));
      const report = await ask().catch(ask);
      answer.value = { workId: id, asked: draft, plan: showReport(draft, report), ...("broken" in report && report) };
    }
  } catch (error) {
    reportFault(error);
  }
  isAsking = false;
}

export function followWork(): void {
  effect(() => {
    if (asked.value && !isAsking) queueMicrotask(() => isAsking || catchUp());
  });
}
