import { COLUMN_ROLES, type ReadSettings, settingsSchema } from "@blockplan/formats";
import { suggest } from "@blockplan/solver";
import type { ColumnChoice, MarkChoice } from "./arguments.ts";
import { UsageError } from "./failure.ts";

/** The flags that say what a bare table of choices leaves unsaid. */
export interface TableOptions {
  blocks?: number | string[];
  maxSize?: number;
  column?: ColumnChoice[];
  sheet?: string[];
  take?: number;
  unranked?: boolean;
  mark?: MarkChoice[];
  encoding?: string;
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
export function toSettings(options: TableOptions): ReadSettings {
  const { blocks, maxSize, column, sheet, take, unranked, mark, encoding } = options;
  const { shape } = settingsSchema;
  return {
    blocks: accepted("--blocks", shape.blocks.safeParse(blocks)),
    maxSize,
    columns: column && groupByRole(column),
    sheets: sheet,
    take: accepted("--take", shape.take.safeParse(take)),
    unranked,
    marks: accepted("--mark", shape.marks.safeParse(mark && Object.fromEntries(mark))),
    encoding: accepted("--encoding", shape.encoding.safeParse(encoding)),
  };
}

function accepted<Value>(
  flag: string,
  { data, error }: { data?: Value; error?: { issues: { message: string }[] } },
): Value | undefined {
  if (error) throw new UsageError(`${flag} is invalid. ${error.issues[0].message}`);
  return data;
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
