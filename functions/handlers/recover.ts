import { consume } from "../aws/consume.ts";
import { createServices } from "../aws/services.ts";
import { recover } from "../recover/recover.ts";

export const handler = consume(recover, createServices(process.env));
