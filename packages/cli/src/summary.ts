import { headline } from "@blockplan/formats";
import type { Move, Plan } from "@blockplan/solver";
import { EXIT } from "./exit-codes.ts";
import type { Outcome } from "./failure.ts";
import { abridge, indent } from "./terminal.ts";

const MOVES_SHOWN = 8;

/** The short account of a delivered plan. The files hold the rest. */
export function summarise(plan: Plan, files: readonly string[]): Outcome {
  const { score, bound, totals, moves, warnings, assumptions } = plan;
  return {
    exitCode: EXIT.done,
    data: { score, bound, totals, moves, warnings, assumptions, files },
    lines: [...headline(plan), ...moveLines(moves), "Files:", ...indent(files)],
  };
}

function moveLines(moves: readonly Move[] = []): string[] {
  if (moves.length === 0) return [];
  // Someone who lost a seat matters more to the planner than someone who got a new one.
  const ranked = moves.toSorted((first, second) => Number(first.from === null) - Number(second.from === null));
  const lines = ranked.map(({ student, course, from, to }) => `${student}, ${course}: ${seat(from)} -> ${seat(to)}`);
  return ["Who moved:", ...indent(abridge(lines, MOVES_SHOWN))];
}

function seat(place: Move["from"]): string {
  return place ? `${place.class} (${place.blocks.join(", ")})` : "no seat";
}
