import { countOf, InputError } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeProblem } from "../school/app-words.ts";
import { openWork } from "../state/files.ts";
import { refuse, status } from "../state/notices.ts";
import { claim, forget, type Stored, saving, storedWork, wipe } from "../state/storage.ts";
import { Dialog } from "../ui/dialog.tsx";
import { useAnswer } from "../ui/use-answer.ts";

/** A removal cannot be undone, so the planner is asked first. */
interface Removal {
  question: string;
  action: string;
  what: string;
  done: string;
  remove(): Promise<void>;
}

const MOMENT = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeStyle: "short" });

const WIPE: Removal = {
  question: "Wipe this browser?",
  action: "Wipe everything",
  what: "every school and plan that blockplan keeps in this browser",
  done: "Nothing is kept in this browser now",
  remove: wipe,
};

/** The work that this browser holds, to go on with or to remove. */
export function KeptWork(): VNode | null {
  const [asked, setAsked] = useState<Removal | undefined>(undefined);
  const [removals, setRemovals] = useState(0);
  const kept = useAnswer(() => storedWork().catch(noStorage), [removals]);
  if (!kept?.length) return null;

  function confirm({ remove, done }: Removal): [] {
    remove().then(() => {
      setRemovals(removals + 1);
      setAsked(undefined);
      status.value = done;
    });
    return [];
  }
  return (
    <section class="stack">
      <div class="row spread">
        <h2>Go on where you left off</h2>
        <button type="button" onClick={() => setAsked(WIPE)}>
          Wipe this browser
        </button>
      </div>
      {kept.map(([key, stored]) => (
        <div class="row" key={key}>
          <button type="button" class="tile grow" onClick={() => resume(key, stored)}>
            <b>{nameOf(stored)}</b>
            <small>
              {stored.work.project
                ? countOf(stored.work.project.working.school.students.length, "student")
                : "Not read yet"}{" "}
              · {MOMENT.format(stored.savedAt)}
            </small>
          </button>
          <button
            type="button"
            aria-label={`Remove ${nameOf(stored)}`}
            onClick={() => setAsked(removalOf(key, stored))}
          >
            Remove
          </button>
        </div>
      ))}
      {asked && (
        <Dialog
          title={asked.question}
          action={asked.action}
          onSave={() => confirm(asked)}
          onClose={() => setAsked(undefined)}
        >
          <p>This removes {asked.what}, and cannot be undone. Files that you have saved stay.</p>
        </Dialog>
      )}
    </section>
  );
}

function removalOf(key: string, stored: Stored): Removal {
  const name = nameOf(stored);
  const what = "the school and its plans from this browser";
  return { question: `Remove ${name}?`, action: "Remove it", what, done: `Removed ${name}`, remove: () => forget(key) };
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
