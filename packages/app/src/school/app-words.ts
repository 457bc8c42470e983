// The readers and the solver name flags and keys. In the app, the same things are controls with labels.

import { type ColumnRole, capitalise, settingName, TABLE_SETTINGS, type TableSetting } from "@blockplan/formats";
import type { InputProblem } from "@blockplan/solver";

export const SETTING_LABELS: Record<TableSetting, string> = {
  blocks: "Blocks",
  maxSize: "Seats in a class",
  columns: "the list above each column",
  sheets: "Sheet",
  take: "Courses each student gets",
  unranked: "Earlier choices count for more",
  marks: "Words in the cells",
  encoding: "Text encoding",
};

export const ROLE_LABELS: Record<ColumnRole, string> = {
  id: "Student id",
  name: "Name",
  form: "Form",
  choice: "Choice",
  reserve: "Reserve",
  tick: "Tick or rank",
  rank: "Rank of the choice",
  weight: "Points for the choice",
  level: "Level of the course",
  block: "Block of the choice",
  unavailable: "Blocks to keep free",
  time: "Time of the answer",
  ignore: "Not used",
};

const label = (setting: TableSetting): string =>
  setting === "columns" ? SETTING_LABELS.columns : `“${SETTING_LABELS[setting]}”`;

const REWORDINGS: [string | RegExp, string][] = [
  [`use ${settingName("unranked")}`, `untick ${label("unranked")}`],
  ...TABLE_SETTINGS.map((setting): [string, string] => [settingName(setting), label(setting)]),
  [/use --column ignore=\w+/g, `set its column to “${ROLE_LABELS.ignore}”`],
  [/--column \w+=\w+/g, SETTING_LABELS.columns],
  ["use --mark WORD=request", `say so under ${label("marks")}`],
  [/--encoding (\S+) gives/g, "$1 gives"],
  ["The flags below are a guess", "The readings below are guesses"],
  [
    /set "Fairness weight" in the workbook's Settings, or "fairness" under "weights" in JSON,/g,
    "set fairness under School, Priorities",
  ],
  [" A flag or a setting overrides this.", ""],
];

export function inAppWords(text: string): string {
  const reworded = REWORDINGS.reduce((said, [from, to]) => said.replaceAll(from, to), text);
  return /^(row|sheet|column|line) /.test(reworded) ? capitalise(reworded) : reworded;
}

/** A path into a file's JSON means nothing to a planner, but the name that follows it does. */
export function describeProblem({ place, message, path }: InputProblem): string {
  const isJsonPath = path !== undefined && place.startsWith(String(path[0]));
  const where = isJsonPath ? /^\S+ \((.*)\)$/s.exec(place)?.[1] : place === "file" ? undefined : place;
  return inAppWords(where ? `${capitalise(where)}: ${message}` : message);
}
