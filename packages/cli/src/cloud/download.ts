import { basename, join } from "node:path";
import { HAND_OUT_NAMES, PLAN_FILE_NAMES, rejectionSchema, type SchoolResult, type Status } from "@blockplan/formats";
import { InfeasibleError, InputError, planSchema } from "@blockplan/solver";
import type { ExitCode } from "../exit-codes.ts";
import { CloudError, type Outcome } from "../failure.ts";
import { planPath } from "../plans.ts";
import { SchoolsReport } from "../report.ts";
import { prepareResultFolder, writeResults } from "../results.ts";
import { summarise } from "../summary.ts";
import { noticeLines, type Terminal } from "../terminal.ts";
import type { Bucket } from "./bucket.ts";
import { parseJson } from "./follow.ts";

const NO_HAND_OUTS =
  "The stack runs an older release, which makes no slips, class lists or seats.csv. Any in --out are from an earlier plan.";

/** Where the results go, and the user's files that they must not overwrite. */
export interface Destination {
  out: string;
  file: string;
  previous?: string;
}

/** Fetches an ended job's own files, and reports each school as `solve` would. */
export async function downloadResults(
  bucket: Bucket,
  { jobId, schools }: Status,
  { out, file, previous }: Destination,
  terminal: Terminal,
): Promise<ExitCode> {
  const several = schools.some((school) => school.folder !== null);

  async function download(school: SchoolResult): Promise<Outcome> {
    if (school.state !== "done") throw await whyNoPlan(bucket, school);
    const subfolder = school.folder ?? "";
    if (subfolder === ".." || basename(subfolder) !== subfolder) {
      throw new CloudError("The job's status names a folder outside --out, so nothing was written.");
    }
    const handOuts = HAND_OUT_NAMES.filter((name) => school.files.some((file) => file.name === name));
    const fetched = await Promise.all(
      [...PLAN_FILE_NAMES, ...handOuts].map(async (name) => ({ name, bytes: await fetchFile(bucket, school, name) })),
    );
    const plan = planSchema.parse(parseJson(fetched[PLAN_FILE_NAMES.indexOf("plan.json")].bytes));
    const { planned, lost } = school.runs;
    const lostRuns = lost > 0 ? [`${lost} of ${planned} runs failed, so this is the best of the others.`] : [];
    const missing = handOuts.length === 0 ? [NO_HAND_OUTS] : [];
    const notices = { assumptions: plan.assumptions, warnings: [...lostRuns, ...missing, ...plan.warnings] };
    terminal.tell(noticeLines(notices, { school: several ? school.name : undefined, brief: true }));

    const folder = join(out, subfolder);
    await prepareResultFolder(folder, file);
    const outcome = summarise(plan, await writeResults(folder, fetched, previous && planPath(previous, subfolder)));
    return { ...outcome, data: { jobId, ...outcome.data } };
  }

  const report = new SchoolsReport(terminal, several);
  for (const school of schools) await report.add(school.name, () => download(school));
  return report.finish();
}

async function whyNoPlan(bucket: Bucket, school: SchoolResult): Promise<Error> {
  if (school.cause !== "input" && school.cause !== "rules") return new CloudError(school.summary.join(" "));
  const { problems, conflict } = rejectionSchema.parse(parseJson(await fetchFile(bucket, school, "rejection.json")));
  return conflict ? new InfeasibleError(conflict) : new InputError(problems);
}

function fetchFile(bucket: Bucket, school: SchoolResult, name: string): Promise<Uint8Array> {
  const key = school.files.find((file) => file.name === name)?.key;
  if (key === undefined) throw new CloudError(`The job's status lists no ${name}.`);
  return bucket.get(key);
}
