import { byId, type Instance, type School } from "@blockplan/solver";
import { useSignal } from "@preact/signals";
import { produce } from "immer";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { labelOf, unlessEmpty } from "../../school/parts.ts";
import { missingFrom, RULE_KINDS, type Rule, type RuleKind } from "../../school/rules.ts";
import { editSchool, saveSchool } from "../../state/edits.ts";
import { conflict } from "../../state/search.ts";
import { Dialog } from "../../ui/dialog.tsx";
import { NumberField } from "../../ui/fields.tsx";
import { ShortList } from "../../ui/notice.tsx";
import { Picker } from "../../ui/picker.tsx";
import { optionsIn } from "./options.ts";
import type { PartProps } from "./school-step.tsx";

/** One rule of a kind, or with the next free `index` a new one. */
interface Edited {
  kind: RuleKind;
  index: number;
}

export function Rules({ variant: { school }, resolved }: PartProps): VNode {
  const [edited, setEdited] = useState<Edited | undefined>(undefined);
  const students = byId(school.students);
  const lines = RULE_KINDS.flatMap((kind) => {
    const rules = kind.read(school);
    return rules.map((rule, index) => {
      const text = kind.say({ ...rule, students: rule.students?.map((id) => labelOf(students.get(id) ?? { id })) });
      const remove = (): void =>
        void editSchool("Removed a rule", (draft) => kind.write(draft, rules.toSpliced(index, 1)));
      const isNamed = isInConflict(kind, rule, resolved);
      const line = (
        <>
          <span class="grow">
            {isNamed && <span class="tag loss">in the conflict</span>} {text}
          </span>
          <button type="button" aria-label={`Edit: ${text}`} onClick={() => setEdited({ kind, index })}>
            Edit
          </button>
          <button type="button" aria-label={`Remove: ${text}`} onClick={remove}>
            Remove
          </button>
        </>
      );
      return { line, isNamed };
    });
  }).sort((a, b) => Number(b.isNamed) - Number(a.isNamed));

  return (
    <>
      <h2>Rules</h2>
      <p class="muted">Every plan keeps these. Sizes, blocks and teachers are under Courses.</p>
      {lines.length > 0 && (
        <div class="panel">
          <ShortList items={lines.map(({ line }) => line)} most={12} class="lines" />
        </div>
      )}
      <h3>Add a rule</h3>
      <div class="tiles">
        {RULE_KINDS.map((kind) => (
          <button
            type="button"
            class="tile"
            key={kind.title}
            onClick={() => setEdited({ kind, index: kind.read(school).length })}
          >
            {kind.title}
          </button>
        ))}
      </div>
      {edited && <RuleDialog {...edited} school={school} resolved={resolved} onClose={() => setEdited(undefined)} />}
    </>
  );
}

function isInConflict({ id }: RuleKind, { classes, students, courses }: Rule, school: School): boolean {
  const overlaps = (own: readonly string[] | undefined, named: readonly string[]): boolean =>
    !own || named.length === 0 || own.some((each) => named.includes(each));
  return (conflict.value?.rules ?? []).some((named) => {
    const namedCourses = school.classes.filter((each) => named.classes.includes(each.id)).map(({ course }) => course);
    return (
      named.rule === id &&
      overlaps(classes, named.classes) &&
      overlaps(students, named.students) &&
      overlaps(courses, namedCourses)
    );
  });
}

function RuleDialog({
  kind,
  index,
  school,
  resolved,
  onClose,
}: Edited & { school: Instance; resolved: School; onClose(): void }): VNode {
  const rules = kind.read(school);
  const rule = useSignal<Rule>(rules[index] ?? {});
  const set = (change: Rule): void => {
    rule.value = { ...rule.value, ...change };
  };
  function save(): string[] {
    const missing = missingFrom(kind, rule.value);
    if (missing.length > 0) return missing;
    const changed = produce(school, (draft) => kind.write(draft, rules.toSpliced(index, 1, rule.value)));
    return saveSchool(index < rules.length ? "Changed a rule" : "Added a rule", changed);
  }
  return (
    <Dialog title={kind.title} onSave={save} onClose={onClose}>
      {kind.fields.map((field) =>
        "from" in field ? (
          <Picker
            key={field.key}
            label={field.label}
            hint={field.from === "tags" ? "Give students their tags under Student list." : undefined}
            isSingle={field.isSingle}
            options={optionsIn(resolved, field.from)}
            value={rule.value[field.key] ?? []}
            onCommit={(picked) => set({ [field.key]: unlessEmpty(picked) })}
          />
        ) : (
          <NumberField
            key={field.key}
            label={field.label}
            value={rule.value[field.key]}
            onCommit={(figure) => set({ [field.key]: figure })}
          />
        ),
      )}
    </Dialog>
  );
}
