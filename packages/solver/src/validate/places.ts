import { byId, lookUp, unique } from "../model/collections.ts";
import { allOf, countBlocks, type Mask, maskOf } from "../model/masks.ts";
import { hasPlace } from "../model/patterns.ts";
import type { CandidateClass, School } from "../model/school.ts";
import { fixedTeachers, teacherChoices } from "../model/staff.ts";
import { countOf, listOf } from "../text/words.ts";

/** Where each class could be if it were the only one in the school. */
export class Places {
  readonly #blocks: readonly string[];
  /** The blocks in which each teacher can teach, which with a load of 0 are none. */
  readonly #teachers = new Map<string, Mask>();
  readonly #unloaded: ReadonlySet<string>;
  readonly #rooms = new Map<string | undefined, Mask>();
  /** The classes of a course share their lists. */
  readonly #masks = new Map<readonly string[], Mask>();
  readonly #options = new Map<CandidateClass, readonly Mask[]>();
  readonly #school: School;
  #students?: Map<string, School["students"][number]>;

  constructor(school: School) {
    const { blocks, teachers, rooms } = school;
    this.#school = school;
    this.#blocks = blocks;
    this.#unloaded = new Set(teachers.flatMap(({ id, maxClasses }) => (maxClasses === 0 ? id : [])));
    for (const { id, unavailable, maxClasses } of teachers) {
      this.#teachers.set(id, maxClasses === 0 ? 0 : allOf(blocks.length) & ~maskOf(unavailable, blocks));
    }
    this.#rooms.set(undefined, allOf(blocks.length));
    for (const { id, count, countIn } of rooms) {
      const open = blocks.filter((block) => (countIn.get(block) ?? count) > 0);
      this.#rooms.set(id, maskOf(open, blocks));
    }
  }

  maskOf(names: readonly string[]): Mask {
    const mask = this.#masks.get(names) ?? maskOf(names, this.#blocks);
    this.#masks.set(names, mask);
    return mask;
  }

  /** Whether a class has a place among these blocks at which it also has its teachers, room and locked students. */
  canOpen(candidate: CandidateClass, among: Mask = allOf(this.#blocks.length)): boolean {
    let options = this.#options.get(candidate);
    if (!options) {
      const free = this.#staffed(candidate) & lookUp(this.#rooms, candidate.room) & this.#attended(candidate);
      options = this.#optionsIn(candidate, this.#withPool(candidate, free));
      this.#options.set(candidate, options);
    }
    const { patterns, span } = candidate;
    return options.some((mask) => (patterns ? (mask & ~among) === 0 : countBlocks(mask & among) >= span));
  }

  /** Why a class has no such place at all. */
  obstacleOf(candidate: CandidateClass): string | undefined {
    if (this.canOpen(candidate)) return undefined;
    const { blocks, patterns, span, room } = candidate;
    if (!hasPlace(candidate)) {
      if (patterns) return "no pattern lies within the allowed blocks";
      return `a span of ${span} does not fit into ${countOf(blocks.length, "allowed block")}`;
    }
    if (!this.#fits(candidate, this.#attended(candidate)))
      return "locked students are unavailable in the allowed blocks";
    if (!this.#fits(candidate, lookUp(this.#rooms, room)))
      return `there is no room of the kind ${room} in the allowed blocks`;
    return this.#staffObstacleOf(candidate) ?? "the teachers, room and locked students are never available at one time";
  }

  #staffObstacleOf(candidate: CandidateClass): string | undefined {
    const fixed = fixedTeachers(candidate);
    const choices = teacherChoices(candidate);
    for (const teacher of fixed) {
      if (this.#unloaded.has(teacher)) return `teacher ${teacher} may teach no classes`;
      if (!this.#fits(candidate, lookUp(this.#teachers, teacher)))
        return `teacher ${teacher} is unavailable in the allowed blocks`;
    }
    if (!this.#fits(candidate, this.#staffed(candidate))) return `${listOf(fixed)} are never available at one time`;
    if (!choices || this.#fits(candidate, ...this.#withPool(candidate, this.#staffed(candidate)))) return undefined;
    if (choices.length === 0) return "the pool holds only co-teachers, and the teacher must be someone else";
    if (choices.every((teacher) => this.#unloaded.has(teacher))) return "nobody in the pool may teach any classes";
    return "nobody in the pool can teach in the allowed blocks";
  }

  /** Whether a class has a place within one of these sets of blocks, as far as R2 goes. */
  #fits(candidate: CandidateClass, ...sets: Mask[]): boolean {
    return this.#optionsIn(candidate, sets).length > 0;
  }

  /** The patterns that lie within one of the sets or, without patterns, the sets that have room for the span. */
  #optionsIn({ blocks, patterns, span }: CandidateClass, sets: readonly Mask[]): Mask[] {
    const allowed = sets.map((set) => set & this.maskOf(blocks));
    if (!patterns) return allowed.filter((set) => countBlocks(set) >= span);
    const masks = patterns.map((pattern) => this.maskOf(pattern));
    return masks.filter((mask) => allowed.some((set) => (mask & ~set) === 0));
  }

  /** The part of some blocks that each teacher of the pool can teach in. */
  #withPool(candidate: CandidateClass, among: Mask): Mask[] {
    return unique(teacherChoices(candidate)?.map((teacher) => among & lookUp(this.#teachers, teacher)) ?? [among]);
  }

  #staffed(candidate: CandidateClass): Mask {
    const all = allOf(this.#blocks.length);
    return fixedTeachers(candidate).reduce((mask, teacher) => mask & lookUp(this.#teachers, teacher), all);
  }

  #attended({ locked }: CandidateClass): Mask {
    let mask = allOf(this.#blocks.length);
    for (const id of locked) {
      this.#students ??= byId(this.#school.students);
      mask &= ~this.maskOf(lookUp(this.#students, id).unavailable);
    }
    return mask;
  }
}
