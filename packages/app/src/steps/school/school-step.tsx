import type { Variant } from "@blockplan/formats";
import { findWarnings, resolveSchool, type School } from "@blockplan/solver";
import type { FunctionComponent, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { inAppWords } from "../../school/app-words.ts";
import { type SchoolPart, schoolPart } from "../../state/navigation.ts";
import { working } from "../../state/work.ts";
import { Notice } from "../../ui/notice.tsx";
import { Tabs } from "../../ui/tabs.tsx";
import { ConflictNotice } from "../rule-notices.tsx";
import { Blocks } from "./blocks.tsx";
import { Courses } from "./courses.tsx";
import { Priorities } from "./priorities.tsx";
import { Rooms } from "./rooms.tsx";
import { Rules } from "./rules.tsx";
import { StudentList } from "./student-list.tsx";
import { Teachers } from "./teachers.tsx";

export interface PartProps {
  variant: Variant;
  /** Its school with the defaults filled in. */
  resolved: School;
}

const PARTS: { key: SchoolPart; title: string; Part: FunctionComponent<PartProps> }[] = [
  { key: "courses", title: "Courses", Part: Courses },
  { key: "blocks", title: "Blocks and terms", Part: Blocks },
  { key: "teachers", title: "Teachers", Part: Teachers },
  { key: "rooms", title: "Rooms", Part: Rooms },
  { key: "students", title: "Student list", Part: StudentList },
  { key: "rules", title: "Rules", Part: Rules },
  { key: "priorities", title: "Priorities", Part: Priorities },
];

export function SchoolStep(): VNode {
  const variant = working.value as Variant;
  const { school } = variant;
  const resolved = useMemo(() => resolveSchool(school), [school]);
  const warnings = useMemo(() => findWarnings(school), [school]);
  const { Part } = PARTS.find(({ key }) => key === schoolPart.value) ?? PARTS[0];
  return (
    <div class="columns">
      <div class="side-tabs">
        <Tabs
          label="Parts of the school"
          tabs={PARTS}
          current={schoolPart.value}
          onPick={(key) => (schoolPart.value = key)}
        />
      </div>
      <div class="pane stack" key={schoolPart.value}>
        <ConflictNotice />
        <Part variant={variant} resolved={resolved} />
        {warnings.length > 0 && (
          <Notice tone="warning" title="Allowed, but perhaps not meant" lines={warnings.map(inAppWords)} />
        )}
      </div>
    </div>
  );
}
