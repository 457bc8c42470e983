// A season's load on the emulator: `npm run bench:season -- [--schools 200] [--batch 500] [--time 0.05]`.
import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { type Instance, parseInstance } from "@blockplan/solver";
import { zipSync } from "fflate";
import { DEFAULT_BUDGET } from "../functions/budget.ts";
import { STAGES, type StageName } from "../infra/wiring.ts";
import { describeCosts, type Usage } from "./season-costs.ts";
import { type Load, runLoad, type Upload } from "./season-load.ts";

const { values } = parseArgs({
  options: {
    schools: { type: "string", default: "200" },
    batch: { type: "string", default: "500" },
    time: { type: "string", default: "0.05" },
  },
});
const [schoolCount, batchSize, seconds] = [values.schools, values.batch, values.time].map(Number);
const solvers = availableParallelism();

// The synthetic twins have the sizes of the paper's seven schools.
const folder = new URL("schools/", import.meta.url);
const twins = readdirSync(folder)
  .filter((name) => name.startsWith("twin-"))
  .map((name) => parseInstance(JSON.parse(readFileSync(new URL(name, folder), "utf8"))));

const schools = (count: number): Instance[] =>
  Array.from({ length: count }, (_, index) => ({ ...twins[index % twins.length], name: `school-${index + 1}` }));
const encode = (instance: Instance): Uint8Array => Buffer.from(JSON.stringify(instance));
const oneEach = (instances: Instance[]): Upload[] =>
  instances.map((instance) => ({
    school: `${instance.name}`,
    extension: ".json",
    bytes: encode(instance),
    instances: [instance],
  }));
const sum = (numbers: number[]): number => numbers.reduce((total, value) => total + value, 0);
const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(0)} MB`;
const busy = (load: Load, stage: StageName): number => sum(load.invocations[stage].map((reply) => reply.seconds));

function print(title: string, rows: Record<string, string>): void {
  console.log(`\n${title}`);
  for (const [name, value] of Object.entries(rows)) console.log(`  ${name.padEnd(34)}${value}`);
}

function describeLoad(load: Load, count: number): Record<string, string> {
  if (load.delivered < count) process.exitCode = 1;
  const waits = load.waits.toSorted((a, b) => a - b);
  const wait = (share: number): string => waits[Math.ceil(share * waits.length) - 1].toFixed(0);
  const perRun = (total: number): string => `${((1000 * total) / load.runs).toFixed(0)} ms`;
  const stages = STAGES.filter(({ name }) => load.invocations[name].length > 0).map((stage) => {
    const replies = load.invocations[stage.name];
    const longest = Math.max(...replies.map((reply) => reply.seconds)).toFixed(1);
    const memory = megabytes(Math.max(...replies.map((reply) => reply.memoryBytes)));
    const limits = `longest ${longest} of ${stage.timeoutSeconds} s, heap and buffers ${memory} of ${stage.memoryMegabytes}`;
    return [stage.name, `invocations: ${replies.length}, ${limits}`];
  });
  return {
    "Valid plans": `${load.delivered} of ${count}, in ${load.seconds.toFixed(0)} s, from ${load.runs} runs`,
    Notifications: String(load.notifications),
    "Wait: median, 95%, longest": `${wait(0.5)} s, ${wait(0.95)} s, ${wait(1)} s`,
    "Overhead a run: in solve, in all": [["solve"], STAGES.map(({ name }) => name)]
      .map((names) => perRun(sum(names.map((name) => busy(load, name as StageName))) - load.searchSeconds))
      .join(", "),
    ...Object.fromEntries(
      Object.entries(load.requests).map(([kind, total]) => [`${kind} a school`, (total / count).toFixed(1)]),
    ),
    ...Object.fromEntries(stages),
    "Process peak, emulator included": megabytes(1024 * process.resourceUsage().maxRSS),
  };
}

function usageOf(load: Load, count: number): Usage {
  const perSchool = <Key extends string>(entries: [Key, number][]): Record<Key, number> =>
    Object.fromEntries(entries.map(([key, total]) => [key, total / count])) as Record<Key, number>;
  return {
    invocations: perSchool(STAGES.map(({ name }) => [name, load.invocations[name].length])),
    seconds: perSchool(
      STAGES.map(({ name }) => [name, busy(load, name) - (name === "solve" ? load.searchSeconds : 0)]),
    ),
    requests: perSchool(Object.entries(load.requests)),
    storedBytes: load.storedBytes / count,
    logBytes: load.logBytes / count,
  };
}

console.log(
  `${cpus()[0].model}, ${solvers} cores, Node ${process.versions.node}. Runs of ${seconds} s, ${solvers} at once.`,
);

if (schoolCount > 0) {
  const season = await runLoad(oneEach(schools(schoolCount)), { runs: DEFAULT_BUDGET.runs, seconds }, solvers);
  print(`${schoolCount} schools at once, ${DEFAULT_BUDGET.runs} seeds each`, describeLoad(season, schoolCount));
  const title = `Calculated for AWS, at ${DEFAULT_BUDGET.runs} runs of ${DEFAULT_BUDGET.seconds} s`;
  print(title, describeCosts(usageOf(season, schoolCount), schoolCount));

  const growth: Record<string, string> = {};
  for (const runs of [2, 4, 8, 16]) {
    const load = await runLoad(oneEach(schools(twins.length)), { runs, seconds }, solvers);
    growth[`${runs} seeds`] = (sum(Object.values(load.requests)) / twins.length).toFixed(0);
  }
  print("Requests a school, by seeds", growth);
}

if (batchSize > 0) {
  const instances = schools(batchSize);
  const bytes = zipSync(Object.fromEntries(instances.map((instance) => [`${instance.name}.json`, encode(instance)])));
  const load = await runLoad(
    [{ school: "district", extension: ".zip", bytes, instances }],
    { runs: 1, seconds },
    solvers,
  );
  print(`One zip of ${batchSize} schools (${megabytes(bytes.length)}), 1 seed each`, describeLoad(load, batchSize));
}
