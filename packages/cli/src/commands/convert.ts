import { EXIT, type ExitCode } from "../exit-codes.ts";
import { readInstances } from "../schools.ts";
import { type TableOptions, toSettings } from "../settings.ts";
import type { Terminal } from "../terminal.ts";

/** `blockplan convert`: prints the file as instance JSON, which every command reads back the same. */
export async function convert(file: string, options: TableOptions, terminal: Terminal): Promise<ExitCode> {
  const instances = await readInstances(file, toSettings(options), terminal);
  terminal.printJson(instances.length === 1 ? instances[0] : { version: 1, instances });
  return EXIT.done;
}
