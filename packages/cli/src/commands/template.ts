import { dirname, extname } from "node:path";
import { writeInstanceWorkbook, writeTemplate } from "@blockplan/formats";
import { EXIT, type ExitCode } from "../exit-codes.ts";
import { UsageError } from "../failure.ts";
import { fileError, inspect, prepareFolder, writeAtomically } from "../files.ts";
import { readInstances } from "../schools.ts";
import { type TableOptions, toSettings } from "../settings.ts";
import type { Terminal } from "../terminal.ts";

export interface TemplateOptions extends TableOptions {
  from?: string;
}

/** `blockplan template`: writes a new workbook, holding the example or the user's own school. */
export async function template(file: string, options: TemplateOptions, terminal: Terminal): Promise<ExitCode> {
  if (extname(file).toLowerCase() !== ".xlsx") throw fileError(file, "A workbook's name must end in .xlsx.");
  if (await inspect(file)) throw fileError(file, "This already exists, and is left as it is. Give another name.");

  const bytes = await fillWorkbook(options, terminal);
  await prepareFolder(dirname(file));
  await writeAtomically([{ path: file, bytes }]);
  terminal.print([
    `Wrote ${file}. Fill it in as its first sheet says, then give it to "blockplan check" or "blockplan solve".`,
  ]);
  terminal.printData({ files: [file] });
  return EXIT.done;
}

async function fillWorkbook(options: TemplateOptions, terminal: Terminal): Promise<Uint8Array> {
  if (options.from === undefined) {
    if (options.blocks ?? options.maxSize ?? options.column ?? options.sheet) {
      throw new UsageError("--blocks, --max-size, --column and --sheet need --from");
    }
    return writeTemplate();
  }
  const instances = await readInstances(options.from, toSettings(options), terminal);
  if (instances.length > 1) throw fileError(options.from, "This holds several schools, and a workbook holds one.");
  return writeInstanceWorkbook(instances[0]);
}
