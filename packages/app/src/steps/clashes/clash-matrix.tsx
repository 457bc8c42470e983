import { compareText, type PlanView } from "@blockplan/formats";
import { countOf, idsOf } from "@blockplan/solver";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { showStudent } from "../../state/navigation.ts";
import { optionsOf, SelectField } from "../../ui/fields.tsx";
import { ShortList } from "../../ui/notice.tsx";
import { type Overlap, overlapsIn } from "./overlaps.ts";

const MOST_COURSES = 14;

/** Courses against courses, by the students who ask for both. */
export function ClashMatrix({ view }: { view: PlanView }): VNode {
  const [focus, setFocus] = useState("");
  const [pair, setPair] = useState<[string, string] | undefined>(undefined);
  const overlaps = useMemo(() => overlapsIn(view), [view]);
  const courses = useMemo(() => overlaps.courses(MOST_COURSES, focus || undefined), [overlaps, focus]);
  const cells = useMemo(
    () => courses.map((row, index) => courses.slice(0, index).map((column) => overlaps.between(row, column))),
    [overlaps, courses],
  );
  const most = Math.max(1, ...cells.flat().map(({ students }) => students.length));

  return (
    <>
      <div class="row spread">
        <h2>Courses that share students</h2>
        {view.school.courses.length > MOST_COURSES && (
          <SelectField
            label="Show the courses"
            hidesLabel
            options={[
              { value: "", label: `The ${MOST_COURSES} courses with the most clashes` },
              ...optionsOf(idsOf(view.school.courses).sort(compareText)).map((each) => ({
                ...each,
                label: `Around ${each.label}`,
              })),
            ]}
            value={focus}
            onCommit={setFocus}
          />
        )}
      </div>
      <p class="muted">
        Each figure is how many ask for both courses. A second one, as in “12 −2”, is how many miss one of them because
        they clash. Click for the names.
      </p>
      <div class="row top">
        <div class="panel scrolls">
          <table class="matrix">
            <tbody>
              {courses.map((row, index) => (
                <tr key={row}>
                  {cells[index].map(({ students, clashing }, at) => (
                    <td key={courses[at]}>
                      {students.length > 0 && (
                        <button
                          type="button"
                          class={clashing.length > 0 ? "clashing" : undefined}
                          style={{ "--share": students.length / most }}
                          title={`${courses[at]} and ${row}`}
                          aria-pressed={pair?.[0] === courses[at] && pair[1] === row}
                          onClick={() => setPair([courses[at], row])}
                        >
                          <span class="unseen">{`${courses[at]} and ${row}: `}</span>
                          {students.length}
                          {clashing.length > 0 && <small> −{clashing.length}</small>}
                        </button>
                      )}
                    </td>
                  ))}
                  <th scope="row" colSpan={courses.length - index}>
                    {row}
                  </th>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        {pair && <SharedStudents pair={pair} overlap={overlaps.between(...pair)} />}
      </div>
    </>
  );
}

function SharedStudents({ pair, overlap: { students, clashing } }: { pair: string[]; overlap: Overlap }): VNode {
  const names = [...new Set([...clashing, ...students])].map((entry) => (
    <>
      <button type="button" class="link" onClick={() => showStudent(entry.student.id)}>
        {entry.label}
      </button>{" "}
      {clashing.includes(entry) && <span class="tag loss">clash</span>}
    </>
  ));
  return (
    <section class="panel shared" aria-live="polite">
      <h3>
        {pair.join(" and ")} <small>{countOf(students.length, "student")}</small>
      </h3>
      <ShortList key={pair.join()} items={names} most={16} class="plain" />
    </section>
  );
}
