import { compareText, NEAR_MISS_ADVICE, nearMisses, type Variant } from "@blockplan/formats";
import { groupBy, type Instance } from "@blockplan/solver";
import { choicesOf, courseOfRequest } from "./parts.ts";

/** The courses, the most requested first. `count` takes in those who name one as a reserve. */
export function demandOf({ courses, students }: Instance): { name: string; requests: number; count: number }[] {
  const requested = groupBy(students, ({ requests }) => requests.map(courseOfRequest));
  const named = groupBy(students, choicesOf);
  return courses
    .map(({ id }) => ({ name: id, requests: requested.get(id)?.length ?? 0, count: named.get(id)?.length ?? 0 }))
    .sort((a, b) => b.requests - a.requests || b.count - a.count || compareText(a.name, b.name));
}

/** The warnings from reading a file, without the misspelt courses that have been merged since. */
export function afterMerges(warnings: readonly string[], { school, merges = [] }: Variant): readonly string[] {
  if (merges.length === 0) return warnings;
  return warnings.flatMap((line) =>
    line.endsWith(NEAR_MISS_ADVICE)
      ? nearMisses(demandOf(school)).map(
          ([rare, common]) => `“${rare.name}” looks like “${common.name}”, and they are planned as different courses.`,
        )
      : line,
  );
}
