import { formatBlocks, formatList } from "@blockplan/formats";
import { DEFAULT_MAX_SIZE, type School, sameBlocks } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type ClassTerms, put, unlessEmpty } from "../../school/parts.ts";
import { candidatesOf, setCandidates } from "../../school/staff.ts";
import { CheckField, NumberField, TicksField } from "../../ui/fields.tsx";
import { Picker } from "../../ui/picker.tsx";
import { optionsIn } from "./options.ts";
import type { Change } from "./school-dialog.tsx";

interface ClassTermsProps {
  terms: ClassTerms;
  /** For a class: the terms of its course. */
  inherited?: ClassTerms;
  resolved: School;
  change: Change<ClassTerms>;
}

/** The sizes, blocks, teachers and room of a course's classes, or of one of them. */
export function ClassTermsFields({ terms, inherited = {}, resolved, change }: ClassTermsProps): VNode {
  const set = <Key extends keyof ClassTerms>(key: Key, value: ClassTerms[Key]): void =>
    change((own) => put(own, key, value));
  const figure = (
    key: "maxSize" | "minSize" | "span" | "cost",
    usual: number,
  ): Omit<Parameters<typeof NumberField>[0], "label"> => ({
    value: terms[key],
    placeholder: String(inherited[key] ?? usual),
    onCommit: (value) => set(key, value),
  });
  const unlessInherited = (key: "blocks" | "coTeachers", value: string[], usual: readonly string[]): void =>
    set(key, sameBlocks(value, inherited[key] ?? usual) ? undefined : value);
  const teachers = optionsIn(resolved, "teachers");
  const otherwise = (names: readonly string[]): string =>
    names.length > 0 ? ` Left empty: ${formatList(names)}.` : "";
  const isRare = terms.patterns ?? terms.coTeachers ?? terms.span ?? terms.cost;

  return (
    <>
      <div class="fields">
        <NumberField label="Seats in a class" min={1} {...figure("maxSize", DEFAULT_MAX_SIZE)} />
        <NumberField label="Fewest students in a class" {...figure("minSize", 0)} />
      </div>
      <TicksField
        label="May be in"
        among={resolved.blocks}
        value={terms.blocks ?? inherited.blocks ?? [...resolved.blocks]}
        onCommit={(blocks) => unlessInherited("blocks", blocks, resolved.blocks)}
      />
      {resolved.terms.length > 1 && (
        <CheckField
          label="Runs all year, at the same time in every term"
          value={terms.allYear ?? inherited.allYear ?? false}
          onCommit={(isOn) => set("allYear", isOn === (inherited.allYear ?? false) ? undefined : isOn)}
        />
      )}
      <Picker
        label="Teacher"
        hint={`Name several, and each class gets one of them.${otherwise(candidatesOf(inherited))}`}
        allowsNew
        options={teachers}
        value={candidatesOf(terms)}
        onCommit={(names) => change((own) => setCandidates(own, names))}
      />
      <Picker
        label="Kind of room"
        hint={otherwise(inherited.room ? [inherited.room] : [])}
        allowsNew
        isSingle
        options={optionsIn(resolved, "rooms")}
        value={terms.room ? [terms.room] : []}
        onCommit={([room]) => set("room", room)}
      />
      <details open={isRare !== undefined || undefined}>
        <summary>Several blocks, co-teachers and cost</summary>
        <div class="stack">
          <div class="fields">
            <NumberField label="Blocks that a class takes" min={1} {...figure("span", 1)} />
            <NumberField
              label="Cost of a class, in points"
              allowsFractions
              {...figure("cost", resolved.weights.class)}
            />
          </div>
          <Patterns
            blocks={resolved.blocks}
            value={terms.patterns ?? inherited.patterns ?? []}
            onCommit={(all) => set("patterns", unlessEmpty(all))}
          />
          <Picker
            label="Co-teachers"
            hint="They are in every lesson, beside the teacher."
            allowsNew
            options={teachers}
            value={terms.coTeachers ?? inherited.coTeachers ?? []}
            onCommit={(names) => unlessInherited("coTeachers", names, [])}
          />
        </div>
      </details>
    </>
  );
}

function Patterns({
  blocks,
  value,
  onCommit,
}: {
  blocks: readonly string[];
  value: string[][];
  onCommit(value: string[][]): void;
}): VNode {
  const [next, setNext] = useState<string[]>([]);
  function add(): void {
    onCommit([...value.filter((pattern) => !sameBlocks(pattern, next)), next]);
    setNext([]);
  }
  return (
    <div class="picker">
      <TicksField
        label="Patterns: a class takes exactly one of these sets of blocks"
        among={blocks}
        value={next}
        onCommit={setNext}
      />
      <div class="picked">
        {value.map((pattern, index) => (
          <span class="chip" key={formatBlocks(pattern)}>
            {formatBlocks(pattern)}
            <button
              type="button"
              aria-label={`Remove ${formatBlocks(pattern)}`}
              onClick={() => onCommit(value.toSpliced(index, 1))}
            >
              ×
            </button>
          </span>
        ))}
        <button type="button" disabled={next.length === 0} onClick={add}>
          Add the ticked blocks as a pattern
        </button>
      </div>
    </div>
  );
}
