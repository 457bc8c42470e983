import {
  assertFeasible,
  type Conflict,
  InfeasibleError,
  InputError,
  mergeRuns,
  type Plan,
  type Run,
  runPart,
  splitTask,
  sumOf,
  type Task,
  type Timetable,
} from "@blockplan/solver";

export interface Search {
  task: Task;
  seed: number;
  seconds: number;
  start?: Timetable;
}

export interface Found extends Timetable, Pick<Plan, "runs"> {
  granted: number;
}

/** The page takes longer to draw the plan of a larger school, and must have time left for the planner. */
const MILLISECONDS_BETWEEN_PLANS = { least: 500, perStudent: 0.4 };

const stopping = new AbortController();

/** Ends this worker's search with its best plan so far. */
export function stop(): void {
  stopping.abort();
}

/** One seed for every part of a school. The parts take turns, so that there is soon a whole plan to show. */
export function search(
  { task, seed, seconds, start }: Search,
  onPlan: (timetable: Timetable, score: number) => void,
): Promise<Run[]> {
  const parts = splitTask(task);
  const bests = new Map<number, { score: number; read(): Timetable }>();
  const { least, perStudent } = MILLISECONDS_BETWEEN_PLANS;
  const interval = least + perStudent * task.instance.students.length;
  let told = { score: -Infinity, at: -Infinity };

  function tell(): void {
    const score = sumOf(bests.values(), (best) => best.score);
    if (bests.size < parts.length || score <= told.score || performance.now() < told.at + interval) return;
    told = { score, at: performance.now() };
    onPlan({ classes: [...bests.values()].flatMap((best) => best.read().classes) }, score);
  }

  const runs = parts.map((part) => {
    const onBest = (score: number, read: () => Timetable): void => {
      bests.set(part.index, { score, read });
      tell();
    };
    return runPart({ ...part, share: 1 }, { seed, seconds, start, onBest, signal: stopping.signal });
  });
  return Promise.all(runs);
}

/** A quick look for what makes a search pointless. Finding nothing does not promise that a plan exists. */
export function findConflict(task: Task, seconds: number): Conflict | undefined {
  return orConflict(() => {
    splitTask(task);
    assertFeasible(task, seconds);
    return undefined;
  });
}

/** The best of the runs, after its lottery. The what-ifs are left for when they are asked for. */
export function merge(task: Task, runs: Run[], seconds: number): Found | Conflict {
  return orConflict(() => {
    const plan = mergeRuns(task, runs, { seconds, due: 0 });
    return {
      classes: plan.classes.map(({ course: _, ...open }) => open),
      runs: plan.runs,
      granted: plan.totals.granted,
    };
  });
}

/** An error loses all but its message on the way to the page. */
function orConflict<Result>(work: () => Result): Result | Conflict {
  try {
    return work();
  } catch (error) {
    if (error instanceof InfeasibleError) return error.conflict;
    if (error instanceof InputError) return { proved: true, message: error.problems[0].message, rules: [] };
    throw error;
  }
}
