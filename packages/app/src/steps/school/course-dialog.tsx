import type { Instance, School } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type CourseEntry, classIdOf, listClasses, listedClasses, put, setClassCount } from "../../school/parts.ts";
import { CheckField, NumberField, SelectField, TextField } from "../../ui/fields.tsx";
import { ClassTermsFields } from "./class-terms.tsx";
import { type Change, SchoolDialog } from "./school-dialog.tsx";

interface CourseDialogProps {
  school: Instance;
  resolved: School;
  index: number;
  onClose(): void;
}

/** All that can be said of a course, and of each of its classes. */
export function CourseDialog({ school: saved, resolved, index, onClose }: CourseDialogProps): VNode {
  const [position, setPosition] = useState<number | undefined>(undefined);
  const { id, classes: offered } = resolved.courses[index];
  return (
    <SchoolDialog title={id} label={`Changed ${id}`} school={saved} onClose={onClose}>
      {(school, change) => {
        const course = school.courses[index];
        const count = Array.isArray(course.classes) ? course.classes.length : (course.classes ?? offered.length);
        const changeCourse: Change<CourseEntry> = (recipe) => change(({ courses }) => recipe(courses[index]));
        const classes = Array.from({ length: count }, (_, at) => ({
          value: String(at),
          label: `Only ${classIdOf(course, at)}`,
        }));
        const own = position === undefined ? undefined : (listedClasses(course)[position] ?? {});
        const changeClass: Change<NonNullable<typeof own>> = (recipe) =>
          change((draft) => recipe(listClasses(draft, draft.courses[index])[position ?? 0]));
        return (
          <>
            <SelectField
              label="These settings are for"
              options={[{ value: "", label: `Every class of ${id}` }, ...classes]}
              value={String(position ?? "")}
              onCommit={(value) => setPosition(value === "" ? undefined : Number(value))}
            />
            {own ? (
              <>
                <CheckField
                  label="This class must run"
                  hint="What is left empty below is as for the course. Its students are under Rules."
                  value={own.required ?? false}
                  onCommit={(isOn) => changeClass((entry) => put(entry, "required", isOn || undefined))}
                />
                <ClassTermsFields
                  key={position}
                  terms={own}
                  inherited={course}
                  resolved={resolved}
                  change={changeClass}
                />
              </>
            ) : (
              <>
                <ClassTermsFields terms={course} resolved={resolved} change={changeCourse} />
                <div class="fields">
                  <NumberField
                    label="Most classes"
                    placeholder={String(count)}
                    value={course.classes === undefined ? undefined : count}
                    onCommit={(most) => changeCourse((entry) => setClassCount(entry, most))}
                  />
                  <NumberField
                    label="Most classes in one block"
                    placeholder="Any"
                    value={course.maxPerBlock || undefined}
                    onCommit={(most) => changeCourse((entry) => put(entry, "maxPerBlock", most))}
                  />
                  <TextField
                    label="Subject"
                    placeholder={id}
                    value={course.subject ?? ""}
                    onCommit={(subject) => changeCourse((entry) => put(entry, "subject", subject || undefined))}
                  />
                </div>
              </>
            )}
          </>
        );
      }}
    </SchoolDialog>
  );
}
