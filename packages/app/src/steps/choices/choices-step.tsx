import { countOf, type Instance, sumOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { inAppWords } from "../../school/app-words.ts";
import { afterMerges } from "../../school/demand.ts";
import { readAgain } from "../../state/files.ts";
import { canPlan } from "../../state/search.ts";
import { work } from "../../state/work.ts";
import { Notice } from "../../ui/notice.tsx";
import { Demand } from "./demand.tsx";
import { FileReading } from "./file-reading.tsx";

export function ChoicesStep(): VNode {
  const { file, project, hasOwnRules } = work.value ?? {};
  const { warnings: asRead = [], assumptions = [], working } = (canPlan.value && project) || {};
  const warnings = working ? afterMerges(asRead, working) : [];
  return (
    <div class="page stack">
      <div>
        <h2>{working ? describeSize(working.school) : "This file needs your help"}</h2>
        <p class="muted">
          {file ? `From ${file.source.fileName}. ` : ""}
          {!working
            ? "Say below how to read it, or mend the spreadsheet and open it again."
            : file?.reading.tables.length
              ? "Check what each column holds, and the blocks and seats. Then press “Make the plan”."
              : "Its rules are under School."}
        </p>
      </div>
      {file && <FileReading {...file} onChange={readAgain} school={working?.school} hasOwnRules={hasOwnRules} />}
      {warnings.length > 0 && <Notice tone="warning" title="Worth a look" lines={warnings.map(inAppWords)} />}
      {working && <Demand school={working.school} />}
      {assumptions.length > 0 && (
        <details>
          <summary>What was assumed in reading the file</summary>
          <ul class="bullets">
            {assumptions.map((line) => (
              <li key={line}>{inAppWords(line)}</li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}

function describeSize({ students, courses }: Instance): string {
  const requests = sumOf(students, (student) => student.requests.length);
  return `${countOf(students.length, "student")}, ${countOf(requests, "request")}, ${countOf(courses.length, "course")}`;
}
