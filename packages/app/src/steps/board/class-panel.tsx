import { type ClassView, describeStaffing, formatBlocks, seatsLeftTo } from "@blockplan/formats";
import { type Attempt, type CandidateClass, type ClassMove, countOf, groupBy, type Pins } from "@blockplan/solver";
import type { ComponentChildren, VNode } from "preact";
import { describeGain, describeUpset, toneOf } from "../../school/effects.ts";
import { editPins, editVariant, takeEdit } from "../../state/edits.ts";
import { showCourse, showStudent } from "../../state/navigation.ts";
import { type ShownPlan, settled } from "../../state/plan.ts";
import { makePlan, search } from "../../state/search.ts";
import { foreground } from "../../state/workers.ts";
import { CheckField, TicksField } from "../../ui/fields.tsx";
import { useAnswer } from "../../ui/use-answer.ts";
import { dropOn, type Moves, putDown } from "./use-moves.ts";

/** The class that is picked up, with all that can be done to it. */
export function ClassPanel({
  offer,
  plan: { view, draft },
  moves,
}: {
  offer: CandidateClass;
  plan: ShownPlan;
  moves: Moves;
}): VNode {
  const { id, course } = offer;
  const open = view.classes.find((each) => each.offer.id === id);
  const facts = open && [
    open.when,
    describeStaffing(open.staffing),
    `${open.students.length} of ${countOf(seatsLeftTo(open), "seat")}`,
  ];
  return (
    <>
      <div>
        <div class="row spread">
          <h2>{id}</h2>
          <button type="button" onClick={putDown}>
            Done
          </button>
        </div>
        <p class="muted">{facts?.filter(Boolean).join(" · ") ?? "Not open"}</p>
      </div>
      {open && (
        <CheckField
          label="Pin it here, so that a re-plan leaves it"
          value={draft.pins.places.some((pin) => pin.class === id)}
          onCommit={(isOn) => setPinned(open, isOn)}
        />
      )}
      <ul class="actions">
        {moves.previews ? (
          bestFirst(moves.previews).map((move) => (
            <li key={move.block} {...dropOn(move.block, moves)}>
              <Action
                title={`${open ? "Move to" : "Open in"} ${formatBlocks(move.blocks)}`}
                attempt={move}
                onClick={() => moves.moveTo(move.block)}
              >
                {move.pinsToForce && (
                  <button type="button" class="link" onClick={() => force(id, move)}>
                    Put it there, and re-plan the rest
                  </button>
                )}
              </Action>
            </li>
          ))
        ) : (
          <li class="muted">
            {search.value ? "Moves can be tried when the search has ended." : "Trying every block…"}
          </li>
        )}
        {open && moves.previews && <Closing id={id} />}
      </ul>
      <TicksField
        label={`Never put ${course} in`}
        among={view.school.blocks}
        value={draft.pins.forbidden.filter((pin) => pin.course === course).map(({ block }) => block)}
        onCommit={(blocks) =>
          editPins(`Changed where ${course} may be`, (pins) => forbid(pins, course, blocks, view.classes))
        }
      />
      <button type="button" onClick={() => showCourse(course)}>
        Edit seats and teachers
      </button>
      {open && (
        <ol class="names" aria-label={`Students in ${id}`}>
          {open.students.map(({ student, label }) => (
            <li key={student.id}>
              <button type="button" class="link" onClick={() => showStudent(student.id)}>
                {label}
              </button>{" "}
              <small>{student.form}</small>
            </li>
          ))}
        </ol>
      )}
    </>
  );
}

/** Each place once, though a class of several blocks is offered it in each of them. */
function bestFirst(moves: readonly ClassMove[]): ClassMove[] {
  const rank = (move: ClassMove): number => ("edit" in move ? move.edit.granted : move.pinsToForce ? -1e6 : -2e6);
  return [...groupBy(moves, ({ blocks }) => [JSON.stringify(blocks)]).values()]
    .map(([first]) => first)
    .sort((a, b) => rank(b) - rank(a));
}

function force(id: string, { blocks, pinsToForce }: ClassMove): void {
  if (editPins(`Pinned ${id} in ${formatBlocks(blocks)}`, (pins) => Object.assign(pins, pinsToForce))) makePlan();
}

function Closing({ id }: { id: string }): VNode | null {
  const draft = settled.value?.draft;
  const attempt = useAnswer(() => draft && foreground.ask((api) => api.classClosing(draft, id)), [draft, id]);
  if (!attempt || !draft) return null;
  const close = (): void =>
    void (
      "edit" in attempt &&
      takeEdit(`Closed ${id}. ${describeGain(attempt.edit)}`, draft, attempt.edit) &&
      putDown()
    );
  return (
    <li>
      <Action title="Close the class" attempt={attempt} subject={id} onClick={close} />
    </li>
  );
}

interface ActionProps {
  title: string;
  attempt: Attempt;
  /** The class that it closes on purpose. */
  subject?: string;
  onClick(): void;
  /** What can be done about an obstacle. */
  children?: ComponentChildren;
}

function Action({ title, attempt, subject, onClick, children }: ActionProps): VNode {
  if ("obstacle" in attempt) {
    return (
      <div class="action barred">
        <b>{title}</b>
        <span class="tag">{children ? "not as it stands" : "not possible"}</span>
        <small>{attempt.obstacle}</small>
        {children}
      </div>
    );
  }
  return (
    <button type="button" class="action" onClick={onClick}>
      <b>{title}</b>
      <span class={`tag ${toneOf(attempt.edit)}`}>{describeGain(attempt.edit)}</span>
      <small>{describeUpset(attempt.edit, subject)}</small>
    </button>
  );
}

function setPinned({ offer: { id }, blocks }: ClassView, isPinned: boolean): void {
  editVariant(
    `${isPinned ? "Pinned" : "Unpinned"} ${id}`,
    ({ pins }) => {
      pins.places = [...pins.places.filter((pin) => pin.class !== id), ...(isPinned ? [{ class: id, blocks }] : [])];
    },
    { keepsPlan: isPinned },
  );
}

/** A class that is pinned in a block that is now forbidden loses its pin, or no plan could be made. */
function forbid(pins: Pins, course: string, blocks: string[], classes: readonly ClassView[]): void {
  const own = classes.filter(({ offer }) => offer.course === course).map(({ offer }) => offer.id);
  pins.forbidden = [
    ...pins.forbidden.filter((pin) => pin.course !== course),
    ...blocks.map((block) => ({ course, block })),
  ];
  pins.places = pins.places.filter(
    (pin) => !own.includes(pin.class) || !pin.blocks.some((block) => blocks.includes(block)),
  );
}
