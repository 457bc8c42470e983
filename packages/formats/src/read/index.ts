export { folderNames } from "./folder-names.ts";
export { UPLOAD_LIMITS } from "./limits.ts";
export type { ReadSchool } from "./school.ts";
export { readSchools } from "./schools.ts";
export { COLUMN_ROLES, type ColumnRole, parseSettings, type ReadSettings, settingsSchema } from "./settings.ts";
export { readTimetable } from "./timetable.ts";
