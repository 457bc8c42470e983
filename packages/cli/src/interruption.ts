import { EXIT } from "./exit-codes.ts";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** npx passes on the Ctrl-C that the terminal also sent us, so one press can arrive twice. */
const ECHO_MILLISECONDS = 1000;

/** Does work that the first Ctrl-C asks to wind up, through the signal. A second Ctrl-C ends the process. */
export async function interruptibly<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  let firstPress: number | undefined;
  const onPress = (): void => {
    firstPress ??= performance.now();
    if (performance.now() - firstPress > ECHO_MILLISECONDS) process.exit(EXIT.interrupted);
    controller.abort();
  };
  for (const name of SIGNALS) process.on(name, onPress);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of SIGNALS) process.off(name, onPress);
  }
}
