import { plainText } from "@blockplan/formats";
import { SingleBar } from "cli-progress";
import type { Terminal } from "./terminal.ts";

export type ShowProgress = (fraction: number, detail: string) => void;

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
    barsize: 20,
    clearOnComplete: true,
    linewrap: true, // Cuts the line to the screen's width, instead of changing the terminal's mode.
  });
  bar.start(100, 0, { detail: plainText(firstDetail) });
  try {
    return await work((fraction, detail) => bar.update(Math.round(100 * fraction), { detail: plainText(detail) }));
  } finally {
    bar.stop();
  }
}
