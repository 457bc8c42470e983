import { groupBy } from "./collections.ts";

/** Sorts items into the sets that chains of links join. Sets and their members keep the order of `items`. */
export function linkedSets<Item>(items: readonly Item[], links: Iterable<readonly Item[]>): Item[][] {
  const parents = new Map<Item, Item>();
  const rootOf = (item: Item): Item => {
    let current = item;
    for (let parent = parents.get(current); parent !== undefined; parent = parents.get(current)) {
      const next = parents.get(parent) ?? parent;
      parents.set(current, next);
      current = next;
    }
    return current;
  };
  for (const link of links) {
    for (const item of link) {
      const [root, other] = [rootOf(link[0]), rootOf(item)];
      if (root !== other) parents.set(other, root);
    }
  }
  return [...groupBy(items, (item) => [rootOf(item)]).values()];
}
