import type { Move } from "@blockplan/solver";
import type { PlanView, StudentView } from "./plan-view.ts";
import { compareText, formatBlocks } from "./wording.ts";

export const CHANGE_LABELS = { left: "Left", joined: "Joined", followed: "Moved with the class" } as const;

export interface MoveCounts {
  /** Seats that were moved or lost. */
  changed: number;
  added: number;
  /** Students who lost a seat, and have no other in its course. */
  studentsWithLoss: number;
}

/** How one class differs from the previous plan. The school may no longer have it. */
export interface ClassChanges {
  id: string;
  /** Its blocks, and the former ones if it has moved, or that it no longer runs. */
  whereabouts: string;
  entries: { kind: keyof typeof CHANGE_LABELS; student: StudentView; move: Move }[];
}

/** Counts every changed seat. `totals.changes` has only those that cost points. */
export function countMoves(moves: readonly Move[]): MoveCounts {
  const added = moves.filter(({ from }) => from === null).length;
  const losers = new Set(moves.filter(({ to }) => to === null).map(({ student }) => student));
  return { changed: moves.length - added, added, studentsWithLoss: losers.size };
}

/** The classes that someone left or joined, or that moved with their students. */
export function changesByClass({ students, classes }: PlanView): ClassChanges[] {
  const byClass = new Map<string, ClassChanges["entries"]>();
  const add = (id: string, entry: ClassChanges["entries"][number]): void => {
    if (!byClass.has(id)) byClass.set(id, []);
    byClass.get(id)?.push(entry);
  };
  for (const student of students) {
    for (const move of student.moves) {
      const { from, to } = move;
      const stayed = from?.class === to?.class;
      if (from && !stayed) add(from.class, { kind: "left", student, move });
      if (to) add(to.class, { kind: stayed ? "followed" : "joined", student, move });
    }
  }
  const placed = new Map(classes.map(({ offer, blocks }) => [offer.id, blocks]));
  const kinds = Object.keys(CHANGE_LABELS);
  return [...byClass]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, entries]) => ({
      id,
      whereabouts: describeWhereabouts(
        placed.get(id),
        entries.find(({ kind }) => kind !== "joined")?.move.from?.blocks,
      ),
      entries: entries.sort((a, b) => kinds.indexOf(a.kind) - kinds.indexOf(b.kind)),
    }));
}

function describeWhereabouts(now: string[] | undefined, before: string[] | undefined): string {
  if (!now) return "No longer runs";
  const hasMoved = before && (before.length !== now.length || before.some((block) => !now.includes(block)));
  return hasMoved ? `${formatBlocks(now)}, was ${formatBlocks(before)}` : formatBlocks(now);
}
