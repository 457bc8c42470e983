import { signal } from "@preact/signals";

/** What has just been done. It passes by itself. */
export const status = signal<string | undefined>(undefined);

/** What could not be done, and why. It stays until the planner has seen it. */
export const refusal = signal<{ title: string; lines: readonly string[] } | undefined>(undefined);

export function refuse(title: string, ...lines: string[]): void {
  refusal.value = { title, lines };
}

/** For an error that is not the planner's to mend. */
export function reportFault(error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  refuse("Something went wrong", cause, "Your work is as it was. Try again, and save the project if this goes on.");
}
