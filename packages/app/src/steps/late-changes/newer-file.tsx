import type { Project, ReadSettings } from "@blockplan/formats";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { describeProblem, inAppWords } from "../../school/app-words.ts";
import { afterMerges } from "../../school/demand.ts";
import { turnoverOf, withNewerChoices } from "../../school/newer-choices.ts";
import { problemsOf } from "../../state/edits.ts";
import { asPublished } from "../../state/handing-out.ts";
import type { ShownPlan } from "../../state/plan.ts";
import { makePlan } from "../../state/search.ts";
import { changeProject } from "../../state/work.ts";
import { foreground } from "../../state/workers.ts";
import { CheckField } from "../../ui/fields.tsx";
import { Notice } from "../../ui/notice.tsx";
import { useAnswer } from "../../ui/use-answer.ts";
import type { Reading, Source } from "../../worker/reading.ts";
import { FileReading } from "../choices/file-reading.tsx";
import { TurnoverLists } from "./turnover-lists.tsx";

interface NewerFileProps {
  source: Source;
  project: Project;
  plan: ShownPlan;
  /** With undefined when the file has been taken in, or put aside. */
  onSource(source?: Source): void;
}

/** A newer spreadsheet, and what it would change, before anything is changed. */
export function NewerFile(props: NewerFileProps): VNode {
  const { source, project, onSource } = props;
  const readWith = project.readWith ?? { blocks: project.working.school.blocks, byContent: true };
  const content = useAnswer(() => foreground.ask((api) => api.readFile(source, readWith)), [source]);
  const cancel = (
    <button type="button" onClick={() => onSource(undefined)}>
      Put the file aside
    </button>
  );
  if (!content) return <p class="muted">Reading {source.fileName}…</p>;
  if (!("reading" in content)) {
    const lines =
      "unreadable" in content
        ? content.unreadable.map(describeProblem)
        : ["This is a plan or a project, and not the students’ choices."];
    return (
      <Notice tone="problem" title={`${source.fileName} cannot be used`} lines={lines}>
        <p>{cancel}</p>
      </Notice>
    );
  }
  const { school, ...reading } = content.reading;
  const table = (
    <FileReading
      source={source}
      reading={reading}
      school={school?.instance}
      hasOwnRules
      onChange={(_, change) => onSource(change(source))}
    />
  );
  if (school) return <Changes {...props} school={school} reading={reading} table={table} cancel={cancel} />;
  return (
    <>
      {table}
      <p>{cancel}</p>
    </>
  );
}

interface ChangesProps extends NewerFileProps {
  school: NonNullable<Reading["school"]>;
  reading: Omit<Reading, "school">;
  table: VNode;
  cancel: VNode;
}

function Changes({
  source,
  project: { working },
  plan,
  onSource,
  school,
  reading,
  table,
  cancel,
}: ChangesProps): VNode {
  const [keepsBlocks, setKeepsBlocks] = useState(working.published?.keepsBlocks ?? true);
  const { variant, remarks, problems } = useMemo(() => {
    const merged = withNewerChoices(working, school.instance);
    return { ...merged, problems: problemsOf(merged.variant.school) };
  }, [working, school]);
  const turnover = turnoverOf(working.school.students, variant.school.students);
  const isOtherSchool = turnover.left.length > working.school.students.length / 2;
  const warnings = [
    ...(isOtherSchool
      ? ["Most of the students are not in this file. Is it the right one, and are their ids the same?"]
      : []),
    ...(reading.kind === "table"
      ? []
      : ["Only its students and their choices are taken. The rules stay as they are here."]),
    ...remarks,
    ...school.warnings,
  ];
  const standing = afterMerges(warnings, variant);

  function takeIn(): void {
    const published = { ...(working.published ?? asPublished(plan)), keepsBlocks };
    const { readWith, assumptions } = school;
    const { byContent: _, ...remembered } = readWith ?? {};
    const file = { source: { ...source, settings: remembered as ReadSettings }, reading };
    const change = { working: { ...variant, published }, readWith, assumptions, warnings };
    if (!changeProject(`Took in ${source.fileName}`, change, { file, hasOwnRules: true })) return;
    onSource(undefined);
    makePlan();
  }
  return (
    <>
      <p>This is what {source.fileName} would change. Nothing has changed yet.</p>
      <TurnoverLists turnover={turnover} />
      {standing.length > 0 && <Notice tone="warning" title="Worth a look" lines={standing.map(inAppWords)} />}
      {problems.length > 0 && (
        <Notice tone="problem" title="These choices do not fit the school’s rules" lines={problems} />
      )}
      <CheckField
        label="Leave every class where it is"
        hint="Untick this if teachers’ timetables can still change."
        value={keepsBlocks}
        onCommit={setKeepsBlocks}
      />
      <div class="row">
        <button type="button" class="primary" disabled={problems.length > 0} onClick={takeIn}>
          Fit the changes in
        </button>
        {cancel}
      </div>
      <details>
        <summary>How the file was read</summary>
        <div class="stack">{table}</div>
      </details>
    </>
  );
}
