import { formatList, formatNumber } from "@blockplan/formats";
import type { VNode } from "preact";
import type { Turnover } from "../../school/newer-choices.ts";
import { choicesOf, labelOf, type StudentEntry } from "../../school/parts.ts";
import { ShortList } from "../../ui/notice.tsx";

export function TurnoverLists({ turnover: { joined, left, changed } }: { turnover: Turnover }): VNode {
  const line = (student: StudentEntry, tag: VNode, detail?: string): VNode => (
    <>
      <span class="name">
        <bdi>{labelOf(student)}</bdi> <small>{student.form}</small>
      </span>
      <span class="grow">
        {tag} {detail}
      </span>
    </>
  );
  const lines = [
    ...joined.map((student) => line(student, <span class="tag gain">joined</span>, formatList(choicesOf(student)))),
    ...left.map((student) => line(student, <span class="tag loss">left</span>)),
    ...changed.map(({ before, after }) =>
      line(after, <span class="tag">changed</span>, describeChange(choicesOf(before), choicesOf(after))),
    ),
  ];
  return (
    <section class="panel">
      <h3>
        {formatNumber(joined.length)} joined, {formatNumber(left.length)} left, {formatNumber(changed.length)} changed
        their choices
      </h3>
      <ShortList items={lines} most={6} class="lines" />
    </section>
  );
}

function describeChange(before: string[], after: string[]): string {
  const added = formatList(after.filter((course) => !before.includes(course)));
  const dropped = formatList(before.filter((course) => !after.includes(course)));
  if (added && dropped) return `${added} in place of ${dropped}`;
  return added ? `Adds ${added}` : dropped ? `Drops ${dropped}` : "The same courses in another order";
}
