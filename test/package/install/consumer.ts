// A user's program. It is copied beside an installed package, type-checked there, compiled and run.
import { checkPlan, InputError, type Instance, type Plan, parseInstance, type SolveOptions, solve } from "blockplan";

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
instance.teachers;

let refused = false;
try {
  parseInstance({});
} catch (error) {
  refused = error instanceof InputError;
}
console.log(JSON.stringify({ score: plan.score, valid: checkPlan(instance, plan).valid, refused }));
