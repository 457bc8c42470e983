/** What the process's exit status means. Scripts depend on these numbers. */
export const EXIT = {
  done: 0,
  fault: 1,
  badInput: 2,
  rulesBroken: 3,
  /** Ctrl-C left some result unwritten. Shells report an interrupted program as 130. */
  interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** The one status for several schools: the lowest that is not success, so a fault outranks bad input. */
export function combineExitCodes(codes: readonly ExitCode[]): ExitCode {
  return codes.filter((code) => code !== EXIT.done).sort((first, second) => first - second)[0] ?? EXIT.done;
}
