import { readFile } from "node:fs/promises";
import { basename, dirname, extname, resolve } from "node:path";
import { glanceAt, newProject, type Project, within } from "@blockplan/formats";
import open from "open";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { UsageError } from "../failure.ts";
import { fileError, inspect, prepareFolder, readInput, writeAtomically } from "../files.ts";
import { readPlan } from "../plans.ts";
import { openSchools, readWithPlans } from "../schools.ts";
import { type TableOptions, toSettings } from "../settings.ts";
import type { Terminal } from "../terminal.ts";

export interface AppOptions extends TableOptions {
  plan?: string;
  out: string;
  open: boolean;
  json?: boolean;
}

/** The built command lies beside the page. The source uses the last build's. */
const PAGE = new URL(
  extname(import.meta.url) === ".js" ? "blockplan.html" : "../../../../dist/blockplan.html",
  import.meta.url,
);
const SLOT = '<script type="application/json" id="project">';

/** `blockplan app`: writes the app's page, with a school in it if one is given, and opens it. */
export async function app(file: string | undefined, options: AppOptions, terminal: Terminal): Promise<ExitCode> {
  const { out } = options;
  if (options.plan && !file) throw new UsageError("--plan needs the school's file: app FILE --plan PLAN");
  if (!/^\.html?$/i.test(extname(out))) throw fileError(out, "A page's name must end in .html.");
  await prepareFolder(dirname(out), [basename(out)]);
  if ((await inspect(out)) && !(await readFile(out, "utf8")).includes(SLOT)) {
    throw fileError(out, "This is some other page, and is left as it is. Give another name with --out.");
  }

  const included = file && { writtenAt: new Date().toISOString(), project: await readProject(file, options) };
  // Without a "<", no name can end the element or begin a comment.
  const data = included ? JSON.stringify(included).replaceAll("<", "\\u003c") : "";
  const page = (await readFile(PAGE, "utf8")).replace(SLOT, () => SLOT + data);
  await writeAtomically([{ path: out, bytes: new TextEncoder().encode(page) }]);
  terminal.print([
    `Wrote ${out}. It opens in any browser, and needs no internet.${file ? " It holds the students' choices." : ""}`,
  ]);
  terminal.printData({ files: [out] });
  if (options.open && !options.json && hasScreen()) {
    await open(resolve(out)).catch(() =>
      terminal.tell(["No browser could be started. Double-click the page to open it."]),
    );
  }
  return EXIT.done;
}

async function readProject(file: string, options: AppOptions): Promise<Project> {
  const settings = toSettings(options);
  const glance = await glanceAt(await readInput(file), basename(file), settings).catch((error) =>
    Promise.reject(within(file, error)),
  );
  if (glance.kind === "project" && !options.plan) return glance.project;
  if (glance.kind === "project" && options.plan) {
    const { working, variants } = glance.project;
    const { classes } = (await readPlan(options.plan)).timetable;
    return {
      ...glance.project,
      variants: [...variants, working],
      working: { ...working, name: basename(options.plan), plan: { classes } },
    };
  }

  const { several, schools } = await openSchools(file, settings);
  if (several) throw fileError(file, "This holds several schools. Open it from inside the app, and pick one there.");
  const { value: opened } = await schools[Symbol.asyncIterator]().next();
  const { school, plans } = await readWithPlans(opened, [options.plan]);
  const [saved] = plans;
  return { ...newProject(school, saved && { classes: saved.timetable.classes }), plannerNotes: saved?.plannerNotes };
}

/** On a server, the system's opener would start a browser inside the terminal. */
function hasScreen(): boolean {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME, BROWSER } = process.env;
  return process.platform !== "linux" || Boolean(DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME || BROWSER);
}
