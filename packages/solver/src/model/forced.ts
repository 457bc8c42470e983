import { groupBy } from "./collections.ts";

/** The classes that must open when these do: the ones given, and all that `together` groups tie to them. */
export function withPartners(classes: Iterable<string>, together: readonly (readonly string[])[]): Set<string> {
  const groupsOf = groupBy(together, (group) => group);
  const forced = new Set(classes);
  const followed = new Set<readonly string[]>();
  // Iterating over a set also visits what is added meanwhile.
  for (const id of forced) {
    for (const group of groupsOf.get(id) ?? []) {
      if (followed.has(group)) continue;
      followed.add(group);
      for (const partner of group) forced.add(partner);
    }
  }
  return forced;
}
