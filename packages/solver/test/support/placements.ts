import { judge } from "../../src/check/check.ts";

export const subsets = (items) =>
  items.length === 0 ? [[]] : subsets(items.slice(1)).flatMap((rest) => [rest, [items[0], ...rest]]);

export const asOpenClass = ({ id, blocks, teacher }, students = []) => ({
  id,
  blocks,
  ...(teacher && { teacher }),
  students,
});

/**
 * Every choice of open classes and their blocks, but for those that no further class or student could make valid.
 * Teachers bear on neither seats nor the score, so each comes with just one lawful choice of them.
 */
export function* placements(school, open = [], index = 0) {
  const terms = school.classes[index];
  if (!terms) {
    yield open;
    return;
  }
  const decided = school.classes.slice(0, index + 1).map(({ id }) => id);
  const lacksStudents = ({ rule, blocks }) =>
    ["R4", "R5", "R11"].includes(rule) || (rule === "R17" && blocks.length === 0);
  const faultsOf = (some) =>
    judge({ ...school, students: [] }, { classes: some.map((placed) => asOpenClass(placed)) }).broken.filter(
      (fault) => !lacksStudents(fault) && fault.classes.every((id) => decided.includes(id)),
    );
  const places = terms.patterns ?? subsets(terms.blocks).filter((blocks) => blocks.length === terms.span);
  const teacher = terms.teacherPool?.[0];
  for (const more of [open, ...places.map((blocks) => [...open, { id: terms.id, terms, blocks, teacher }])]) {
    const faults = faultsOf(more);
    if (!faults.every(concernsStaff)) continue;
    const lawful = faults.length === 0 ? more : restaffed(more, (some) => !faultsOf(some).some(concernsStaff));
    if (lawful) yield* placements(school, lawful, index + 1);
  }
}

const concernsStaff = ({ rule, teachers }) => rule === "R15" || teachers.length > 0;

/** The classes with the first choice of teachers that is lawful, if there is one. */
function restaffed([next, ...rest], isLawful, staffed = []) {
  if (!next) return staffed;
  for (const teacher of next.terms.teacherPool ?? [undefined]) {
    const more = [...staffed, { ...next, teacher }];
    const all = isLawful(more) && restaffed(rest, isLawful, more);
    if (all) return all;
  }
  return undefined;
}
