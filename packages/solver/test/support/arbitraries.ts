import * as fc from "fast-check";

/** A value in `times` cases out of 10, and otherwise nothing. */
export const sometimes = (times, arbitrary) =>
  fc.oneof({ weight: 10 - times, arbitrary: fc.constant(undefined) }, { weight: times, arbitrary });
export const between = (min, max) => fc.noBias(fc.integer({ min, max }));
export const oneOf = (...values) => between(0, values.length - 1).map((index) => values[index]);
export const some = (items, minLength, maxLength = items.length) =>
  fc.noBias(
    fc.shuffledSubarray(items, {
      minLength: Math.min(minLength, items.length),
      maxLength: Math.min(maxLength, items.length),
    }),
  );
export const listOf = (arbitrary, min, max) =>
  between(min, max).chain((length) => fc.tuple(...Array(length).fill(arbitrary)));
export const names = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);
export const asJson = (value) => JSON.parse(JSON.stringify(value));
