import { formatDay, formatSeat, type PlanView, type Project } from "@blockplan/formats";
import { countOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { turnoverOf } from "../../school/newer-choices.ts";
import { editVariant } from "../../state/edits.ts";
import { sourceOf } from "../../state/files.ts";
import { showStudent } from "../../state/navigation.ts";
import { search } from "../../state/search.ts";
import { project } from "../../state/work.ts";
import { CheckField } from "../../ui/fields.tsx";
import { FileButton } from "../../ui/file-button.tsx";
import { ShortList } from "../../ui/notice.tsx";
import type { Source } from "../../worker/reading.ts";
import { WithPlan } from "../with-plan.tsx";
import { NewerFile } from "./newer-file.tsx";
import { TurnoverLists } from "./turnover-lists.tsx";

export function LateChangesStep(): VNode {
  const [source, setSource] = useState<Source | undefined>(undefined);
  const open = project.value as Project;
  const { published, school } = open.working;
  const take = (file: File): void => void sourceOf(file).then(setSource);
  function onDrop(event: DragEvent): void {
    const [file] = event.dataTransfer?.files ?? [];
    event.preventDefault();
    if (file) take(file);
  }
  const setKept = (keepsBlocks: boolean): void =>
    void editVariant(keepsBlocks ? "Classes stay where they are" : "Let classes move", (variant) =>
      Object.assign(variant.published ?? {}, { keepsBlocks }),
    );

  return (
    <WithPlan>
      {(plan) => (
        // biome-ignore lint/a11y/noStaticElementInteractions: A file can be dropped anywhere, and there is a button too.
        <div class="page stack" onDrop={onDrop}>
          <div>
            <h2>Late changes</h2>
            <p class="muted">
              {published
                ? `Changes are counted from the plan that was handed out on ${formatDay(published.date)}.`
                : "The plan on the board will count as the one that students have been given."}{" "}
              The school’s rules stay, and as few students move as can be.
            </p>
          </div>
          {source ? (
            <NewerFile source={source} project={open} plan={plan} onSource={setSource} />
          ) : (
            <section class={published ? "drop slim" : "drop"} aria-label="Open a newer spreadsheet">
              <FileButton onFile={take}>Choose the newer spreadsheet</FileButton>
              <small>Or drop it here. It must list all the students, and not only those who changed.</small>
            </section>
          )}
          {published && !source && (
            <>
              <CheckField
                label="Leave every class where it is"
                hint="A re-plan then only seats students."
                value={published.keepsBlocks}
                onCommit={setKept}
              />
              <TurnoverLists turnover={turnoverOf(published.students, school.students)} />
              {!search.value && <WhoMoved view={plan.view} />}
            </>
          )}
        </div>
      )}
    </WithPlan>
  );
}

function WhoMoved({ view }: { view: PlanView }): VNode {
  const moved = view.students.filter(({ moves }) => moves.length > 0);
  const lines = moved.map(({ student, label, moves }) => (
    <>
      <button type="button" class="link name" onClick={() => showStudent(student.id)}>
        {label}
      </button>
      <span class="grow">
        {moves
          .map(({ from, to }) =>
            from && to
              ? `${formatSeat(from)} → ${formatSeat(to)}`
              : to
                ? `Joins ${formatSeat(to)}`
                : `Leaves ${formatSeat(from)}`,
          )
          .join(". ")}
      </span>
    </>
  ));
  return (
    <section class="panel">
      <h3>
        Who moved <small>{moved.length > 0 ? `${countOf(moved.length, "student")} to tell` : "Nobody"}</small>
      </h3>
      <ShortList items={lines} most={50} class="lines" />
    </section>
  );
}
