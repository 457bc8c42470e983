import {
  type ClassView,
  describeOtherBlocks,
  describeStaffing,
  formatBlocks,
  type PlanView,
  seatsLeftTo,
} from "@blockplan/formats";
import { countOf, groupBy, type Pins, sumOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeGain, toneOf } from "../../school/effects.ts";
import { pickedClass } from "../../state/navigation.ts";
import type { ShownPlan } from "../../state/plan.ts";
import { SearchField } from "../../ui/fields.tsx";
import { matcher } from "../../ui/matching.ts";
import { WithPlan } from "../with-plan.tsx";
import { Card, moveFocus } from "./card.tsx";
import { ClassPanel } from "./class-panel.tsx";
import { ClosedClasses } from "./closed-classes.tsx";
import { PinsPanel } from "./pins-panel.tsx";
import { dropOn, type Moves, putDown, useMoves } from "./use-moves.ts";

const FEW_CLASSES = 24;

export function BoardStep(): VNode {
  return <WithPlan>{(plan) => <Board plan={plan} />}</WithPlan>;
}

function Board({ plan }: { plan: ShownPlan }): VNode {
  const { view, draft } = plan;
  const [query, setQuery] = useState("");
  const offer = view.school.classes.find(({ id }) => id === pickedClass.value?.id);
  const moves = useMoves(offer && pickedClass.value);
  const matches = matcher(query);
  const found =
    query === ""
      ? view.classes
      : view.classes.filter(({ offer, staffing }) =>
          matches(`${offer.id} ${offer.course} ${describeStaffing(staffing)}`),
        );
  const byBlock = groupBy(found, ({ blocks }) => blocks);

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: These keys come from the cards and buttons inside.
    <div class="columns" onKeyDown={(event) => (event.key === "Escape" ? putDown() : moveFocus(event))}>
      <div class="pane board">
        {view.classes.length > FEW_CLASSES && (
          <SearchField label="Find a class, teacher or room" value={query} onCommit={setQuery} />
        )}
        {view.terms.map(({ name, blocks }) => (
          <section key={name} aria-label={name ?? "The board"}>
            {name && <h2>{name}</h2>}
            <div class="blocks">
              {blocks.map((block) => (
                <Block
                  key={block}
                  block={block}
                  classes={byBlock.get(block) ?? []}
                  view={view}
                  pins={draft.pins}
                  moves={offer && moves}
                />
              ))}
            </div>
          </section>
        ))}
        <ClosedClasses plan={plan} matches={matches} />
      </div>
      <aside class="pane stack" aria-label={offer ? offer.id : "Pins"} {...{ tabIndex: 0 }}>
        {offer ? <ClassPanel key={offer.id} offer={offer} plan={plan} moves={moves} /> : <PinsPanel plan={plan} />}
      </aside>
    </div>
  );
}

interface BlockProps {
  block: string;
  classes: ClassView[];
  view: PlanView;
  pins: Pins;
  /** Given while a class is picked up. */
  moves?: Moves;
}

function Block({ block, classes, view, pins, moves }: BlockProps): VNode {
  const preview = moves?.previews?.find((move) => move.block === block);
  const tone = preview && ("edit" in preview ? toneOf(preview.edit) : "barred");
  return (
    <div class={`block ${tone ?? ""}`} data-block={block} {...(moves && dropOn(block, moves))}>
      <div class="head">
        <h3>{formatBlocks([block])}</h3>
        {preview ? (
          <p class="preview" title={"obstacle" in preview ? preview.obstacle : undefined}>
            {"edit" in preview ? <b>{describeGain(preview.edit)}</b> : `✕ ${preview.obstacle}`}
          </p>
        ) : (
          <p>
            {countOf(classes.length, "class")} ·{" "}
            {countOf(
              sumOf(classes, ({ students }) => students.length),
              "student",
            )}
          </p>
        )}
      </div>
      <ul>
        {classes.map((open) => {
          const { offer, students, staffing, lesson } = open;
          const partners = lesson.classes.filter((other) => other !== open).map((other) => `with ${other.offer.id}`);
          const remarks = [
            describeStaffing(staffing),
            describeOtherBlocks(view.school, open.blocks, [block]),
            ...partners,
          ];
          return (
            <Card
              key={offer.id}
              id={offer.id}
              from={block}
              remark={remarks.filter(Boolean).join(" · ")}
              size={students.length}
              seats={seatsLeftTo(open)}
              isPinned={pins.places.some((pin) => pin.class === offer.id)}
            />
          );
        })}
      </ul>
    </div>
  );
}
