import { countOf, InputError } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeProblem } from "../school/app-words.ts";
import { openFile, openWork } from "../state/files.ts";
import { refuse, status } from "../state/notices.ts";
import { pageData } from "../state/page-data.ts";
import { claim, type Stored, saving, storedWork, wipe } from "../state/storage.ts";
import { Dialog } from "../ui/dialog.tsx";
import { FileButton } from "../ui/file-button.tsx";
import { useAnswer } from "../ui/use-answer.ts";
import { Messages } from "./messages.tsx";

const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short" });

function openExample(kind: "choices" | "whole"): void {
  const { name, text } = JSON.parse(pageData("examples"))[kind];
  openFile(new File([text], name));
}

export function StartPage(): VNode {
  return (
    <main>
      <Messages />
      <div class="page start">
        <h1>Plan your school’s electives</h1>
        <p class="lead">
          Give blockplan the students’ choices. It decides which classes to open, which block each goes in, and who sits
          where.
        </p>
        <section class="drop" aria-label="Open a file">
          <FileButton class="primary" onFile={openFile}>
            Choose a spreadsheet
          </FileButton>
          <p>or drop it here, or copy its cells and paste them on this page.</p>
          <small>An export from a form or the school’s system will do, as xlsx or CSV. So will a saved project.</small>
        </section>
        <div class="pair">
          <button type="button" class="tile" onClick={() => openExample("choices")}>
            <b>Open the example</b>
            <small>A table of choices from a synthetic school of 60 students</small>
          </button>
          <button type="button" class="tile" onClick={() => openExample("whole")}>
            <b>Open a whole school</b>
            <small>Synthetic too, with teachers, rooms and two terms</small>
          </button>
        </div>
        <KeptWork />
        <p class="muted">Nothing leaves this computer. The page works offline, and cannot use the network.</p>
      </div>
    </main>
  );
}

function KeptWork(): VNode | null {
  const [isAsking, setAsking] = useState(false);
  const [wipes, setWipes] = useState(0);
  const kept = useAnswer(() => storedWork().catch(noStorage), [wipes]);
  if (!kept?.length) return null;

  function wipeAll(): [] {
    wipe().then(() => {
      setWipes(wipes + 1);
      status.value = "Nothing is kept in this browser now";
    });
    return [];
  }
  return (
    <section class="stack">
      <div class="row spread">
        <h2>Go on where you left off</h2>
        <button type="button" onClick={() => setAsking(true)}>
          Wipe this browser
        </button>
      </div>
      {kept.map(([key, stored]) => (
        <button type="button" class="tile" key={key} onClick={() => resume(key, stored)}>
          <b>{nameOf(stored)}</b>
          <small>
            {countOf(stored.work.project?.working.school.students.length ?? 0, "student")} ·{" "}
            {MOMENT.format(stored.savedAt)}
          </small>
        </button>
      ))}
      {isAsking && (
        <Dialog title="Wipe this browser?" action="Wipe everything" onSave={wipeAll} onClose={() => setAsking(false)}>
          <p>
            This removes every school and plan that blockplan keeps in this browser, and cannot be undone. Files that
            you have saved stay.
          </p>
        </Dialog>
      )}
    </section>
  );
}

function noStorage(): [] {
  saving.value = "failed";
  return [];
}

function nameOf({ work }: Stored): string {
  return work.project?.working.school.name ?? work.file?.source.fileName ?? "School";
}

function resume(key: string, stored: Stored): void {
  try {
    openWork(`Opened ${nameOf(stored)}`, claim(key, stored));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refuse(`${nameOf(stored)} was not opened`, ...error.problems.map(describeProblem));
  }
}
