/** Writes the JSON Schemas from the zod schemas into schemas/, or into the folder given. */
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { projectSchema, settingsSchema, statusSchema } from "@blockplan/formats";
import { instanceSchema, planSchema } from "@blockplan/solver";
import { z } from "zod";

const SCHEMAS = {
  instance: instanceSchema,
  plan: planSchema,
  project: projectSchema,
  settings: settingsSchema,
  status: statusSchema,
};

const folder = process.argv[2] ?? join(import.meta.dirname, "../schemas");
await mkdir(folder, { recursive: true });
for (const [name, schema] of Object.entries(SCHEMAS)) {
  // As "input", a result may hold keys that the schema does not list, so a later release can add some.
  const jsonSchema = z.toJSONSchema(schema.meta({ title: `blockplan ${name}, format version 1` }), { io: "input" });
  await writeFile(join(folder, `${name}.schema.json`), `${JSON.stringify(jsonSchema, null, 2)}\n`);
}
