import type { VNode } from "preact";

/** A table's row of plain headers. They are keyed by place, since a school's own names may repeat. */
export function TableHead({ headers }: { headers: readonly string[] }): VNode {
  return (
    <thead>
      <tr>
        {headers.map((header, index) => (
          <th scope="col" key={index}>
            {header}
          </th>
        ))}
      </tr>
    </thead>
  );
}
