import { sumOf } from "../model/collections.ts";
import type { Instance } from "../model/instance.ts";
import { resolveSchool } from "../model/resolve.ts";
import { unfairnessOf } from "../model/school.ts";
import type { Path, Problems } from "./problems.ts";

/** Refuses weights so large that a score could pass 2^53, where adding a point changes nothing. */
export function checkMagnitude(instance: Instance, problems: Problems): void {
  let largest: [Path, number] = [[], 0];
  for (const amount of amountsIn(instance)) {
    if (amount[1] > largest[1]) largest = amount;
  }
  const [path, amount] = largest;
  // Within the school limits, no score counts a weight this small often enough.
  if (amount <= 1e5) return;

  const { students, courses, classes, weights } = resolveSchool(instance);
  const requests = students.flatMap((student) => student.requests);
  const reserves = students.flatMap((student) => student.reserves);
  const mostClasses = courses.reduce((most, course) => Math.max(most, course.classes.length), 0);
  const reach =
    sumOf(requests, ({ weight, classWeights }) => Math.max(weight, ...classWeights.values())) +
    sumOf(classes, ({ cost }) => cost) +
    sumOf(reserves, ({ weight }) => weight) +
    sumOf(students, (student) => weights.fairness * unfairnessOf(student.requests.length)) +
    (requests.length + reserves.length) * (weights.form + weights.change + weights.balance * mostClasses);
  if (Math.max(reach, amount) <= Number.MAX_SAFE_INTEGER) return;
  problems.add(
    path,
    `${amount} is too large: scores could no longer be added up exactly. Use smaller weights and costs.`,
  );
}

function* amountsIn({ weights = {}, courses, students }: Instance): Generator<[Path, number]> {
  for (const [key, weight = 0] of Object.entries(weights)) {
    if (typeof weight === "number") yield [["weights", key], weight];
    else for (const [index, points] of weight.entries()) yield [["weights", key, index], points];
  }
  for (const [index, { cost, classes }] of courses.entries()) {
    if (cost) yield [["courses", index, "cost"], cost];
    for (const [position, entry] of (Array.isArray(classes) ? classes : []).entries()) {
      if (entry.cost) yield [["courses", index, "classes", position, "cost"], entry.cost];
    }
  }
  for (const [index, { requests }] of students.entries()) {
    for (const [position, request] of requests.entries()) {
      if (typeof request === "string") continue;
      const path = ["students", index, "requests", position];
      if (request.weight) yield [[...path, "weight"], request.weight];
      for (const [id, weight] of Object.entries(request.classWeights ?? {}))
        yield [[...path, "classWeights", id], weight];
    }
  }
}
