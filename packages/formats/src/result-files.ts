import type { Instance, Plan } from "@blockplan/solver";
import { viewPlan } from "./plan-view/plan-view.ts";
import { writePlanWorkbook } from "./plan-workbook/write.ts";
import { writeReport } from "./report/page.ts";

export interface ResultFile {
  name: "plan.json" | "plan.xlsx" | "report.html";
  contentType: string;
  bytes: Uint8Array;
}

const SECONDS_PER_STUDENT = 25e-6;
const SECONDS_PER_REQUEST = 15e-6;

/** About how long `writeResultFiles` takes, for a caller who must leave time for it. */
export function writingSeconds({ students }: Instance): number {
  return students.reduce(
    (seconds, { requests }) => seconds + SECONDS_PER_STUDENT + SECONDS_PER_REQUEST * requests.length,
    0,
  );
}

/**
 * Makes the three files that a planner is given. `plan` must be a valid plan for `instance`.
 *
 * @example
 * const plan = await solve(instance, { seconds: 10 });
 * for (const { name, bytes } of await writeResultFiles(instance, plan)) await writeFile(name, bytes);
 */
export async function writeResultFiles(instance: Instance, plan: Plan): Promise<ResultFile[]> {
  const view = viewPlan(instance, plan);
  const utf8 = new TextEncoder();
  return [
    { name: "plan.json", contentType: "application/json", bytes: utf8.encode(`${JSON.stringify(plan, null, 2)}\n`) },
    {
      name: "plan.xlsx",
      contentType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      bytes: writePlanWorkbook(view),
    },
    { name: "report.html", contentType: "text/html; charset=utf-8", bytes: utf8.encode(await writeReport(view)) },
  ];
}
