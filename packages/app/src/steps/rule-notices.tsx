// Rules that conflict or are broken, each with the way to where it can be changed.

import type { Variant } from "@blockplan/formats";
import { type BrokenRule, byId, resolveSchool, type School, unique } from "@blockplan/solver";
import type { VNode } from "preact";
import { listPins } from "../school/pins.ts";
import { RULE_KINDS } from "../school/rules.ts";
import { editPins, editVariant } from "../state/edits.ts";
import { showCourse, showSchool } from "../state/navigation.ts";
import { conflict, makePlan } from "../state/search.ts";
import { working } from "../state/work.ts";
import { Notice } from "../ui/notice.tsx";

const MOST_COURSES_LINKED = 4;

export function ConflictNotice(): VNode | null {
  const variant = working.value;
  if (!conflict.value || !variant) return null;
  const { message, rules, proved } = conflict.value;
  const school = resolveSchool(variant.school, variant.plan);
  const named = rules.flatMap(({ classes }) => classes);
  const pins = listPins(variant.pins, school).filter(({ classes }) => classes.some((id) => named.includes(id)));
  const letClassesMove = (): void =>
    void editVariant(
      "Let classes move",
      ({ published }) => published && Object.assign(published, { keepsBlocks: false }),
    );
  return (
    <Notice tone="problem" title="No plan can be made yet">
      <p>
        {proved && rules.length > 0 ? "These rules cannot all be met. Change one of them, and plan again." : message}
      </p>
      <ul class="bullets">
        {rules.map((rule) => (
          <li key={rule.message}>
            <RuleLine rule={rule} variant={variant} school={school} />
          </li>
        ))}
        {pins.map(({ text, lift }) => (
          <li key={text}>
            Your pin: {text}. <Link onClick={() => editPins(`Unpinned: ${text}`, lift)}>Unpin</Link>
          </li>
        ))}
        {variant.published?.keepsBlocks && (
          <li>
            Every class is to stay where it is. <Link onClick={letClassesMove}>Let classes move</Link>
          </li>
        )}
      </ul>
    </Notice>
  );
}

export function BrokenNotice({ broken }: { broken: readonly BrokenRule[] }): VNode {
  const lines = unique(broken.map(({ message }) => message));
  return (
    <Notice tone="warning" title="The school has changed, and the plan no longer keeps its rules" lines={lines}>
      <p>
        <button type="button" class="primary" onClick={() => makePlan()}>
          Mend the plan
        </button>{" "}
        It goes on from this one, and keeps your pins.
      </p>
    </Notice>
  );
}

function RuleLine({ rule, variant, school }: { rule: BrokenRule; variant: Variant; school: School }): VNode {
  const classes = byId(school.classes);
  const courses = unique(rule.classes.flatMap((id) => classes.get(id)?.course ?? [])).slice(0, MOST_COURSES_LINKED);
  const isListed = RULE_KINDS.some((kind) => kind.id === rule.rule && kind.read(variant.school).length > 0);
  return (
    <>
      {rule.message}
      {courses.map((course) => (
        <Link key={course} onClick={() => showCourse(course)}>{`Edit ${course}`}</Link>
      ))}
      {isListed && <Link onClick={() => showSchool("rules")}>See the rules</Link>}
      {rule.rule === "R15" && <Link onClick={() => showSchool("teachers")}>See the teachers</Link>}
      {rule.rule === "R16" && <Link onClick={() => showSchool("rooms")}>See the rooms</Link>}
      {["R1", "R3"].includes(rule.rule) && <Link onClick={() => showSchool("students")}>See the students</Link>}
    </>
  );
}

function Link({ onClick, children }: { onClick(): void; children: string }): VNode {
  return (
    <button type="button" class="link inline" onClick={onClick}>
      {children}
    </button>
  );
}
