// A user's program. It is copied beside an installed package, type-checked there, compiled and run.
import {
  checkPlan,
  InputError,
  type Instance,
  type Plan,
  parseInstance,
  type SolveOptions,
  solve,
  writeResultFiles,
} from "blockplan";

const instance: Instance = parseInstance({
  version: 1,
  blocks: ["Mon"],
  courses: [{ id: "Art" }],
  students: ["S1", "S2", "S3"].map((id) => ({ id, requests: ["Art"] })),
});
const options: SolveOptions = { iterations: 50, seed: 1, signal: new AbortController().signal };
const plan: Plan = await solve(instance, options);

// An import that did not resolve would be `any`, and these would be no errors.
// @ts-expect-error A score is a number.
plan.score satisfies string;
// @ts-expect-error An instance has no such key.
instance.noSuchKey;

// A case for each of the three names is still complete. Only those who ask for the hand-outs get more.
const titles = { "plan.json": "Data", "plan.xlsx": "Workbook", "report.html": "Report" };
for (const { name } of await writeResultFiles(instance, plan)) titles[name] satisfies string;
// @ts-expect-error There is no title for the slips.
for (const { name } of await writeResultFiles(instance, plan, { handOuts: true })) titles[name];

let refused = false;
try {
  parseInstance({});
} catch (error) {
  refused = error instanceof InputError;
}
console.log(JSON.stringify({ score: plan.score, valid: checkPlan(instance, plan).valid, refused }));
