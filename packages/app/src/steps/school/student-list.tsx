import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { dropLooseRules, keepNamedClasses } from "../../school/choices.ts";
import { choicesOf, labelOf, particularsOf, type StudentEntry } from "../../school/parts.ts";
import { editSchool } from "../../state/edits.ts";
import { status } from "../../state/notices.ts";
import { AddField, SearchField } from "../../ui/fields.tsx";
import { LongList } from "../../ui/long-list.tsx";
import { matcher } from "../../ui/matching.ts";
import type { PartProps } from "./school-step.tsx";
import { StudentDialog } from "./student-dialog.tsx";

export function StudentList({ variant: { school }, resolved }: PartProps): VNode {
  const [query, setQuery] = useState("");
  const [pickedId, setPickedId] = useState<string | undefined>(undefined);
  const [isEditing, setEditing] = useState(false);
  const matches = matcher(query);
  const found = school.students.filter(({ id, name, form, tags = [] }) => matches([id, name, form, ...tags].join(" ")));
  const picked = found.find(({ id }) => id === pickedId);

  function add(id: string): boolean {
    const isAdded = editSchool(`Added ${id}`, ({ students }) => students.push({ id, requests: [] }));
    setQuery("");
    setPickedId(id);
    setEditing(isAdded);
    return isAdded;
  }
  function remove(student: StudentEntry): void {
    const losses: string[] = [];
    const isRemoved = editSchool(`Removed ${labelOf(student)}`, (draft) => {
      draft.students = school.students.filter((other) => other !== student);
      keepNamedClasses(school, draft);
      losses.push(...dropLooseRules(draft));
    });
    if (isRemoved) status.value = [`Removed ${labelOf(student)}.`, ...losses].join(" ");
  }

  return (
    <>
      <div class="row spread">
        <h2>Student list</h2>
        <div class="row">
          <SearchField label="Find a student, form or tag" value={query} onCommit={setQuery} />
          <button type="button" disabled={!picked} onClick={() => setEditing(true)}>
            Edit {picked ? labelOf(picked) : "the student"}
          </button>
          <button type="button" disabled={!picked} onClick={() => picked && remove(picked)}>
            Remove
          </button>
        </div>
      </div>
      <div class="panel flush tall">
        <LongList
          label="Students"
          items={found}
          picked={picked ? found.indexOf(picked) : -1}
          onPick={({ id }) => setPickedId(id)}
        >
          {(student) => (
            <>
              <span>
                <b>{labelOf(student)}</b>{" "}
                <small>{[...particularsOf(student), ...(student.tags ?? [])].join(" · ")}</small>
              </span>
              <small class="wide">{choicesOf(student).join(", ") || "Chose nothing"}</small>
            </>
          )}
        </LongList>
      </div>
      <AddField label="A new student’s id or name" action="Add the student" onAdd={add} />
      {isEditing && picked && (
        <StudentDialog school={school} resolved={resolved} id={picked.id} onClose={() => setEditing(false)} />
      )}
    </>
  );
}
