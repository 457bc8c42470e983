import type { ColumnRole } from "@blockplan/formats";
import type { VNode } from "preact";
import { ROLE_LABELS } from "../../school/app-words.ts";
import { SelectField } from "../../ui/fields.tsx";
import type { ShownTable } from "../../worker/shown-tables.ts";
import type { SettingsChange } from "./file-reading.tsx";
import { withRole } from "./roles.ts";

interface RolesTableProps {
  table: ShownTable;
  isRead: boolean;
  /** A full workbook has none, since its headers say what its columns are. */
  onSettings?: SettingsChange;
}

const ROLES = Object.entries(ROLE_LABELS).map(([value, label]) => ({ value, label }));

/** The first rows of a table, with each column's role above it. */
export function RolesTable({ table, isRead, onSettings }: RolesTableProps): VNode {
  const { sheet, columns, rows } = table;
  const options = isRead ? ROLES : [{ value: "", label: "Not said" }, ...ROLES];
  const give = (letter: string, role?: ColumnRole): void =>
    onSettings?.(`Column ${letter}: ${role ? ROLE_LABELS[role] : "not said"}`, (settings) =>
      withRole(settings, table, letter, role),
    );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: It scrolls sideways, which the keyboard must be able to do.
    <section class="panel scrolls" tabIndex={0} aria-label={sheet ? `Sheet ${sheet}` : "The table"}>
      <table class="sheet">
        <thead>
          <tr>
            <th scope="col">Row</th>
            {columns.map(({ letter, header, role }) => (
              <th scope="col" key={letter} class={role && role !== "ignore" ? `used ${role}` : undefined}>
                {onSettings && (
                  <SelectField
                    label={`Column ${letter} holds`}
                    hidesLabel
                    options={options}
                    value={role ?? (isRead ? "ignore" : "")}
                    onCommit={(value) => give(letter, (value as ColumnRole) || undefined)}
                  />
                )}
                <span title={header}>
                  <small>{letter}</small> {header}
                </span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, cells, doubtful = [] }) => (
            <tr key={row}>
              <th scope="row">
                {doubtful.length > 0 && <span class="tag loss">see above</span>} {row}
              </th>
              {columns.map(({ letter, role = isRead ? "ignore" : undefined }, index) => (
                <td key={letter} title={cells[index]} class={role === "ignore" ? "unused" : undefined}>
                  {doubtful.includes(letter) ? <mark>{cells[index] || "empty"}</mark> : cells[index]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
