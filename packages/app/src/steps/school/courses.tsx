import { compareText, formatBlocks, formatNumber, type Variant } from "@blockplan/formats";
import { type Course, countOf, DEFAULT_MAX_SIZE, sumOf, unique } from "@blockplan/solver";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type CourseEntry, put, setClassCount } from "../../school/parts.ts";
import { editSchool, editVariant, type Recipe } from "../../state/edits.ts";
import { editedCourse } from "../../state/navigation.ts";
import { Bar } from "../../ui/bar.tsx";
import { AddField, CheckField, NumberField, SearchField } from "../../ui/fields.tsx";
import { matcher } from "../../ui/matching.ts";
import { TableHead } from "../../ui/table-head.tsx";
import { CourseDialog } from "./course-dialog.tsx";
import type { PartProps } from "./school-step.tsx";

const MOST_ROWS = 60;

export function Courses({ variant, resolved }: PartProps): VNode {
  const [query, setQuery] = useState("");
  const [mostRows, setMostRows] = useState(MOST_ROWS);
  const { school } = variant;
  const matches = matcher(query);
  const found = [...school.courses.keys()]
    .filter((index) => matches(school.courses[index].id))
    .sort((a, b) => compareText(school.courses[a].id, school.courses[b].id));
  const edited = school.courses.findIndex(({ id }) => id === editedCourse.value);
  const setAll = (key: "maxSize" | "minSize", size?: number): void =>
    void editSchool(`Changed the size of ${countOf(found.length, "course")}`, ({ courses }) => {
      for (const index of found) put(courses[index], key, size);
    });

  return (
    <>
      <div class="row spread">
        <h2>Courses</h2>
        <SearchField label="Find a course" value={query} onCommit={setQuery} />
      </div>
      <div class="panel">
        <table class="entries">
          <TableHead
            headers={[
              "Course",
              "Runs",
              "Asked for",
              "Most classes",
              "Seats",
              "Fewest students",
              "Teachers",
              "Room and blocks",
              "More",
            ]}
          />
          <tbody>
            <tr class="all">
              <th scope="row" colSpan={4}>
                Set for all {query && "that were found"}
              </th>
              <td>
                <NumberField
                  label="Seats in all courses"
                  hidesLabel
                  min={1}
                  value={undefined}
                  onCommit={(size) => setAll("maxSize", size)}
                />
              </td>
              <td colSpan={4}>
                <NumberField
                  label="Fewest students in all courses"
                  hidesLabel
                  value={undefined}
                  onCommit={(size) => setAll("minSize", size)}
                />
              </td>
            </tr>
            {found.slice(0, mostRows).map((index) => (
              <CourseRow
                key={school.courses[index].id}
                variant={variant}
                index={index}
                course={resolved.courses[index]}
              />
            ))}
          </tbody>
        </table>
        {found.length > mostRows && (
          <button type="button" class="link" onClick={() => setMostRows(Infinity)}>
            Show all {formatNumber(found.length)} courses
          </button>
        )}
      </div>
      <AddField
        label="A new course"
        action="Add the course"
        onAdd={(id) => editSchool(`Added ${id}`, ({ courses }) => courses.push({ id }))}
      />
      {edited >= 0 && (
        <CourseDialog
          school={school}
          resolved={resolved}
          index={edited}
          onClose={() => (editedCourse.value = undefined)}
        />
      )}
    </>
  );
}

function CourseRow({
  variant: { school, pins },
  index,
  course,
}: {
  variant: Variant;
  index: number;
  course: Course;
}): VNode {
  const entry = school.courses[index];
  const { id, demand, classes } = course;
  const runs = !pins.cancelled.includes(id) && classes.some(({ blocks }) => blocks.length > 0);
  const seats = runs ? sumOf(classes, ({ maxSize }) => maxSize) : 0;
  const edit = (label: string, recipe: Recipe<CourseEntry>): void =>
    void editSchool(`${id}: ${label}`, ({ courses }) => recipe(courses[index]));
  return (
    <tr class={runs ? undefined : "cancelled"}>
      <th scope="row">{id}</th>
      <td>
        <CheckField label={`${id} runs`} hidesLabel value={runs} onCommit={(isOn) => setRunning(index, id, isOn)} />
      </td>
      <td class="asked">
        {formatNumber(demand)}{" "}
        {demand > seats && <span class="tag loss">{runs ? `${demand - seats} too many` : "cancelled"}</span>}
        <Bar part={demand} whole={seats} tone={demand > seats ? "loss" : ""} />
      </td>
      <td>
        <NumberField
          label={`Most classes of ${id}`}
          hidesLabel
          placeholder={String(classes.length)}
          value={entry.classes === undefined ? undefined : classes.length}
          onCommit={(count) => edit("changed the classes", (own) => setClassCount(own, count))}
        />
      </td>
      <td>
        <NumberField
          label={`Seats in ${id}`}
          hidesLabel
          min={1}
          placeholder={String(DEFAULT_MAX_SIZE)}
          value={entry.maxSize}
          onCommit={(size) => edit("changed the seats", (own) => put(own, "maxSize", size))}
        />
      </td>
      <td>
        <NumberField
          label={`Fewest students in ${id}`}
          hidesLabel
          placeholder="0"
          value={entry.minSize}
          onCommit={(size) => edit("changed the fewest students", (own) => put(own, "minSize", size))}
        />
      </td>
      <td>{describeTeachers(course)}</td>
      <td class="muted">{describeTerms(entry)}</td>
      <td>
        <button type="button" aria-label={`Edit ${id}`} onClick={() => (editedCourse.value = id)}>
          Edit
        </button>
      </td>
    </tr>
  );
}

/** Cancelling is a pin, so that the course keeps its rules. A school's own file cancels by leaving no class or no block. */
function setRunning(index: number, id: string, runs: boolean): void {
  editVariant(`${runs ? "Restored" : "Cancelled"} ${id}`, ({ school, pins }) => {
    pins.cancelled = runs ? pins.cancelled.filter((other) => other !== id) : [...pins.cancelled, id];
    const course = school.courses[index];
    if (runs && course.blocks?.length === 0) delete course.blocks;
    if (runs && (course.classes === 0 || (Array.isArray(course.classes) && course.classes.length === 0)))
      delete course.classes;
  });
}

function describeTeachers({ classes }: Course): string {
  const teachers = unique(classes.flatMap(({ teacher, teacherPool }) => teacherPool ?? teacher ?? []));
  const coTeachers = unique(classes.flatMap((each) => each.coTeachers));
  const first = teachers.length > 3 ? countOf(teachers.length, "teacher") : teachers.join(" or ");
  return [first, coTeachers.join(" and ")].filter(Boolean).join(" with ");
}

function describeTerms({ room, blocks, span = 1, patterns, allYear, classes }: CourseEntry): string {
  return [
    room,
    patterns ? countOf(patterns.length, "pattern") : allYear ? "All year" : span > 1 && `Takes ${span} blocks`,
    blocks?.length && `Only ${blocks.map((block) => formatBlocks([block])).join(", ")}`,
    Array.isArray(classes) && classes.some((own) => Object.keys(own).length > 0) && "Classes differ",
  ]
    .filter(Boolean)
    .join(" · ");
}
