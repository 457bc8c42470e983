// The plan on the screen. It follows from the work, and a worker works it out anew after every change.

import { type PlanView, type Variant, viewPlan } from "@blockplan/formats";
import { type BrokenRule, type Draft, type DraftReport, groupBy, sketchOf, type Timetable } from "@blockplan/solver";
import { computed, effect, signal, untracked } from "@preact/signals";
import { reportFault } from "./notices.ts";
import { isLocked, work, working } from "./work.ts";
import { foreground } from "./workers.ts";

/** A valid plan. Its `draft` has the seats that `view` shows, and is what edits start from. */
export interface ShownPlan {
  draft: Draft;
  view: PlanView;
}

const MOST_REMEMBERED = 6;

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

/** What is known of a draft. A sketch has the classes and figures, and stands in until the reasons have come. */
interface Answer {
  workId?: string;
  asked: Draft;
  plan?: ShownPlan;
  broken?: BrokenRule[];
  isSketch?: true;
}

const answer = signal<Answer | undefined>(undefined);
const latest = computed(() => (asked.value && answer.value?.workId === workId.value ? answer.value : undefined));

/** For a moment after a change to the school, these are still those from before it. */
export const shown = computed(() => latest.value?.plan);
export const brokenRules = computed(() => latest.value?.broken);

/** The plan on the screen, once it has caught up with the work and no search is changing it. */
export const settled = computed(() =>
  latest.value?.asked === asked.value && !latest.value?.isSketch && !isLocked.value ? shown.value : undefined,
);

export function draftOf({ school, pins, plan, published }: Variant): Draft | undefined {
  return plan && { instance: school, pins, timetable: { classes: plan.classes }, previous: published?.plan };
}

export function showReport(draft: Draft, report: DraftReport): ShownPlan | undefined {
  if (!("plan" in report)) return undefined;
  const timetable = { classes: report.plan.classes.map(({ course: _, ...open }) => open) };
  return { draft: { ...draft, timetable }, view: viewPlan(draft.instance, report.plan) };
}

/** The last few answers, so that undo need not ask again. */
let recent: Answer[] = [];
let vouchedFor: Timetable["classes"] | undefined;
let isAsking = false;

/** Says that the classes about to be committed are a valid plan, which can be shown without waiting for the worker. */
export function vouchFor({ classes }: Timetable): void {
  vouchedFor = classes;
}

export function followWork(): void {
  effect(() => {
    const draft = asked.value;
    if (draft) untracked(() => follow(draft));
  });
}

function follow(draft: Draft): void {
  const known = recent.find((each) => each.workId === workId.value && isSame(each.asked, draft));
  if (known) {
    answer.value = { ...known, asked: draft };
    return;
  }
  if (!bestSoFar.value && !isAsking) catchUp();
  if (bestSoFar.value || draft.timetable.classes === vouchedFor) {
    answer.value = { workId: workId.value, asked: draft, plan: sketch(draft), isSketch: true };
  }
  vouchedFor = undefined;
}

function isSame(first: Draft, second: Draft): boolean {
  const partsOf = ({ instance, pins, timetable, previous }: Draft): unknown[] => [
    instance,
    pins,
    timetable.classes,
    previous,
  ];
  return partsOf(first).every((part, index) => part === partsOf(second)[index]);
}

/** After an edit, the reasons that still apply stay up, so that the page does not flicker. */
function sketch(draft: Draft): ShownPlan {
  const plan = sketchOf(draft);
  const { unmet = [], openings, waiting } = (bestSoFar.value ? undefined : shown.value?.view.plan) ?? {};
  const byCourse = groupBy(plan.classes, ({ course }) => [course]);
  const stillUnmet = unmet.filter(
    ({ student, course }) => !byCourse.get(course)?.some(({ students }) => students.includes(student)),
  );
  return { draft, view: viewPlan(draft.instance, { ...plan, unmet: stillUnmet, openings, waiting }) };
}

/** Asks one question at a time, so that a slow worker skips to the latest. One that crashes is asked once more. */
async function catchUp(): Promise<void> {
  const isOpen = (draft: Draft): boolean =>
    !bestSoFar.value && (answer.value?.asked !== draft || answer.value.isSketch === true);
  isAsking = true;
  try {
    for (let draft = asked.value; draft && isOpen(draft); draft = asked.value) {
      const [question, id] = [draft, workId.value];
      const ask = (): Promise<DraftReport> => foreground.ask((api) => api.reportOn(question));
      const report = await ask().catch(ask);
      if (question !== asked.value) continue;
      answer.value = { workId: id, asked: draft, plan: showReport(draft, report), ...("broken" in report && report) };
      recent = [answer.value, ...recent].slice(0, MOST_REMEMBERED);
    }
  } catch (error) {
    reportFault(error);
  }
  isAsking = false;
}
