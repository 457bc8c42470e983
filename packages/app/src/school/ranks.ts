import { fairSettings, type Instance } from "@blockplan/solver";
import { inFull, put } from "./parts.ts";

/** Lets earlier choices count for more, by the usual points for the school's lists, or lets all count the same. */
export function setRanked(school: Instance, isRanked: boolean): void {
  const longest = (lists: (readonly unknown[] | undefined)[]): number =>
    lists.reduce((most, list) => Math.max(most, list?.length ?? 0), 0);
  const requests = longest(school.students.map((student) => student.requests));
  const reserves = longest(
    school.students.flatMap((student) => [student.reserves, ...student.requests.map((each) => inFull(each).reserves)]),
  );
  const { weights: fair = {} } = isRanked ? fairSettings({ requests, reserves }) : {};
  school.weights ??= {};
  const scale = (school.weights.request ?? 100) / 100;
  for (const key of ["requestRanks", "reserveRanks"] as const)
    put(
      school.weights,
      key,
      fair[key]?.map((points) => scale * points),
    );
}
