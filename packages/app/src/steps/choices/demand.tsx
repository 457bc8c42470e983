import { formatNumber, nearMisses } from "@blockplan/formats";
import { type Instance, idsOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { demandOf } from "../../school/demand.ts";
import { mergeCourses } from "../../school/merge-courses.ts";
import { editVariant } from "../../state/edits.ts";
import { Bar } from "../../ui/bar.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { optionsOf } from "../../ui/fields.tsx";
import { Notice, ShortList } from "../../ui/notice.tsx";
import { Picker } from "../../ui/picker.tsx";

function merge(from: string, into: string): void {
  editVariant(`Merged “${from}” into “${into}”`, (variant) => mergeCourses(variant, from, into));
}

/** The courses by how many ask for each, where a misspelt one stands out. */
export function Demand({ school }: { school: Instance }): VNode {
  const [isMerging, setMerging] = useState(false);
  const courses = useMemo(() => demandOf(school), [school]);
  const slips = nearMisses(courses).map(([rare, common]) => (
    <div class="offer" key={rare.name}>
      <button type="button" onClick={() => merge(rare.name, common.name)}>
        Merge into {common.name}
      </button>
      <p>
        “{rare.name}” ({formatNumber(rare.count)}) looks like “{common.name}” ({formatNumber(common.count)}).
      </p>
    </div>
  ));
  const rows = courses.map(({ name, requests, count }) => (
    <>
      <bdi>{name}</bdi>
      <span class="fill">
        {formatNumber(requests)}
        {count > requests && <small> + {formatNumber(count - requests)} in reserve</small>}
      </span>
      <Bar part={requests} whole={courses[0].requests} />
    </>
  ));
  return (
    <section class="stack">
      <div class="row spread">
        <h3>What students ask for</h3>
        <button type="button" onClick={() => setMerging(true)}>
          Merge two courses
        </button>
      </div>
      {slips.length > 0 && (
        <Notice tone="warning" title="These may be one course">
          <ShortList items={slips} most={5} class="plain" />
        </Notice>
      )}
      <div class="panel">
        <ShortList items={rows} most={60} class="demand" />
      </div>
      {isMerging && <MergeDialog courses={idsOf(school.courses)} onClose={() => setMerging(false)} />}
    </section>
  );
}

function MergeDialog({ courses, onClose }: { courses: string[]; onClose(): void }): VNode {
  const [from, setFrom] = useState<string[]>([]);
  const [into, setInto] = useState<string[]>([]);
  function save(): string[] {
    if (!from[0] || !into[0] || from[0] === into[0]) return ["Pick two different courses."];
    merge(from[0], into[0]);
    return [];
  }
  return (
    <Dialog title="Merge two courses" action="Merge" onSave={save} onClose={onClose}>
      <Picker label="Everyone who chose" isSingle options={optionsOf(courses)} value={from} onCommit={setFrom} />
      <Picker
        label="asks instead for"
        hint="This course keeps its name, sizes and teachers."
        isSingle
        options={optionsOf(courses)}
        value={into}
        onCommit={setInto}
      />
    </Dialog>
  );
}
