import { plainText } from "@blockplan/formats";
import { SingleBar } from "cli-progress";
import type { Terminal } from "./terminal.ts";

export type ShowProgress = (fraction: number, detail: string) => void;

const BAR_WIDTH = 20;
/** The percentage, and room for the "^C" that a terminal echoes. A line that wrapped could not be wiped. */
const OTHER_WIDTH = " 100%  ".length + "^C^C".length;

/** Shows a bar while the work lasts, if a person is watching, and then wipes it. */
export async function withProgressBar<Result>(
  { screen }: Terminal,
  firstDetail: string,
  work: (show: ShowProgress) => Promise<Result>,
): Promise<Result> {
  if (!screen) return work(() => {});
  const bar = new SingleBar({
    stream: screen,
    format: "{bar} {percentage}%  {detail}",
    barCompleteChar: "█",
    barIncompleteChar: "░",
    barsize: BAR_WIDTH,
    clearOnComplete: true,
    linewrap: true, // Leaves the terminal's mode alone, so nothing needs restoring if the process is killed.
  });
  const fit = (detail: string): string =>
    plainText(detail).slice(0, Math.max(0, (screen.columns || 80) - BAR_WIDTH - OTHER_WIDTH));
  bar.start(100, 0, { detail: fit(firstDetail) });
  try {
    return await work((fraction, detail) => bar.update(Math.round(100 * fraction), { detail: fit(detail) }));
  } finally {
    bar.stop();
  }
}
