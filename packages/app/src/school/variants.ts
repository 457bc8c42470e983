import type { Project, Variant } from "@blockplan/formats";

/** The variants with the working one among them, if it has a plan that would otherwise be lost. */
export function withKept({ working, variants }: Project): Variant[] {
  const content = ({ school, pins, plan }: Variant): string => JSON.stringify([school, pins, plan?.classes]);
  const own = content(working);
  if (!working.plan || variants.some((variant) => content(variant) === own)) return variants;
  return [...variants, { ...working, name: freeName(working.name, variants) }];
}

/** The name itself, or else with the first number that no variant has. */
export function freeName(name: string, variants: readonly Variant[]): string {
  const isTaken = (candidate: string): boolean => variants.some((variant) => variant.name === candidate);
  const stem = name.replace(/ \d{1,2}$/, "");
  let free = name;
  for (let count = 2; isTaken(free); count++) free = `${stem} ${count}`;
  return free;
}
