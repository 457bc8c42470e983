import {
  type ClassView,
  explainWithPlace,
  formatSeat,
  OUTCOME_LABELS,
  REASON_LABELS,
  type StudentView,
} from "@blockplan/formats";
import { byId, type SeatMove, type UnmetRequest } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { describeGain, describeSeats, toneOf } from "../../school/effects.ts";
import { labelOf, particularsOf } from "../../school/parts.ts";
import { editVariant } from "../../state/edits.ts";
import { showClass } from "../../state/navigation.ts";
import { type ShownPlan, settled } from "../../state/plan.ts";
import { changeProject, project, working } from "../../state/work.ts";
import { foreground } from "../../state/workers.ts";
import { TextField, TicksField } from "../../ui/fields.tsx";
import { ShortList } from "../../ui/notice.tsx";
import { useAnswer } from "../../ui/use-answer.ts";
import { closedClassesOf } from "../board/closed-classes.tsx";
import { StudentDialog } from "../school/student-dialog.tsx";
import { ChoiceGrid } from "./choice-grid.tsx";
import { joinInstead, takeSeat } from "./seat-actions.ts";

const MOST_WAYS = 3;

/** What a student has, why they miss what they miss, and what could be done about it. */
export function StudentPage({ entry, plan }: { entry: StudentView; plan: ShownPlan }): VNode {
  const { student, label, unmet, outcome, classes, openings = [] } = entry;
  const { view, draft } = plan;
  const [isEditing, setEditing] = useState(false);
  const isSettled = settled.value === plan;
  const moves = useAnswer(
    () => (isSettled ? foreground.ask((api) => api.seatMoves(draft, student.id)) : undefined),
    [draft, isSettled],
  );
  const students = byId(view.school.students);
  const describe = (move: SeatMove): string =>
    "obstacle" in move
      ? move.obstacle
      : describeSeats(move.edit, student.id, (id) => labelOf(students.get(id) ?? { id })).join(" ");
  const pinned = draft.pins.seats.filter((pin) => pin.student === student.id).map((pin) => pin.class);
  const changes = working.value?.choiceChanges?.filter((change) => change.student === student.id) ?? [];
  const instead = (missing?: string): VNode => (
    <Openings openings={openings} missing={missing} onJoin={(open) => joinInstead(draft, entry, open, missing)} />
  );

  return (
    <>
      <div class="row spread">
        <h2>
          <bdi>{label}</bdi> <small>{[...particularsOf(student), OUTCOME_LABELS[outcome]].join(" · ")}</small>
        </h2>
        <button type="button" onClick={() => setEditing(true)}>
          Edit choices
        </button>
      </div>
      {unmet.map((request) => (
        <section class="panel stack missed" key={request.course}>
          <Reason entry={entry} request={request} />
          {waysTo(request.course, moves).map((move) => (
            <div class="offer" key={move.class}>
              <button type="button" onClick={() => takeSeat(draft, entry, move)}>
                {move.addsSeat ? "Add a seat in" : "Seat in"} {move.class}
              </button>
              <p>
                <span class={`tag ${toneOf(move.edit)}`}>{describeGain(move.edit)}</span> {describe(move)}
              </p>
            </div>
          ))}
          <OneMoreClass course={request.course} plan={plan} />
          {instead(request.course)}
        </section>
      ))}
      {student.requests.length > 0 && (
        <ChoiceGrid
          entry={entry}
          view={view}
          moves={moves}
          isPinned={(id) => pinned.includes(id) || entry.pinnedTo.some(({ offer }) => offer.id === id)}
          describe={describe}
          onMove={(move) => takeSeat(draft, entry, move)}
        />
      )}
      {outcome === "choseNothing" && <section class="panel stack missed">{instead()}</section>}
      {changes.map(({ from, to }) => (
        <p key={to}>
          <b>Change of choice:</b> {to} {from && `in place of ${from}`}.
        </p>
      ))}
      {entry.moves.map(({ course, from, to }) => (
        <p key={course}>
          <b>Changed since the plan was handed out:</b> {formatSeat(from)} → {formatSeat(to)}
        </p>
      ))}
      {classes.length > 0 && (
        <TicksField
          label="Pinned, so that a re-plan keeps the student in"
          among={classes.map(({ offer }) => offer.id)}
          value={pinned}
          onCommit={(ids) => setPins(entry, ids, ids.length > pinned.length)}
        />
      )}
      <Note id={student.id} />
      {isEditing && (
        <StudentDialog
          school={draft.instance}
          resolved={view.school}
          id={student.id}
          onClose={() => setEditing(false)}
        />
      )}
    </>
  );
}

function Reason({ entry, request }: { entry: StudentView; request: UnmetRequest }): VNode {
  const isCancelled = working.value?.pins.cancelled.includes(request.course);
  return (
    <div>
      <h3>
        Why not {request.course}? <span class="tag">{REASON_LABELS[request.reason]}</span>
      </h3>
      <p>{isCancelled ? `You have cancelled ${request.course}.` : explainWithPlace(entry, request)}</p>
    </div>
  );
}

function OneMoreClass({ course, plan }: { course: string; plan: ShownPlan }): VNode | null {
  const spare = closedClassesOf(plan).find((offer) => offer.course === course);
  return spare ? (
    <p>
      <button type="button" class="link" onClick={() => showClass(spare.id)}>
        Try opening {spare.id} on the board
      </button>
    </p>
  ) : null;
}

/** The moves that would grant a request: the most granted first, and of those the ones that change the least. */
function waysTo(course: string, moves: SeatMove[] = []): Extract<SeatMove, { edit: unknown }>[] {
  return moves
    .filter((move) => "edit" in move)
    .filter((move) => move.course === course)
    .sort(
      (a, b) =>
        b.edit.granted - a.edit.granted ||
        Number(!!a.addsSeat) - Number(!!b.addsSeat) ||
        a.edit.seats.length - b.edit.seats.length,
    )
    .slice(0, MOST_WAYS);
}

function Openings({
  openings,
  missing,
  onJoin,
}: {
  openings: ClassView[];
  missing?: string;
  onJoin(open: ClassView): void;
}): VNode {
  if (openings.length === 0) return <p class="muted">No other class with room fits the student’s free blocks.</p>;
  const buttons = openings.map((open) => (
    <button type="button" key={open.offer.id} onClick={() => onJoin(open)}>
      {open.offer.id} <small>{`${open.when} · ${open.freeSeats} free`}</small>
    </button>
  ));
  return (
    <div>
      <p>
        <b>{missing ? "Could join instead." : "Could join."}</b>{" "}
        <span class="muted">A course that they did not ask for is recorded as a change of choice.</span>
      </p>
      <ShortList items={buttons} most={9} class="offered" />
    </div>
  );
}

function setPins({ student, label }: StudentView, classes: string[], isAdded: boolean): void {
  editVariant(
    `${isAdded ? "Pinned" : "Unpinned"} ${label}`,
    ({ pins }) => {
      pins.seats = [
        ...pins.seats.filter((pin) => pin.student !== student.id),
        ...classes.map((id) => ({ student: student.id, class: id })),
      ];
    },
    { keepsPlan: isAdded },
  );
}

function Note({ id }: { id: string }): VNode {
  const notes = project.value?.plannerNotes ?? [];
  const own = notes.find((note) => note.about === "student" && note.id === id);
  const others = notes.filter((note) => note !== own);
  return (
    <TextField
      label="Your note"
      hint="It goes into plan.xlsx and plan.json, and not on the student’s slip."
      rows={2}
      value={own?.text ?? ""}
      onCommit={(text) =>
        changeProject("Changed a note", { plannerNotes: text ? [...others, { about: "student", id, text }] : others })
      }
    />
  );
}
