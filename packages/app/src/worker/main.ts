// Everything that takes time runs here. A worker keeps no state, so one that crashes loses nothing.

import "../no-eval.ts";
import "./set-immediate.ts";
import { classClosing, classMoves, reportOn, seatMoves, whatIfEdits } from "@blockplan/solver";
import { expose } from "comlink";
import { writeFiles } from "./publishing.ts";
import { readFile } from "./reading.ts";
import { findConflict, merge, search, stop } from "./searching.ts";

const api = {
  readFile,
  findConflict,
  search,
  stop,
  merge,
  reportOn,
  classMoves,
  classClosing,
  seatMoves,
  whatIfEdits,
  writeFiles,
};

export type WorkerApi = typeof api;

expose(api);
