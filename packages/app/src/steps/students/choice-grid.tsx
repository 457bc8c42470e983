import {
  type ClassView,
  describeChoice,
  formatBlocks,
  type PlanView,
  type StudentView,
  seatsLeftTo,
} from "@blockplan/formats";
import { coursesOf, type SeatMove } from "@blockplan/solver";
import type { VNode } from "preact";
import { describeGain, toneOf } from "../../school/effects.ts";

interface ChoiceGridProps {
  entry: StudentView;
  view: PlanView;
  moves?: SeatMove[];
  isPinned(id: string): boolean;
  /** Everything that a move would change, for whoever points at it. */
  describe(move: SeatMove): string;
  onMove(move: SeatMove): void;
}

/** A student's choices against the blocks. Each class that they are not in is a button that seats them there. */
export function ChoiceGrid({ entry, view, moves, isPinned, describe, onMove }: ChoiceGridProps): VNode {
  const { student, classes, unmet } = entry;
  const blocks = view.terms.flatMap((term) => term.blocks);

  function cell(open: ClassView): VNode {
    const { id, course } = open.offer;
    // The row names the course already.
    const name = id.startsWith(`${course}-`) ? `Class ${id.slice(course.length + 1)}` : id;
    const fill = `${open.students.length}/${seatsLeftTo(open)}`;
    if (classes.includes(open)) {
      return (
        <div class="seat own" key={id}>
          <b>✓ {name}</b>
          <small>
            {fill} {isPinned(id) && "· pinned"}
          </small>
        </div>
      );
    }
    const move = moves?.find((each) => each.class === id);
    const edit = move && "edit" in move ? move.edit : undefined;
    const outcome = edit ? `${describeGain(edit)}${move?.addsSeat ? ", adds a seat" : ""}` : move && "Not possible";
    return (
      <button
        type="button"
        key={id}
        class={`seat ${edit ? toneOf(edit) : "barred"}`}
        disabled={!move}
        title={move && describe(move)}
        onClick={() => move && onMove(move)}
      >
        <span>
          {name !== id && <span class="unseen">{course}, </span>}
          {name} <small>{fill}</small>
        </span>
        <small>{outcome ?? "…"}</small>
      </button>
    );
  }

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls sideways, which the keyboard must be able to do.
    <section class="panel scrolls" tabIndex={0} aria-label="Choices against blocks">
      <table class="choice-grid">
        <thead>
          <tr>
            <th scope="col">Choice</th>
            {blocks.map((block) => (
              <th scope="col" key={block}>
                {formatBlocks([block])} {student.unavailable.includes(block) && <span class="tag">away</span>}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {coursesOf(student).map((course) => {
            const offered = view.classes.filter(({ offer }) => offer.course === course);
            return (
              <tr key={course}>
                <th scope="row">
                  {course} {unmet.some((request) => request.course === course) && <span class="tag loss">missing</span>}
                  <small>{describeChoice(view, student, course)}</small>
                </th>
                {offered.length === 0 ? (
                  <td colSpan={blocks.length} class="muted">
                    Not running
                  </td>
                ) : (
                  blocks.map((block) => (
                    <td key={block}>{offered.filter((open) => open.blocks.includes(block)).map(cell)}</td>
                  ))
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </section>
  );
}
