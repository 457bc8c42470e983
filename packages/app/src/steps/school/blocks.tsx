import { formatList } from "@blockplan/formats";
import type { Instance } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { removeBlock, renameBlock, withYearLongPartners } from "../../school/blocks.ts";
import { put, unlessEmpty } from "../../school/parts.ts";
import { editSchool, editVariant } from "../../state/edits.ts";
import { AddField, TextField, TicksField } from "../../ui/fields.tsx";
import { SchoolDialog } from "./school-dialog.tsx";
import type { PartProps } from "./school-step.tsx";

export function Blocks({ variant: { school } }: PartProps): VNode {
  const [isEditingTerms, setEditingTerms] = useState(false);
  const termOf = (block: string): string | undefined => school.terms?.find(({ blocks }) => blocks.includes(block))?.id;
  const add = (block: string): boolean =>
    editSchool(`Added ${block}`, ({ blocks, terms }) => {
      blocks.push(block);
      terms?.at(-1)?.blocks.push(block);
    });
  function remove(block: string): void {
    const gone = withYearLongPartners(school, block);
    editVariant(`Removed ${formatList(gone)}`, (variant) => {
      for (const each of gone) removeBlock(variant, each);
    });
  }
  return (
    <>
      <h2>Blocks and terms</h2>
      <div class="panel fields">
        <TextField
          label="The school’s name"
          value={school.name ?? ""}
          onCommit={(name) =>
            name &&
            editVariant("Renamed the school", (variant) => put(variant.school, "name", name), { keepsPlan: true })
          }
        />
      </div>
      <p class="muted">A block is a time slot kept for electives. A student has at most one class in each.</p>
      <ul class="panel lines">
        {school.blocks.map((block, index) => (
          <li key={index}>
            <TextField
              label={`Name of block ${index + 1}`}
              hidesLabel
              value={block}
              onCommit={(name) =>
                editVariant(`Renamed ${block} to ${name}`, (variant) => renameBlock(variant, block, name), {
                  keepsPlan: true,
                })
              }
            />
            <span class="muted grow">{termOf(block)}</span>
            <button type="button" aria-label={`Remove ${block}`} onClick={() => remove(block)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
      <div class="row spread">
        <AddField label="A new block" action="Add the block" onAdd={add} />
        <button type="button" onClick={() => setEditingTerms(true)}>
          {school.terms ? "Edit the terms" : "Divide the year into terms"}
        </button>
      </div>
      {isEditingTerms && <TermsDialog school={school} onClose={() => setEditingTerms(false)} />}
    </>
  );
}

function TermsDialog({ school: saved, onClose }: { school: Instance; onClose(): void }): VNode {
  return (
    <SchoolDialog title="Terms" label="Changed the terms" school={saved} onClose={onClose}>
      {({ blocks, terms = [] }, change) => {
        const setTerms = (next: typeof terms): void => change((school) => put(school, "terms", unlessEmpty(next)));
        const spare = blocks.filter((block) => !terms.some((term) => term.blocks.includes(block)));
        // The order within a term says which blocks a year-long class takes, so it is kept.
        const give = (index: number, ticked: string[]): void =>
          setTerms(
            terms.map((term, at) => ({
              ...term,
              blocks: [
                ...term.blocks.filter((block) => ticked.includes(block) === (at === index)),
                ...ticked.filter((block) => at === index && !term.blocks.includes(block)),
              ],
            })),
          );
        const addBlockToEach = (): void =>
          change((school) => {
            for (const term of school.terms ?? []) {
              const block = `${term.id} ${term.blocks.length + 1}`;
              term.blocks.push(block);
              school.blocks.push(block);
            }
          });
        return (
          <>
            <p class="muted">
              List the terms in the order of the year. Each has blocks of its own, and every block is in one.
            </p>
            {terms.map((term, index) => (
              <div class="panel stack" key={index}>
                <div class="row spread">
                  <TextField
                    label={`Name of term ${index + 1}`}
                    hidesLabel
                    value={term.id}
                    onCommit={(id) => setTerms(terms.with(index, { ...term, id }))}
                  />
                  <button type="button" onClick={() => setTerms(terms.toSpliced(index, 1))}>
                    Remove this term
                  </button>
                </div>
                <TicksField
                  label={`Blocks of ${term.id}`}
                  hidesLabel
                  among={blocks}
                  value={term.blocks}
                  onCommit={(ticked) => give(index, ticked)}
                />
              </div>
            ))}
            <div class="row">
              <button
                type="button"
                onClick={() => setTerms([...terms, { id: `Term ${terms.length + 1}`, blocks: spare }])}
              >
                Add a term
              </button>
              {terms.length > 0 && (
                <button type="button" onClick={addBlockToEach}>
                  Add a block to every term
                </button>
              )}
            </div>
          </>
        );
      }}
    </SchoolDialog>
  );
}
