// Which of a student's choices are requests, which reserves, and whether their order counts.
import { fairSettings, type Instance } from "@blockplan/solver";
import { countRequests, type Entry } from "../choices/entries.ts";
import { settingName } from "../choices/settings.ts";
import { type Findings, refuse } from "../common/findings.ts";
import { fold } from "../sheets/cell-text.ts";
import { placeOf } from "../sheets/sheet.ts";

/** Whose order counts. */
export interface Order {
  requests: boolean;
  reserves: boolean;
}

/** What a request and a reserve are both worth, where a student may get any few of the courses that they name. */
const ANY_COURSE = 100;
const FULL_RANKING = { leastCourses: 4, leastStudents: 5, share: 0.8, compared: 100 };

/** Order counts if some student has two choices of different ranks. */
export function findOrder(entries: readonly Entry[]): Order {
  const differ = (isReserve: boolean): boolean =>
    entries.some(({ choices }) => {
      const ranked = choices.filter((choice) => choice.isReserve === isReserve && choice.rank !== undefined);
      return ranked.some(
        ({ rank, standsInFor }, at) =>
          at > 0 &&
          rank !== ranked[at - 1].rank &&
          (!standsInFor || ranked.some((other) => other.rank !== rank && other.standsInFor === standsInFor)),
      );
    });
  const requests = differ(false);
  return { requests, reserves: requests || differ(true) };
}

/** When everyone puts all the courses in order, the table does not say how many of them a student takes. */
export function rankEverything(entries: readonly Entry[], courseCount: number, isTakeKnown: boolean): boolean {
  const { leastCourses, leastStudents, share, compared } = FULL_RANKING;
  const ranking = entries.filter(
    (entry) => entry.choices.length >= courseCount && countRequests(entry) === courseCount,
  );
  const orders = new Set(ranking.slice(0, compared).map(({ choices }) => choices.map(({ course }) => course).join()));
  if (
    courseCount < leastCourses ||
    ranking.length < Math.max(leastStudents, share * entries.length) ||
    orders.size === 1
  )
    return false;
  if (isTakeKnown) return true;
  const message = `The students rank all ${courseCount} courses, so it is unclear how many each should take.`;
  refuse(
    placeOf(ranking[0].sheet, ranking[0].row),
    `${message} Say so with ${settingName("take")} or ${settingName("blocks")}.`,
  );
}

/** Makes reserves of the requests after each student's first few. Says whether there were any. */
export function keepFirst(entries: readonly Entry[], count: number): boolean {
  let hasMore = false;
  for (const { choices } of entries.filter(({ choices }) => choices.length > count)) {
    const kept = new Set<string>();
    for (const choice of choices.filter(({ isReserve }) => !isReserve)) {
      if (kept.size < count) kept.add(fold(choice.course));
      else [choice.isReserve, hasMore] = [true, true];
    }
  }
  return hasMore;
}

/** @param areAllEqual - Whether the reserves are only those of the unordered choices that came after the first few. */
export function assumeFairness(
  students: Instance["students"],
  order: Order,
  areAllEqual: boolean,
  findings: Findings,
): Pick<Instance, "weights" | "lottery"> {
  const longest = { requests: 0, reserves: 0 };
  for (const { requests, reserves = [] } of students) {
    const own = requests.map((request) => (typeof request === "string" ? 0 : (request.reserves?.length ?? 0)));
    longest.requests = Math.max(longest.requests, requests.length);
    longest.reserves = Math.max(longest.reserves, reserves.length, ...own);
  }
  const fair = "Nobody misses several courses if that can be helped, and a lottery decides between equal claims.";
  const unless = `If the order means nothing, use ${settingName("unranked")}.`;
  if (order.requests) {
    findings.assume(`An earlier choice counts for more than a later one. ${fair} ${unless}`);
    return fairSettings(longest);
  }
  const reserves = order.reserves && !areAllEqual ? longest.reserves : 0;
  findings.assume(`All requests count the same${reserves > 0 ? ", and reserves are tried in order" : ""}. ${fair}`);
  const settings = fairSettings({ reserves });
  return areAllEqual
    ? { ...settings, weights: { ...settings.weights, request: ANY_COURSE, reserve: ANY_COURSE } }
    : settings;
}
