import type { Mask } from "../model/masks.ts";
import { NONE } from "../problem/problem.ts";
import type { StaffTable } from "../problem/staff.ts";

/** Who fills which post and when, with a journal to undo it. It keeps no rule: `Staffing` does. */
export class Duties {
  /** By post: its teacher, or `NONE`, and its blocks. */
  readonly teacherOf: Int32Array;
  readonly blocksOf: Int32Array;
  /** By teacher: their posts in rising order, the blocks of these, and how many lessons they make. */
  readonly postsOf: number[][];
  readonly busy: Int32Array;
  readonly load: Int32Array;

  readonly #lessonOf: Int32Array;
  /** Triples of a post, its old teacher and its old blocks. */
  readonly #journal: number[] = [];

  constructor({ posts, maxLoad }: StaffTable) {
    this.teacherOf = new Int32Array(posts.count).fill(NONE);
    this.blocksOf = new Int32Array(posts.count);
    this.postsOf = Array.from(maxLoad, () => []);
    this.busy = new Int32Array(maxLoad.length);
    this.load = new Int32Array(maxLoad.length);
    this.#lessonOf = posts.lesson;
  }

  /** Whether a teacher has another post in the same lesson, so that this one would be no more work. */
  sharesLesson(teacher: number, post: number): boolean {
    const own = this.postsOf[teacher];
    for (let index = 0; index < own.length; index++) {
      if (own[index] !== post && this.#lessonOf[own[index]] === this.#lessonOf[post]) return true;
    }
    return false;
  }

  /** Gives a post a teacher, or with `NONE` leaves it vacant. */
  assign(post: number, teacher: number, blocks: Mask = this.blocksOf[post]): void {
    this.#journal.push(post, this.teacherOf[post], this.blocksOf[post]);
    this.#assign(post, teacher, blocks);
  }

  commit(): void {
    if (this.#journal.length > 0) this.#journal.length = 0;
  }

  mark(): number {
    return this.#journal.length;
  }

  undo(mark: number): void {
    const journal = this.#journal;
    if (journal.length <= mark) return;
    for (let at = journal.length - 3; at >= mark; at -= 3) this.#assign(journal[at], journal[at + 1], journal[at + 2]);
    journal.length = mark;
  }

  #assign(post: number, teacher: number, blocks: Mask): void {
    if (this.teacherOf[post] !== NONE) this.#leave(post, this.teacherOf[post]);
    this.teacherOf[post] = teacher;
    this.blocksOf[post] = blocks;
    if (teacher !== NONE) this.#join(post, teacher);
  }

  #leave(post: number, teacher: number): void {
    const own = this.postsOf[teacher];
    for (let at = own.indexOf(post); at < own.length - 1; at++) own[at] = own[at + 1];
    own.pop();
    if (this.sharesLesson(teacher, post)) return;
    this.load[teacher]--;
    this.busy[teacher] &= ~this.blocksOf[post];
  }

  /** The order is kept so that an undo leaves no trace, and the same question gets the same answer. */
  #join(post: number, teacher: number): void {
    if (!this.sharesLesson(teacher, post)) this.load[teacher]++;
    this.busy[teacher] |= this.blocksOf[post];
    const own = this.postsOf[teacher];
    let at = own.length;
    for (; at > 0 && own[at - 1] > post; at--) own[at] = own[at - 1];
    own[at] = post;
  }
}
