import { NO_PINS } from "@blockplan/solver";
import type { VNode } from "preact";
import { listPins } from "../../school/pins.ts";
import { editPins } from "../../state/edits.ts";
import type { ShownPlan } from "../../state/plan.ts";

/** How to work the board, and all that has been settled by hand. */
export function PinsPanel({ plan: { view, draft } }: { plan: ShownPlan }): VNode {
  const pins = listPins(draft.pins, view.school);
  const liftAll = (): void =>
    void editPins("Unpinned everything", (all) => Object.assign(all, NO_PINS, { cancelled: all.cancelled }));
  return (
    <>
      <h2>Try a move</h2>
      <p>
        Drag a class, or click it. Each block then shows how many requests the move would win or lose, or the rule in
        its way.
      </p>
      <p class="muted">
        What you move is pinned, and “Re-plan” arranges the rest around it. With the keyboard, use the arrow keys and
        Enter.
      </p>
      {pins.length > 0 && (
        <>
          <div class="row spread">
            <h2>Your pins</h2>
            <button type="button" onClick={liftAll}>
              Unpin all
            </button>
          </div>
          <ul class="lines">
            {pins.map(({ text, lift }) => (
              <li key={text}>
                <span class="grow">{text}</span>
                <button type="button" aria-label={`Unpin: ${text}`} onClick={() => editPins(`Unpinned: ${text}`, lift)}>
                  Unpin
                </button>
              </li>
            ))}
          </ul>
        </>
      )}
    </>
  );
}
