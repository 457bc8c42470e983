export { headline } from "./headline.ts";
export { plainText } from "./plain-text.ts";
export { readPlanWorkbook } from "./plan-workbook/read.ts";
export { type ResultFile, writeResultFiles } from "./result-files.ts";
