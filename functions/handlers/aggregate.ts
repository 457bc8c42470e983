import { aggregate } from "../aggregate/aggregate.ts";
import { consume } from "../aws/consume.ts";
import { createServices } from "../aws/services.ts";

export const handler = consume(aggregate, createServices(process.env));
