import type { Rejection } from "@blockplan/formats";
import { InfeasibleError, InputError } from "@blockplan/solver";

export const WITHDRAWN: Rejection = {
  version: 1,
  cause: "withdrawn",
  message: "The upload was replaced or deleted before it could be read.",
  problems: [],
};

/** The rejection that an error amounts to. Any other error is not the upload's fault, and is thrown on. */
export function toRejection(error: unknown): Rejection {
  if (error instanceof InputError) {
    const problems = error.problems.map(({ place, message }) => ({ place, message }));
    return { version: 1, cause: "input", message: error.message, problems };
  }
  if (error instanceof InfeasibleError) {
    return { version: 1, cause: "rules", message: error.message, problems: [], conflict: error.conflict };
  }
  throw error;
}
