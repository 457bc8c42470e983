// Times the reading of a large school in each format, and the refusal of files that pass a limit.
// Usage: npm run bench:read [-- INSTANCE.json]
import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { isDeepStrictEqual } from "node:util";
import { readSchools, UPLOAD_LIMITS, writeInstanceWorkbook } from "@blockplan/formats";
import { InputError, type Instance, parseInstance, resolveSchool, SCHOOL_LIMITS } from "@blockplan/solver";
import Papa from "papaparse";

const TARGET_SECONDS = 3;
const REPEATS = 3;

interface Timing {
  seconds: number;
  processorSeconds: number;
  outcome: Instance | InputError;
}

async function timeReading(bytes: Uint8Array): Promise<Timing> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const outcome = await readSchools(bytes, "school")
    .next()
    .then(({ value }) => value.error ?? value.instance)
    .catch((error) => (error instanceof InputError ? error : Promise.reject(error)));
  const { user, system } = process.cpuUsage(usage);
  return { seconds: (performance.now() - start) / 1000, processorSeconds: (user + system) / 1e6, outcome };
}

/** Prints, and returns, the slowest of a few readings. The first one pays for compiling the code, as a user does. */
async function report(title: string, content: Uint8Array | string): Promise<Timing> {
  const bytes = typeof content === "string" ? Buffer.from(content) : content;
  const timings: Timing[] = [];
  while (timings.length < REPEATS) timings.push(await timeReading(bytes));
  const [slowest] = timings.sort((a, b) => b.seconds - a.seconds);
  const { seconds, processorSeconds, outcome } = slowest;
  const result = outcome instanceof InputError ? "refused" : `${outcome.students.length} students`;
  const figures = [bytes.length / 2 ** 20, seconds, processorSeconds].map((figure) => figure.toFixed(2));
  console.log(`| ${[title, ...figures, result].join(" | ")} |`);
  return slowest;
}

function rowPerRequest(instance: Instance): string {
  const rows = resolveSchool(instance).students.flatMap(({ id, form, requests }) =>
    requests.map(({ course }) => [id, form, course]),
  );
  return Papa.unparse([["Student ID", "Form", "Course"], ...rows]);
}

function rowPerStudent(students: number): string {
  const row = (at: number): string =>
    `S${at},Student ${at},${at % 500}a,${[0, 1, 2].map((n) => `Course ${(at + 7 * n) % 200}`)}\n`;
  return `Student ID,Name,Form,Choice 1,Choice 2,Choice 3\n${Array.from({ length: students }, (_, at) => row(at)).join("")}`;
}

const json = readFileSync(process.argv[2] ?? new URL("schools/scale-10x.json", import.meta.url));
const instance = parseInstance(JSON.parse(json.toString()), { name: "school" });
const fill = (text: string): string => text.repeat(Math.floor((UPLOAD_LIMITS.bytes - 100) / text.length));

console.log(`Node ${process.version} on ${cpus()[0].model}, slowest of ${REPEATS}\n`);
console.log("| File | MB | Seconds | Processor seconds | Result |\n|---|--:|--:|--:|---|");
const workbook = await report("The school as a full workbook", await writeInstanceWorkbook(instance));
await report("The school as JSON", json);
await report("The school as CSV, a row per request", rowPerRequest(instance));
await report("CSV at the limit of students", rowPerStudent(SCHOOL_LIMITS.students));
await report("CSV with too many students", rowPerStudent(6 * SCHOOL_LIMITS.students));
await report("CSV with too many rows", `ID,Course\n${fill("1,A\n")}`);
await report("JSON that is nested too deeply", fill("["));

const isSame =
  !(workbook.outcome instanceof InputError) &&
  isDeepStrictEqual(resolveSchool(workbook.outcome), resolveSchool(instance));
console.log(
  `\nThe workbook reads back as ${isSame ? "the same" : "ANOTHER"} school. Its target is ${TARGET_SECONDS} s.`,
);
process.exitCode = isSame && workbook.seconds < TARGET_SECONDS ? 0 : 1;
