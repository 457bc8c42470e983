import { consume } from "../aws/consume.ts";
import { createServices } from "../aws/services.ts";
import { solve } from "../solve/solve.ts";

export const handler = consume(solve, createServices(process.env));
