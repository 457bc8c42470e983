import { OUTCOME_LABELS, OUTCOMES, type Outcome, SHORTFALLS, type StudentView } from "@blockplan/formats";
import { countOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { pickedStudent, shownOutcome } from "../../state/navigation.ts";
import type { ShownPlan } from "../../state/plan.ts";
import { SearchField, SelectField } from "../../ui/fields.tsx";
import { LongList } from "../../ui/long-list.tsx";
import { matcher } from "../../ui/matching.ts";
import { WithPlan } from "../with-plan.tsx";
import { StudentPage } from "./student-page.tsx";

const WORST_FIRST: readonly Outcome[] = [...SHORTFALLS, "everything"];

export function StudentsStep(): VNode {
  return <WithPlan>{(plan) => <Students plan={plan} />}</WithPlan>;
}

function Students({ plan }: { plan: ShownPlan }): VNode {
  const { students, outcomes } = plan.view;
  const [query, setQuery] = useState("");
  const outcome = shownOutcome.value;
  const found = useMemo(() => {
    const matches = matcher(query);
    const isWanted = ({ student: { id, name, form }, unmet, outcome: own }: StudentView): boolean =>
      own === (outcome ?? own) && matches([id, name, form, ...unmet.map(({ course }) => course)].join(" "));
    return students
      .filter(isWanted)
      .sort(
        (a, b) => WORST_FIRST.indexOf(a.outcome) - WORST_FIRST.indexOf(b.outcome) || b.unmet.length - a.unmet.length,
      );
  }, [students, query, outcome]);
  // A student stays on the page when an edit takes them out of the list.
  const picked = students.find(({ student }) => student.id === pickedStudent.value) ?? found[0];
  useEffect(() => {
    pickedStudent.value = picked?.student.id;
  }, [picked?.student.id, pickedStudent.value]);

  function narrow(change: () => void): void {
    change();
    pickedStudent.value = undefined;
  }
  return (
    <div class="columns">
      <div class="side-list">
        <SearchField
          label="Find a student or a missing course"
          value={query}
          onCommit={(text) => narrow(() => setQuery(text))}
        />
        <SelectField
          label="Show"
          hidesLabel
          options={[
            { value: "", label: `All ${countOf(students.length, "student")}, worst off first` },
            ...OUTCOMES.map((each) => ({ value: each, label: `${OUTCOME_LABELS[each]} (${outcomes[each]})` })),
          ]}
          value={outcome ?? ""}
          onCommit={(each) => narrow(() => (shownOutcome.value = (each as Outcome) || undefined))}
        />
        <LongList
          label="Students"
          items={found}
          picked={found.indexOf(picked)}
          onPick={({ student }) => (pickedStudent.value = student.id)}
        >
          {({ student, label, unmet, outcome: own }) => (
            <>
              <span>
                <b>{label}</b> <small>{student.form}</small>
              </span>
              <small class={`wide ${unmet.length > 0 ? "missing" : ""}`}>
                {unmet.length > 0 ? `Missing ${unmet.map(({ course }) => course).join(", ")}` : OUTCOME_LABELS[own]}
              </small>
            </>
          )}
        </LongList>
      </div>
      <div class="pane stack" key={picked?.student.id}>
        {picked ? <StudentPage entry={picked} plan={plan} /> : <p class="empty">Nobody is in this list.</p>}
      </div>
    </div>
  );
}
