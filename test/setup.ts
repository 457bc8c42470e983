import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const ROOT = join(import.meta.dirname, "..");

/**
 * Makes the folder that scratch folders lie in. Its node_modules holds a fresh build of the package, laid out as an
 * install would be, so code in any scratch folder can import "blockplan" and never meets a stale dist/.
 */
export default function setup({ provide }) {
  const scratch = mkdtempSync(join(tmpdir(), "blockplan-test-"));
  const installed = join(scratch, "node_modules/blockplan");
  execFileSync(process.execPath, [join(ROOT, "scripts/build.ts"), join(installed, "dist")], { stdio: "inherit" });
  for (const name of ["package.json", "schemas"]) cpSync(join(ROOT, name), join(installed, name), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), join(installed, "node_modules"), "junction");
  provide("scratch", scratch);
  return () => rmSync(scratch, { recursive: true, force: true });
}
