import type { VNode } from "preact";
import { openFile, saveProject } from "../state/files.ts";
import { saving } from "../state/storage.ts";
import { commit, future, isLocked, past, redo, undo, work, working } from "../state/work.ts";
import { FileButton } from "../ui/file-button.tsx";

const SAVING = { saved: "Kept in this browser", pending: "Keeping…", failed: "Not kept" };

export function Header(): VNode {
  const name = working.value?.school.name ?? work.value?.file?.source.fileName;
  const [last, next] = [past.value.at(-1), future.value.at(-1)];
  return (
    <header>
      <span class="brand">blockplan</span>
      {work.value && (
        <h1>
          <bdi>{name}</bdi> {working.value?.plan && <small>{working.value.name}</small>}
        </h1>
      )}
      <div class="row tools">
        {work.value && <SavingState />}
        {(work.value ?? last ?? next) && (
          <>
            <button type="button" disabled={!last || isLocked.value} title={last?.label} onClick={undo}>
              Undo
            </button>
            <button type="button" disabled={!next || isLocked.value} title={next?.label} onClick={redo}>
              Redo
            </button>
          </>
        )}
        {work.value && (
          <>
            <FileButton onFile={openFile}>Open a file</FileButton>
            <button type="button" disabled={!working.value} onClick={saveProject}>
              Save project
            </button>
            <button type="button" onClick={() => commit(`Closed ${name}`, undefined)}>
              Start page
            </button>
          </>
        )}
      </div>
    </header>
  );
}

function SavingState(): VNode {
  return <small>{SAVING[saving.value]}</small>;
}
