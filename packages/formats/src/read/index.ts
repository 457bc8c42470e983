export { writeTemplate } from "../workbook/template.ts";
export { writeInstanceWorkbook } from "../workbook/write.ts";
export { folderNames } from "./folder-names.ts";
export { UPLOAD_LIMITS } from "./limits.ts";
export { type ReadSchool, within } from "./school.ts";
export { readSchools } from "./schools.ts";
export { COLUMN_ROLES, type ColumnRole, parseSettings, type ReadSettings, settingsSchema } from "./settings.ts";
export { readTimetable } from "./timetable.ts";
