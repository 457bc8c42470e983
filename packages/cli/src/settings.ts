import { COLUMN_ROLES, type ReadSettings, settingsSchema } from "@blockplan/formats";
import { suggest } from "@blockplan/solver";
import type { ColumnChoice } from "./arguments.ts";
import { UsageError } from "./failure.ts";

/** The flags that say what a bare table of choices leaves unsaid. */
export interface TableOptions {
  blocks?: number | string[];
  maxSize?: number;
  column?: ColumnChoice[];
  sheet?: string[];
}

/** The flags that `solve` and `submit` share. */
export interface PlanningOptions extends TableOptions {
  out: string;
  time?: number;
  runs?: number;
  seed?: number;
  previous?: string;
  keepBlocks?: boolean;
}

/** The flags as the settings that the readers take, held to the same rules as a `settings.json`. */
export function toSettings({ blocks, maxSize, column, sheet }: TableOptions): ReadSettings {
  const checked = settingsSchema.shape.blocks.safeParse(blocks);
  if (!checked.success) throw new UsageError(`--blocks is invalid. ${checked.error.issues[0].message}`);
  return { blocks, maxSize, columns: column && groupByRole(column), sheets: sheet };
}

function groupByRole(choices: readonly ColumnChoice[]): ReadSettings["columns"] {
  const columns: Record<string, string[]> = {};
  for (const [given, header] of choices) {
    const role = COLUMN_ROLES.find((known) => known === given.toLowerCase());
    if (role === undefined) {
      const likely = suggest(given, [...COLUMN_ROLES]);
      const advice = likely ? `Did you mean "${likely}"?` : `The roles are ${COLUMN_ROLES.join(", ")}.`;
      throw new UsageError(`--column has no role "${given}". ${advice}`);
    }
    columns[role] = [...(columns[role] ?? []), header];
  }
  return columns;
}
