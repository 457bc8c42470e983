import { openFile, saveProject } from "../state/files.ts";
import { reportFault } from "../state/notices.ts";
import { redo, undo, work } from "../state/work.ts";

/** What works anywhere on the page: dropping a file, pasting a table, and the usual shortcuts. */
export function listenToPage(): void {
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file || event.defaultPrevented) return;
    event.preventDefault();
    openFile(file);
  });
  addEventListener("paste", ({ clipboardData }) => {
    const text = clipboardData?.getData("text/plain");
    if (text && !work.value) openFile(pastedFile(text));
  });
  addEventListener("keydown", onShortcut);
  addEventListener("error", ({ error }) => reportFault(error));
  addEventListener("unhandledrejection", ({ reason }) => reportFault(reason));
}

function pastedFile(text: string): File {
  // A table without its last line end would be taken for one that was cut off.
  return new File([text.endsWith("\n") ? text : `${text}\n`], "Pasted choices.tsv");
}

function onShortcut(event: KeyboardEvent): void {
  if (!event.ctrlKey && !event.metaKey) return;
  const key = event.key.toLowerCase();
  // In a text field, undo belongs to the text. Behind a dialog, nothing may change.
  const isBusy =
    (event.target as Element).matches("textarea, input:not([type=checkbox], [type=file])") ||
    document.querySelector("dialog");
  const action =
    key === "s"
      ? saveProject
      : isBusy
        ? undefined
        : key === "z"
          ? event.shiftKey
            ? redo
            : undo
          : key === "y"
            ? redo
            : undefined;
  if (!action) return;
  event.preventDefault();
  action();
}
