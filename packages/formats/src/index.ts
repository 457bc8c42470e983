export * from "./read/index.ts";
export * from "./status.ts";
export * from "./write/index.ts";
