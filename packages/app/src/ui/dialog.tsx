import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { Notice } from "./notice.tsx";

interface DialogProps {
  title: string;
  action?: string;
  /** Returns what keeps it from being done. The dialog closes if that is nothing. */
  onSave(): readonly string[];
  onClose(): void;
  children: ComponentChildren;
}

/** A form in front of the page. The browser keeps the focus inside it, closes it on Escape, and gives the focus back. */
export function Dialog({ title, action = "Save", onSave, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  const [problems, setProblems] = useState<readonly string[]>([]);
  useLayoutEffect(() => dialog.current?.showModal(), []);

  function save(event: Event): void {
    event.preventDefault();
    const found = onSave();
    setProblems(found);
    if (found.length === 0) dialog.current?.close();
  }

  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <form onSubmit={save}>
        <h2 id={heading}>{title}</h2>
        <div class="body stack">{children}</div>
        <footer>
          {problems.length > 0 && <Notice tone="problem" title="This cannot be saved yet" lines={problems} />}
          <div class="row end">
            <button type="button" onClick={() => dialog.current?.close()}>
              Cancel
            </button>
            <button type="submit" class="primary">
              {action}
            </button>
          </div>
        </footer>
      </form>
    </dialog>
  );
}
