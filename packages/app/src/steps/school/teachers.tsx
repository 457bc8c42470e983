import { compareText, formatList } from "@blockplan/formats";
import { groupBy, type Teacher, unique } from "@blockplan/solver";
import type { VNode } from "preact";
import { put, unlessEmpty } from "../../school/parts.ts";
import { replaceTeacher, teacherEntry } from "../../school/staff.ts";
import { editSchool, editVariant } from "../../state/edits.ts";
import { AddField, CheckField, NumberField, TextField } from "../../ui/fields.tsx";
import { TableHead } from "../../ui/table-head.tsx";
import type { PartProps } from "./school-step.tsx";

export function Teachers({ resolved }: PartProps): VNode {
  const { blocks, teachers, classes } = resolved;
  const taught = groupBy(classes, ({ teacher, teacherPool = [], coTeachers }) => [
    teacher,
    ...teacherPool,
    ...coTeachers,
  ]);
  return (
    <>
      <h2>Teachers</h2>
      <p class="muted">Tick the blocks in which each can teach. Say who teaches what under Courses.</p>
      {teachers.length > 0 && (
        <div class="panel scrolls">
          <table class="entries">
            <TableHead headers={["Teacher", "Most classes", ...blocks, "May teach", "Remove"]} />
            <tbody>
              {teachers
                .toSorted((a, b) => compareText(a.id, b.id))
                .map((teacher) => (
                  <TeacherRow
                    key={teacher.id}
                    teacher={teacher}
                    blocks={blocks}
                    courses={unique(taught.get(teacher.id)?.map(({ course }) => course) ?? [])}
                  />
                ))}
            </tbody>
          </table>
        </div>
      )}
      <AddField
        label="A new teacher"
        action="Add the teacher"
        onAdd={(id) => editSchool(`Added ${id}`, (school) => teacherEntry(school, id))}
      />
    </>
  );
}

function TeacherRow({
  teacher,
  blocks,
  courses,
}: {
  teacher: Teacher;
  blocks: readonly string[];
  courses: string[];
}): VNode {
  const { id, unavailable, maxClasses } = teacher;
  const setFree = (block: string, isFree: boolean): void =>
    void editSchool(`${id} ${isFree ? "can" : "cannot"} teach in ${block}`, (school) => {
      const away = blocks.filter((each) => (each === block ? !isFree : unavailable.includes(each)));
      put(teacherEntry(school, id), "unavailable", unlessEmpty(away));
    });
  return (
    <tr>
      <th scope="row">
        <TextField
          label={`Name of ${id}`}
          hidesLabel
          value={id}
          onCommit={(name) =>
            editVariant(`Renamed ${id} to ${name}`, (variant) => replaceTeacher(variant, id, name), { keepsPlan: true })
          }
        />
      </th>
      <td>
        <NumberField
          label={`Most classes for ${id}`}
          hidesLabel
          placeholder="Any"
          value={maxClasses === Infinity ? undefined : maxClasses}
          onCommit={(most) =>
            editSchool(`Changed the load of ${id}`, (school) => put(teacherEntry(school, id), "maxClasses", most))
          }
        />
      </td>
      {blocks.map((block) => (
        <td key={block}>
          <CheckField
            label={`${id} can teach in ${block}`}
            hidesLabel
            value={!unavailable.includes(block)}
            onCommit={(isFree) => setFree(block, isFree)}
          />
        </td>
      ))}
      <td class="muted">{formatList(courses)}</td>
      <td>
        <button
          type="button"
          aria-label={`Remove ${id}`}
          onClick={() => editVariant(`Removed ${id}`, (variant) => replaceTeacher(variant, id))}
        >
          Remove
        </button>
      </td>
    </tr>
  );
}
