import { availableParallelism } from "node:os";
import { join } from "node:path";
import { carryOver, formatNumber, type OpenedSchool, writeResultFiles, writingSeconds } from "@blockplan/formats";
import { assertFeasible, DEFAULT_SEARCH, type Instance, mergeRuns, type Plan, type Task } from "@blockplan/solver";
import type { ExitCode } from "../exit-codes.ts";
import { InterruptedError, type Outcome, UsageError } from "../failure.ts";
import { inspect, prepareFolder } from "../files.ts";
import { interruptibly } from "../interruption.ts";
import { assertPlanFolder, planPath } from "../plans.ts";
import { withProgressBar } from "../progress-bar.ts";
import { prepareResultFolder, writeResults } from "../results.ts";
import { forEachSchool, openSchools, readWithPlans, type ValidSchool, warningsOf } from "../schools.ts";
import { type PlanningOptions, toSettings } from "../settings.ts";
import { summarise } from "../summary.ts";
import { noticeLines, type Terminal } from "../terminal.ts";
import { ThreadPool } from "../threads/pool.ts";
import { runParts, type SearchPlan } from "../threads/run-parts.ts";

export interface SolveOptions extends PlanningOptions {
  iterations?: number;
  threads?: number;
}

interface Context {
  file: string;
  several: boolean;
  options: SolveOptions;
  terminal: Terminal;
  pool: ThreadPool;
  signal: AbortSignal;
  /** When work on the present school began, by `performance.now`. Reading it counts towards its time limit. */
  started: number;
}

/** However long reading and writing take, the runs get this share of the time limit. */
const LEAST_SEARCH_SHARE = 0.25;
/** So much of reading and writing comes on top of the time limit, so that a short one is not all spent. */
const GRACE_SECONDS = 0.3;
/** How far past the time limit the what-ifs may push the end. */
const WHAT_IF_GRACE = { share: 0.1, seconds: 0.3 };

/** `blockplan solve`: plans each school of the file on worker threads, and writes its results. */
export async function solve(file: string, options: SolveOptions, terminal: Terminal): Promise<ExitCode> {
  if (options.keepBlocks && !options.previous) throw new UsageError("--keep-blocks needs --previous");
  const started = performance.now();
  const pool = new ThreadPool(Math.min(options.threads ?? availableParallelism(), options.runs ?? Infinity));
  try {
    const schoolFile = await openSchools(file, toSettings(options));
    const { several } = schoolFile;
    if (several) {
      await assertPlanFolder(options.previous);
      await prepareFolder(options.out);
    }
    return await interruptibly((signal) => {
      signal.addEventListener("abort", () => pool.stop());
      const context = { file, several, options, terminal, signal, started, pool };
      return forEachSchool(schoolFile, terminal, (school, subfolder) =>
        solveSchool(school, subfolder, context).finally(() => {
          context.started = performance.now();
        }),
      );
    });
  } finally {
    await pool.close();
  }
}

async function solveSchool(opened: OpenedSchool, subfolder: string, context: Context): Promise<Outcome> {
  const { file, several, options, terminal, signal } = context;
  if (signal.aborted) throw new InterruptedError("Not planned, because of Ctrl-C.");
  const { previousPath, warnings } = await locatePrevious(subfolder, options);
  const {
    school: read,
    plans: [previous],
  } = await readWithPlans(opened, [previousPath]);
  const school = { ...read, warnings: [...warnings, ...read.warnings] };
  const task = { instance: school.instance, previous: previous?.timetable, keepBlocks: options.keepBlocks };
  const folder = join(options.out, subfolder);
  const style = { school: several ? school.name : undefined, brief: true };

  const early = new Set(warningsOf(school));
  terminal.tell(noticeLines({ assumptions: school.assumptions, warnings: [...early] }, style));
  const search = chooseSearch(school.instance, options);
  assertFeasible(task, search.seconds);
  await prepareResultFolder(folder, file);

  const carried = { readWith: school.readWith, plannerNotes: previous?.plannerNotes };
  const plan = carryOver(school.instance, await searchOnThreads(school, task, search, context), carried);
  terminal.tell(noticeLines({ warnings: plan.warnings.filter((warning) => !early.has(warning)) }, style));
  const results = await writeResultFiles(school.instance, plan, { handOuts: true });
  return summarise(plan, await writeResults(folder, results, previousPath));
}

/** Among several schools, one may have no previous plan: it may be new, or have been refused last time. */
async function locatePrevious(
  subfolder: string,
  { previous, keepBlocks }: SolveOptions,
): Promise<{ previousPath?: string; warnings: string[] }> {
  const previousPath = previous && planPath(previous, subfolder);
  if (subfolder && previousPath && !keepBlocks && !(await inspect(previousPath))) {
    return { warnings: [`There is no ${previousPath}, so this school is planned afresh.`] };
  }
  return { previousPath, warnings: [] };
}

async function searchOnThreads(school: ValidSchool, task: Task, search: SearchPlan, context: Context): Promise<Plan> {
  const { several, terminal, pool, signal, started } = context;
  const { seconds, iterations } = search;
  const elapsed = (): number => (performance.now() - started) / 1000;
  const writing = writingSeconds(school.instance);
  const left =
    seconds && Math.max(LEAST_SEARCH_SHARE * seconds, seconds - Math.max(0, elapsed() + writing - GRACE_SECONDS));
  const runs = await withProgressBar(terminal, "starting", (show) => {
    function onProgress(fraction: number, score?: number): void {
      const best = score === undefined ? "no plan yet" : `score ${formatNumber(score)} (Ctrl-C keeps it)`;
      show(fraction, several ? `${best}  ${school.name}` : best);
    }
    return runParts(task, { ...search, seconds: left }, { pool, signal, onProgress });
  });

  if (signal.aborted) terminal.tell(["Stopped early. Finishing with the best plan so far."]);
  // The what-ifs take their time from the limit, and whoever pressed Ctrl-C has shortened that.
  const limit = signal.aborted ? Math.min(elapsed(), seconds ?? Infinity) : seconds;
  const total = signal.aborted ? elapsed() : (seconds ?? Infinity) * Math.ceil(search.runs / search.threads);
  const due = started + 1000 * ((1 + WHAT_IF_GRACE.share) * total + WHAT_IF_GRACE.seconds - writing);
  const { warnings, assumptions } = school;
  return mergeRuns(task, runs, { seconds: limit, iterations, due, warnings, assumptions });
}

/** Flags come first, then the file's own settings, then the defaults. */
function chooseSearch({ search }: Instance, options: SolveOptions): SearchPlan {
  const { time, iterations, threads = availableParallelism() } = options;
  return {
    // With an iteration limit, only --time adds a clock, because a clock makes the plan depend on the machine.
    seconds: iterations === undefined ? (time ?? search?.seconds ?? DEFAULT_SEARCH.seconds) : time,
    iterations,
    seed: options.seed ?? search?.seed ?? DEFAULT_SEARCH.seed,
    runs: options.runs ?? search?.runs ?? threads,
    threads,
  };
}
