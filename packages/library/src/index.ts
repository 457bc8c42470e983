/**
 * All that `import ... from "blockplan"` gives. Every name here is a promise to users, so add one only when they need it.
 * @module
 */
export {
  type ReadSchool,
  type ReadSettings,
  type RivalReading,
  readSchools,
  readTimetable,
  type TableReading,
  writeResultFiles,
} from "@blockplan/formats";
export {
  type Conflict,
  checkPlan,
  InfeasibleError,
  InputError,
  type InputProblem,
  type Instance,
  type Plan,
  type Progress,
  parseInstance,
  parseTimetable,
  type SolveOptions,
  solve,
  type Timetable,
  type Verdict,
} from "@blockplan/solver";
