import { consume } from "../aws/consume.ts";
import { createServices } from "../aws/services.ts";
import { intake } from "../intake/intake.ts";

export const handler = consume(intake, createServices(process.env));
