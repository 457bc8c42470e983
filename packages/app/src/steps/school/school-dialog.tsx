import type { Instance } from "@blockplan/solver";
import { useSignal } from "@preact/signals";
import { produce } from "immer";
import type { ComponentChildren, VNode } from "preact";
import { type Recipe, saveSchool } from "../../state/edits.ts";
import { Dialog } from "../../ui/dialog.tsx";

export type Change<Value> = (recipe: Recipe<Value>) => void;

interface SchoolDialogProps {
  title: string;
  /** What undo calls the change. */
  label: string;
  school: Instance;
  onClose(): void;
  /** The form, for the school as it has been changed so far. That need not be valid. */
  children(school: Instance, change: Change<Instance>): ComponentChildren;
}

/** Gathers several changes to the school, and makes them as one step once they are valid together. */
export function SchoolDialog({ title, label, school, onClose, children }: SchoolDialogProps): VNode {
  const edited = useSignal(school);
  const change: Change<Instance> = (recipe) => {
    edited.value = produce(edited.value, (draft) => void recipe(draft));
  };
  return (
    <Dialog title={title} onSave={() => saveSchool(label, edited.value)} onClose={onClose}>
      {children(edited.value, change)}
    </Dialog>
  );
}
