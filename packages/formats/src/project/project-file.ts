import { InputError, parseInstance } from "@blockplan/solver";
import { toDotPath } from "zod/v4/core";
import { refuse } from "../common/findings.ts";
import { isObject } from "../common/json.ts";
import { type Project, projectSchema } from "./project.ts";

const NEWER = "Open it in the release of blockplan that saved it, or a later one.";
const MOST_PROBLEMS = 20;

export function isProject(value: unknown): boolean {
  return isObject(value) && value.kind === "project";
}

/**
 * Validates a project, and the school of each of its variants.
 *
 * @throws InputError when it is damaged, or comes from a later release. Nothing is dropped to make it fit.
 */
export function parseProject(value: unknown): Project {
  if (isObject(value) && typeof value.version === "number" && value.version > 1) {
    refuse("file", `This project has format version ${value.version}, and this release reads version 1. ${NEWER}`);
  }
  const { data: project, error } = projectSchema.safeParse(value);
  if (error) {
    const problems = error.issues.slice(0, MOST_PROBLEMS).map(({ path, code, message }) => ({
      place: toDotPath(path) || "file",
      message:
        code === "unrecognized_keys"
          ? `The project holds something that this release does not know. ${message}. ${NEWER}`
          : `The project is damaged here. ${message}.`,
    }));
    throw new InputError(problems);
  }
  checkSchool(project.working.school, "working");
  for (const [index, { school }] of project.variants.entries()) checkSchool(school, `variants[${index}]`);
  return project;
}

export function writeProject(project: Project): Uint8Array {
  return new TextEncoder().encode(`${JSON.stringify(project)}\n`);
}

function checkSchool(school: unknown, variant: string): void {
  try {
    parseInstance(school);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map(({ place, message }) => ({ place: `${variant}.school.${place}`, message })),
    );
  }
}
