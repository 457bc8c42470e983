// How much search a school gets in the cloud, and the most that one upload can cost.

export const DEFAULT_BUDGET = { runs: 8, seconds: 20 } as const;

export const BUDGET_CAPS = {
  runsPerSchool: 32,
  secondsPerRun: 240,
  runsPerUpload: 4_000,
  secondsPerUpload: 80_000,
} as const;

export interface Budget {
  runs: number;
  seconds: number;
}

/**
 * Cuts one school's budget to the caps. The schools of an upload share its allowance equally. Runs are cut before
 * seconds, because a large school needs its time more than it needs more seeds.
 *
 * @example
 * capBudget({ runs: 100, seconds: 20 }, 1); // { runs: 32, seconds: 20 }
 */
export function capBudget(wanted: Budget, schoolCount: number): Budget {
  const allowance = BUDGET_CAPS.secondsPerUpload / schoolCount;
  const seconds = Math.min(wanted.seconds, BUDGET_CAPS.secondsPerRun, Math.floor(allowance));
  const mostRuns = Math.min(BUDGET_CAPS.runsPerSchool, BUDGET_CAPS.runsPerUpload / schoolCount, allowance / seconds);
  return { runs: Math.min(wanted.runs, Math.floor(mostRuns)), seconds };
}
