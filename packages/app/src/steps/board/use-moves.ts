import { formatBlocks } from "@blockplan/formats";
import type { ClassMove } from "@blockplan/solver";
import { signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { describeGain } from "../../school/effects.ts";
import { takeEdit } from "../../state/edits.ts";
import { pickedClass } from "../../state/navigation.ts";
import { status } from "../../state/notices.ts";
import { settled } from "../../state/plan.ts";
import { foreground } from "../../state/workers.ts";
import { useAnswer } from "../../ui/use-answer.ts";

export interface Moves {
  /** What would come of each block for the class that is picked up. Undefined while that is being worked out. */
  previews?: ClassMove[];
  /** Makes the move that is previewed for a block, as soon as there is one. */
  moveTo(block: string): void;
}

/** The card that is to have the focus when the board next shows a settled plan. */
export const focusedClass = signal<string | undefined>(undefined);

export function putDown(): void {
  focusedClass.value = pickedClass.value?.id;
  pickedClass.value = undefined;
}

export function useMoves(picked?: { id: string; from?: string }): Moves {
  const draft = settled.value?.draft;
  const { id, from } = picked ?? {};
  const asked = useMemo(
    () => (draft && id ? foreground.ask((api) => api.classMoves(draft, id, from)) : undefined),
    [draft, id, from],
  );

  async function moveTo(block: string): Promise<void> {
    const move = (await asked)?.find((each) => each.block === block);
    if (!move || !draft) return;
    if ("obstacle" in move) {
      status.value = `${id} cannot go there. ${move.obstacle}${move.pinsToForce ? " The panel can put it there and re-plan the rest." : ""}`;
      return;
    }
    const done = draft.timetable.classes.some((open) => open.id === id) ? `Moved ${id} to` : `Opened ${id} in`;
    if (takeEdit(`${done} ${formatBlocks(move.blocks)}, and pinned it. ${describeGain(move.edit)}`, draft, move.edit))
      putDown();
  }
  return { previews: useAnswer(() => asked, [asked]), moveTo };
}

/** Lets a class be dropped on an element. */
export function dropOn(
  block: string,
  { moveTo }: Moves,
): { onDragOver(event: DragEvent): void; onDrop(event: DragEvent): void } {
  const isClass = (event: DragEvent): boolean => event.dataTransfer?.types.includes(CLASS_TYPE) ?? false;
  return {
    onDragOver: (event) => isClass(event) && event.preventDefault(),
    onDrop(event) {
      if (!isClass(event)) return;
      event.preventDefault();
      moveTo(block);
    },
  };
}

export const CLASS_TYPE = "application/x-blockplan-class";
