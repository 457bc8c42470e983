import { InputError, type InputProblem, type Instance, parseInstance } from "@blockplan/solver";

type Path = NonNullable<InputProblem["path"]>;

/** Names the cell of whatever lies at a path within one object. */
export type Locator = (path: Path) => string | undefined;

const MOST_PROBLEMS = 100;

/** Remembers the cells that an instance was built from, so that validation can point at them. */
export class Origins {
  readonly #locators = new Map<unknown, Locator>();

  note(part: object, locator: Locator): void {
    this.#locators.set(part, locator);
  }

  /** As `parseInstance`, with each problem's place being a cell. */
  validate(draft: object, name: string): Instance {
    try {
      return parseInstance(draft, { name });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const problems = error.problems.slice(0, MOST_PROBLEMS).map((problem) => {
        return { ...problem, place: this.#locate(draft, problem.path ?? []) ?? "file" };
      });
      const more = error.problems.length - problems.length;
      if (more > 0) problems.push({ place: "file", message: `There are ${more} more problems.` });
      throw new InputError(problems);
    }
  }

  /** The innermost object on the path that knows its place. */
  #locate(part: unknown, path: Path): string | undefined {
    if (typeof part !== "object" || part === null) return undefined;
    const inner = path.length > 0 ? this.#locate(Reflect.get(part, path[0]), path.slice(1)) : undefined;
    return inner ?? this.#locators.get(part)?.(path);
  }
}
