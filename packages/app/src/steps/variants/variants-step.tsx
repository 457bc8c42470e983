import { formatNumber, OUTCOME_LABELS, type PlanView, type Project, type Variant } from "@blockplan/formats";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { put } from "../../school/parts.ts";
import { freeName, withKept } from "../../school/variants.ts";
import { draftOf, shown, showReport } from "../../state/plan.ts";
import { changeProject, changeWorking, project } from "../../state/work.ts";
import { background } from "../../state/workers.ts";
import { TextField } from "../../ui/fields.tsx";
import { useAnswer } from "../../ui/use-answer.ts";
import { WhoDiffers } from "./who-differs.tsx";

const FIGURES: { title: string; of(view: PlanView): number; best?: typeof Math.max }[] = [
  { title: OUTCOME_LABELS.everything, of: ({ outcomes }) => outcomes.everything, best: Math.max },
  ...(["missingOne", "missingSeveral", "noClass"] as const).map((key) => ({
    title: OUTCOME_LABELS[key],
    of: (view: PlanView) => view.outcomes[key],
  })),
  { title: "Requests granted", of: ({ plan }) => plan.totals.granted, best: Math.max },
  { title: "Reserves given", of: ({ plan }) => plan.totals.reserves },
  { title: "Classes", of: ({ plan }) => plan.totals.classes, best: Math.min },
];

/** A kept plan never changes, so it is judged once. */
const views = new WeakMap<object, Promise<PlanView | undefined>>();

function viewOf(variant: Variant): Promise<PlanView | undefined> {
  const draft = draftOf(variant);
  if (!draft) return Promise.resolve(undefined);
  const view =
    views.get(variant) ??
    background.ask((api) => api.reportOn(draft)).then((report) => showReport(draft, report)?.view);
  views.set(variant, view);
  view.catch(() => views.delete(variant));
  return view;
}

export function VariantsStep(): VNode {
  const open = project.value as Project;
  const { working, variants, notes = "" } = open;
  const [compared, setCompared] = useState(0);
  const kept = useAnswer(() => Promise.all(variants.map(viewOf)), [variants]);
  const all = [shown.value?.view, ...variants.map((_, index) => kept?.[index])];
  const change = (label: string, index: number, edit: Partial<Variant>): void =>
    void changeProject(label, { variants: variants.with(index, { ...variants[index], ...edit }) });

  function keep(): void {
    const next = [...variants, { ...working, name: freeName(working.name, variants) }];
    const draft = { ...working, name: freeName(working.name, next) };
    put(draft, "note", undefined);
    changeProject(`Kept ${working.name}`, { variants: next, working: draft });
    setCompared(variants.length);
  }
  function workOn(variant: Variant): void {
    const next = withKept(open);
    changeProject(
      `Working on a copy of ${variant.name}`,
      { variants: next, working: { ...variant, name: freeName(variant.name, next) } },
      { hasOwnRules: true },
    );
  }

  return (
    <div class="page stack">
      <div class="row spread">
        <div>
          <h2>Variants</h2>
          <p class="muted">Keep a plan, try something else, and compare. Each variant has its own rules and pins.</p>
        </div>
        <button type="button" class="primary" onClick={keep}>
          Keep this plan
        </button>
      </div>
      <div class="panel scrolls">
        <table class="variants">
          <thead>
            <tr>
              <th scope="row">Name</th>
              <th scope="col">
                <span class="tag gain">on the board</span>
                <TextField
                  label="Name of the plan on the board"
                  hidesLabel
                  value={working.name}
                  onCommit={(name) => name && changeWorking("Renamed the plan", { name })}
                />
              </th>
              {variants.map(({ name }, index) => (
                <th scope="col" key={index}>
                  <span class="tag">kept</span>
                  <TextField
                    label={`Name of variant ${index + 1}`}
                    hidesLabel
                    value={name}
                    onCommit={(next) => next && change("Renamed a variant", index, { name: next })}
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {FIGURES.map((figure) => (
              <FigureRow key={figure.title} {...figure} views={all} />
            ))}
            <tr>
              <th scope="row">Note</th>
              <td>
                <TextField
                  label="Note on the plan on the board"
                  hidesLabel
                  rows={2}
                  value={working.note ?? ""}
                  onCommit={(note) => changeWorking("Changed a note", { note })}
                />
              </td>
              {variants.map(({ name, note = "" }, index) => (
                <td key={index}>
                  <TextField
                    label={`Note on ${name}`}
                    hidesLabel
                    rows={2}
                    value={note}
                    onCommit={(next) => change("Changed a note", index, { note: next })}
                  />
                  <div class="offered">
                    <button type="button" aria-pressed={index === compared} onClick={() => setCompared(index)}>
                      Compare
                    </button>
                    <button type="button" onClick={() => workOn(variants[index])}>
                      Work on a copy
                    </button>
                    <button
                      type="button"
                      onClick={() => changeProject(`Removed ${name}`, { variants: variants.toSpliced(index, 1) })}
                    >
                      Remove
                    </button>
                  </div>
                </td>
              ))}
            </tr>
          </tbody>
        </table>
      </div>
      {all[0] && all[compared + 1] && (
        <WhoDiffers views={[all[0], all[compared + 1] as PlanView]} names={[working.name, variants[compared].name]} />
      )}
      <TextField
        label="Notes on the whole project"
        rows={3}
        value={notes}
        onCommit={(text) => changeProject("Changed the notes", { notes: text })}
      />
    </div>
  );
}

function FigureRow({ title, of, best, views }: (typeof FIGURES)[number] & { views: (PlanView | undefined)[] }): VNode {
  const figures = views.flatMap((view) => (view ? of(view) : []));
  const top = new Set(figures).size > 1 ? best?.(...figures) : undefined;
  return (
    <tr>
      <th scope="row">{title}</th>
      {views.map((view, index) => (
        <td key={index}>
          {view ? formatNumber(of(view)) : "–"}{" "}
          {view && of(view) === top && <span class="tag gain">{best === Math.min ? "fewest" : "most"}</span>}
        </td>
      ))}
    </tr>
  );
}
