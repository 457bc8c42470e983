import type { Course, Instance, School } from "@blockplan/solver";
import type { VNode } from "preact";
import { dropRepeats } from "../../school/choices.ts";
import {
  courseOfRequest,
  inFull,
  labelOf,
  put,
  type RequestEntry,
  type StudentEntry,
  unlessEmpty,
} from "../../school/parts.ts";
import { NumberField, type Option, TextField, TicksField } from "../../ui/fields.tsx";
import { Picker } from "../../ui/picker.tsx";
import { optionsIn } from "./options.ts";
import { type Change, SchoolDialog } from "./school-dialog.tsx";

interface StudentDialogProps {
  school: Instance;
  resolved: School;
  id: string;
  onClose(): void;
}

/** A student's particulars and choices. */
export function StudentDialog({ school: saved, resolved, id, onClose }: StudentDialogProps): VNode {
  const index = saved.students.findIndex((student) => student.id === id);
  const name = labelOf(saved.students[index]);
  const courses = optionsIn(resolved, "courses");
  return (
    <SchoolDialog title={name} label={`Changed ${name}`} school={saved} onClose={onClose}>
      {(school, changeSchool) => {
        const student = school.students[index];
        const change: Change<StudentEntry> = (recipe) =>
          changeSchool(({ students }) => {
            recipe(students[index]);
            dropRepeats(students[index]);
          });
        const set = <Key extends keyof StudentEntry>(key: Key, value?: StudentEntry[Key]): void =>
          change((own) => put(own, key, value));
        const requestFor = (course: string): RequestEntry =>
          student.requests.find((each) => courseOfRequest(each) === course) ?? course;
        return (
          <>
            <div class="fields">
              <TextField label="Name" value={student.name ?? ""} onCommit={(text) => set("name", text || undefined)} />
              <TextField label="Form" value={student.form ?? ""} onCommit={(text) => set("form", text || undefined)} />
            </div>
            <Picker
              label="Requests"
              isOrdered
              options={courses}
              value={student.requests.map(courseOfRequest)}
              onCommit={(all) => set("requests", all.map(requestFor))}
            />
            <Picker
              label="Reserves"
              hint="Courses that the student would take in place of any request."
              isOrdered
              options={courses}
              value={student.reserves ?? []}
              onCommit={(all) => set("reserves", unlessEmpty(all))}
            />
            <TicksField
              label="Cannot attend"
              among={school.blocks}
              value={student.unavailable ?? []}
              onCommit={(all) => set("unavailable", unlessEmpty(all))}
            />
            <Picker
              label="Tags"
              hint="A rule can limit how many students with a tag share a class."
              allowsNew
              options={optionsIn(resolved, "tags")}
              value={student.tags ?? []}
              onCommit={(all) => set("tags", unlessEmpty(all))}
            />
            {student.requests.map((request, position) => (
              <RequestFields
                key={courseOfRequest(request)}
                request={inFull(request)}
                course={resolved.courses.find((course) => course.id === courseOfRequest(request))}
                courses={courses}
                onCommit={(next) => set("requests", student.requests.with(position, next))}
              />
            ))}
          </>
        );
      }}
    </SchoolDialog>
  );
}

interface RequestFieldsProps {
  request: ReturnType<typeof inFull>;
  course?: Course;
  courses: Option[];
  onCommit(request: RequestEntry): void;
}

function RequestFields({ request, course, courses, onCommit }: RequestFieldsProps): VNode {
  const { weight, reserves = [], classWeights = {} } = request;
  function set<Key extends keyof typeof request>(key: Key, value?: (typeof request)[Key]): void {
    const next = { ...request };
    put(next, key, value);
    onCommit(Object.keys(next).length > 1 ? next : next.course);
  }
  function setClassWeight(id: string, points?: number): void {
    const next = { ...classWeights };
    put(next, id, points);
    set("classWeights", Object.keys(next).length > 0 ? next : undefined);
  }
  return (
    <details open={Object.keys(request).length > 1 || undefined}>
      <summary>Points and reserves for {request.course}</summary>
      <div class="stack">
        <div class="fields">
          <NumberField
            label="Points for the request"
            placeholder="As usual"
            allowsFractions
            value={weight}
            onCommit={(points) => set("weight", points)}
          />
          {course?.classes.map(({ id }) => (
            <NumberField
              key={id}
              label={`Points in ${id}`}
              placeholder="The same"
              allowsFractions
              value={Object.hasOwn(classWeights, id) ? classWeights[id] : undefined}
              onCommit={(points) => setClassWeight(id, points)}
            />
          ))}
        </div>
        <Picker
          label={`Reserves for ${request.course} alone`}
          isOrdered
          options={courses}
          value={reserves}
          onCommit={(all) => set("reserves", unlessEmpty(all))}
        />
      </div>
    </details>
  );
}
