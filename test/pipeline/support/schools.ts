/** Every synthetic student's id and name holds this, so a test can search for leaks. */
export const PRIVATE = "Pupil";

/** Six students who can all have both their courses. `pupils` tells the uploads of one test apart. */
export function school(name = "Nordby", { pupils = 6, ...rest } = {}) {
  return {
    version: 1,
    name,
    blocks: ["Mon", "Tue"],
    courses: [{ id: "Art" }, { id: "Drama" }],
    students: Array.from({ length: pupils }, (_, index) => ({
      id: `${PRIVATE}-${index}`,
      name: `${PRIVATE} Åse ${index}`,
      requests: ["Art", "Drama"],
    })),
    ...rest,
  };
}

/** A student asks for a course that does not exist, and the error quotes them. */
export function invalidSchool(name = "Broken") {
  const twin = { id: `${PRIVATE}-twin`, requests: ["Alchemy"] };
  return school(name, { students: [twin, twin] });
}

/** Two required classes in one block share a locked student. */
export function impossibleSchool(name = "Impossible") {
  const course = (id) => ({ id, blocks: ["Mon"], classes: [{ required: true, locked: [`${PRIVATE}-0`] }] });
  return school(name, { courses: [course("Art"), course("Drama")] });
}

export function batch(...instances) {
  return { version: 1, instances };
}

export const CHOICES_CSV = `Student,Choice 1,Choice 2\n${[0, 1, 2, 3, 4, 5, 6].map((n) => `${PRIVATE}-${n},Art,Drama`).join("\n")}\n`;
