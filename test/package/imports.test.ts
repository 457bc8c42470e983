import { spawnSync } from "node:child_process";
import { cpSync, globSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { ROOT, scratchFolder } from "../cli/support.ts";

const REFUSED = [
  ["packages/solver/src", "@blockplan/formats"],
  ["packages/solver/src", "node:fs"],
  ["packages/solver/src", "fs"],
  ["packages/solver/src", "@aws-sdk/client-s3"],
  ["packages/solver/src", "aws-cdk-lib"],
  ["packages/solver/src", "../../formats/src/index.ts"],
  ["packages/solver/src/search", "../../../../functions/solve.ts"],
  ["packages/solver/src", "../test/support/index.ts"],
  ["packages/solver/src/model", "../validate/parse.ts"],
  ["packages/solver/src/validate", "../check/check.ts"],
  ["packages/solver/src/replan", "../problem/problem.ts"],
  ["packages/solver/src/check", "../problem/problem.ts"],
  ["packages/solver/src/check", "../state/seating.ts"],
  ["packages/solver/src/problem", "../state/seating.ts"],
  ["packages/solver/src/state", "../search/params.ts"],
  ["packages/solver/src/state", "../check/check.ts"],
  ["packages/solver/src/search", "../bound/bound.ts"],
  ["packages/solver/src/search/operators/destroy", "../../../explain/seats.ts"],
  ["packages/solver/src/search", "@blockplan/formats"],
  ["packages/solver/src/bound", "../search/random.ts"],
  ["packages/solver/src/conflict", "../explain/seats.ts"],
  ["packages/solver/src/explain/what-ifs", "../../search/search.ts"],
  ["packages/solver/src/explain", "../run/task.ts"],
  ["packages/formats/src", "@blockplan/cli"],
  ["packages/formats/src", "node:fs/promises"],
  ["packages/formats/src", "@aws-sdk/client-s3"],
  ["packages/formats/src", "../../solver/src/index.ts"],
  ["packages/formats/src/sheets", "node:zlib"],
  ["packages/formats/src/sheets", "iconv-lite"],
  ["packages/formats/src/sheets", "@blockplan/cli"],
  ["packages/formats/src/sheets", "../../../solver/src/index.ts"],
  ["packages/formats/src/common", "../sheets/sheet.ts"],
  ["packages/formats/src/sheets", "../choices/table.ts"],
  ["packages/formats/src/sheets/xlsx", "../../choices/table.ts"],
  ["packages/formats/src/plan-view", "../report/html.ts"],
  ["packages/formats/src/bucket", "../upload/school.ts"],
  ["packages/formats/src/choices", "../school-workbook/read.ts"],
  ["packages/formats/src/report", "../plan-workbook/labels.ts"],
  ["packages/formats/src/plan-workbook", "../result-files.ts"],
  ["packages/formats/src/school-workbook", "../upload/school.ts"],
  ["packages/cli/src", "@blockplan/functions/solve.ts"],
  ["packages/cli/src", "../../../infra/local/main.ts"],
  ["packages/cli/src", "fauxqs"],
  ["packages/solver/src/explain", "../edit/pins.ts"],
  ["packages/app/src", "@blockplan/cli"],
  ["packages/library/src", "@blockplan/cli"],
  ["functions", "@blockplan/cli"],
  ["functions", "../packages/formats/src/index.ts"],
  ["functions", "../infra/local/main.ts"],
  ["infra", "../functions/solve.ts"],
  ["infra", "../bench/quality.ts"],
];

const ALLOWED = [
  ["packages/solver/src", "zod"],
  ["packages/solver/src/search", "../model/school.ts"],
  ["packages/solver/src/search/operators", "../../state/seating.ts"],
  ["packages/solver/src/explain/what-ifs", "../../check/check.ts"],
  ["packages/solver/src/run", "../search/search.ts"],
  ["packages/formats/src", "@blockplan/solver"],
  ["packages/formats/src/sheets/xlsx", "../sheet.ts"],
  ["packages/formats/src/sheets/xlsx", "../../common/findings.ts"],
  ["packages/formats/src/school-workbook", "../choices/table.ts"],
  ["packages/formats/src/upload", "../plan-workbook/read.ts"],
  ["packages/cli/src", "@blockplan/formats"],
  ["functions", "@blockplan/formats"],
  ["infra", "@blockplan/functions/solve.ts"],
];

describe("the linter", () => {
  const cases = [...REFUSED, ...ALLOWED];
  const fileOf = (folder, source) =>
    `${folder}/probe${cases.findIndex((entry) => entry[0] === folder && entry[1] === source)}.ts`;
  let flagged;

  beforeAll(() => {
    const project = scratchFolder();
    const settings = globSync(["biome.json", ".gitignore", "{.,packages/*,functions,infra}/package.json"], {
      cwd: ROOT,
    });
    for (const file of settings) cpSync(join(ROOT, file), join(project, file));
    for (const [folder, source] of cases) {
      const path = join(project, fileOf(folder, source));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, `import { thing } from "${source}";\n\nexport const used = thing;\n`);
    }
    writeFileSync(join(project, "packages/formats/src/sheets/globals.ts"), "export const used = [Buffer, process];\n");
    const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
    const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github", "--max-diagnostics=none"], {
      cwd: project,
      encoding: "utf8",
    });
    flagged = stdout.split("\n").filter((line) => line.startsWith("::error"));
  });

  it.each(REFUSED)("stops %s from importing %s", (folder, source) => {
    expect(flagged.filter((line) => line.includes(fileOf(folder, source)))).not.toEqual([]);
  });

  it("keeps Node's globals out of formats", () => {
    expect(flagged.filter((line) => /noRestrictedGlobals.*globals\.ts/.test(line))).toHaveLength(2);
  });

  it.each(ALLOWED)("lets %s import %s", (folder, source) => {
    expect(flagged.filter((line) => line.includes(fileOf(folder, source)))).toEqual([]);
  });
});
