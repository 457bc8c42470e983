import { InputError, type InputProblem } from "@blockplan/solver";

const MOST_PROBLEMS = 100;
/** More warnings of one kind than this become one line. */
const MOST_APART = 3;
const MOST_PLACES = 12;
const LONGEST_QUOTE = 80;

/** Stops reading, for a fault that leaves nothing more to check. */
export function refuse(place: string, message: string): never {
  throw new InputError([{ place, message }]);
}

/** Users' text for a message: in quotes, on one line, and short. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

/** The first few items of a list, for a message. */
export function some(items: readonly (string | number)[], most = 12): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** The first few warnings of one kind, and how many there are. */
interface Warnings {
  first: InputProblem[];
  count: number;
}

/** What a reader has to tell about one school: what it assumed, what looks wrong, and what is wrong. */
export class Findings {
  readonly #assumptions = new Set<string>();
  readonly #warnings = new Map<string, Warnings>();
  readonly #problems: InputProblem[] = [];

  assume(sentence: string): void {
    this.#assumptions.add(sentence);
  }

  /** Warnings are grouped by `kind`, a plural noun, so that a fault in every row cannot bury a different one. */
  warn(kind: string, place: string, message: string): void {
    const group = this.#warnings.get(kind) ?? { first: [], count: 0 };
    this.#warnings.set(kind, group);
    if (group.count++ <= MOST_PLACES) group.first.push({ place, message });
  }

  /** Notes a fault and reads on, so that the user learns of all faults at once. */
  reject(place: string, message: string): void {
    this.#problems.push({ place, message });
    if (this.#problems.length < MOST_PROBLEMS) return;
    this.#problems.push({ place: "file", message: `Reading stopped after ${MOST_PROBLEMS} problems.` });
    this.throwIfRejected();
  }

  throwIfRejected(): void {
    if (this.#problems.length > 0) throw new InputError(this.#problems);
  }

  get assumptions(): string[] {
    return [...this.#assumptions];
  }

  get warnings(): string[] {
    return [...this.#warnings].flatMap(([kind, { first, count }]) => {
      const lines = first.map(({ place, message }) => `${place}: ${message}`);
      if (count <= MOST_APART) return lines;
      const places = first.slice(1).map(({ place }) => place);
      const rest = count > first.length ? "; and others" : "";
      return `${lines[0]} There are ${count - 1} more ${kind}: ${places.join("; ")}${rest}.`;
    });
  }
}
