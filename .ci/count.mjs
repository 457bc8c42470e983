// Prints the closing counts of .ci/run. It is plain JavaScript because it must also work when `npm ci` has failed.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [folder, ...failedSteps] = process.argv.slice(2);

/** The tests' counts from a step's Vitest report. A step that fails with no failed test counts as one failure. */
function countStep(step) {
  const path = join(folder, `${step.replace(":", "-")}.json`);
  const report = existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : {};
  return {
    passed: report.numPassedTests ?? 0,
    failed: report.numFailedTests || Number(failedSteps.includes(step)),
    skipped: (report.numPendingTests ?? 0) + (report.numTodoTests ?? 0),
  };
}

const counts = [...new Set(["test", "test:install", ...failedSteps])].map(countStep);
const total = (kind) => counts.reduce((sum, count) => sum + count[kind], 0);

if (failedSteps.length > 0) console.log(`Failed steps: ${failedSteps.join(", ")}`);
const skipped = total("skipped") > 0 ? `, ${total("skipped")} skipped` : "";
console.log(`${total("passed")} passed, ${total("failed")} failed${skipped}`);
