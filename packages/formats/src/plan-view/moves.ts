import { countOf, type Move, type Plan } from "@blockplan/solver";
import type { PlanView, StudentView } from "./plan-view.ts";
import { compareText, formatBlocks, formatNumber } from "./wording.ts";

export const CHANGE_LABELS = { left: "Left", joined: "Joined", followed: "Moved with the class" } as const;

/** How one class differs from the previous plan. The school may no longer have it. */
export interface ClassChanges {
  id: string;
  /** Its blocks, and the former ones if it has moved, or that it no longer runs. */
  whereabouts: string;
  entries: { kind: keyof typeof CHANGE_LABELS; student: StudentView; move: Move }[];
}

/**
 * How many students had a seat in a course and now have none in it, if any. A dropped choice or a reserve that is no
 * longer needed counts too, so those are told apart. It holds no text from the input.
 */
export function describeLosses({ moves = [], unmet }: Plan): string | undefined {
  const keyOf = ({ student, course }: Pick<Move, "student" | "course">): string => JSON.stringify([student, course]);
  const lost = moves.filter(({ to }) => to === null);
  if (lost.length === 0) return undefined;
  const stillRequested = new Set(unmet.map(keyOf));
  const students = countStudents(lost);
  const others = students - countStudents(lost.filter((move) => stillRequested.has(keyOf(move))));
  const share = others < students ? `${formatNumber(others)} of them ` : "";
  const remark = others > 0 ? `, ${share}in a course that is not now among their requests` : "";
  return `${countOf(students, "student")} lost a seat${remark}`;
}

/** The seats that a re-plan took away, and how many students they were taken from. Undefined for a first plan. */
export function countLosses({ moves }: Plan): { seats: number; students: number } | undefined {
  const lost = moves?.filter(({ to }) => to === null);
  return lost && { seats: lost.length, students: countStudents(lost) };
}

function countStudents(moves: Move[]): number {
  return new Set(moves.map(({ student }) => student)).size;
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
