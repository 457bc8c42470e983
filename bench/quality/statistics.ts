export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The standard error of the mean. */
export function standardError(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

/** The mean, over every way to pick `count` of the values, of the largest picked. */
export function meanBestOf(count: number, values: number[]): number {
  let total = 0;
  // The chance that none of the larger values is picked.
  let unbeaten = 1;
  for (const [rank, value] of values.toSorted((a, b) => b - a).entries()) {
    const picked = Math.min(1, count / (values.length - rank));
    total += unbeaten * picked * value;
    unbeaten *= 1 - picked;
  }
  return total;
}

/** How far a score falls short, in percent. It is negative for a score above the reference. */
export function gap(score: number, reference: number): number {
  return (100 * (reference - score)) / Math.abs(reference);
}
