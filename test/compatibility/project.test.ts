// The fixtures are files of a released format. Never change or renew them.
import { join } from "node:path";
import { parseProject } from "@blockplan/formats";
import { describe, expect, it } from "vitest";
import { blockplan, readJson } from "../cli/support.ts";

const fixture = (name) => join(import.meta.dirname, "fixtures/v1-project", name);
const printedBy = async (...words) => JSON.parse((await blockplan([...words, "--json"])).stdout);
const project = fixture("project.json");

describe("a project of format version 1", () => {
  it("opens whole", () => {
    expect(parseProject(readJson(project))).toEqual(readJson(project));
  });

  it("is read as the same school, with its pins as rules", async () => {
    expect(await printedBy("convert", project)).toEqual(readJson(fixture("instance.json")));
  });

  it("is read as the same plan", async () => {
    expect(await printedBy("check", project, project)).toMatchObject({
      valid: true,
      score: 2284,
      totals: { granted: 30, classes: 4 },
    });
  });
});
