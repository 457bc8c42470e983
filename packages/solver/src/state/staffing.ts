import { isSingleBlock, type Mask } from "../model/masks.ts";
import { NONE, type Problem } from "../problem/problem.ts";
import { Duties } from "./duties.ts";

/** The posts that one question may try to fill: along augmenting paths, and then by backtracking. */
const PATH_STEPS = 1000;
const BACKTRACKING_STEPS = 60;

/**
 * Keeps every open class staffed (R7 and R15). The score does not care who teaches, so a class that needs a busy teacher
 * may hand that teacher's other classes on to colleagues, who may do the same.
 *
 * For classes of one block this is a search for an augmenting path in a flow from posts, through a teacher's block, to
 * the teacher's load, and it fails only if no choice of teachers exists. Classes of several blocks and shared lessons
 * make the problem NP-hard. If the search met one and failed, it is repeated as a backtracking search, which is exact
 * within its steps.
 */
export class Staffing {
  readonly duties: Duties;
  /** By post: the teacher to ask first, or `NONE`. */
  readonly preferred: Int32Array;

  readonly #problem: Problem;
  readonly #vacant: number[] = [];
  /** By post: the number of the search in which it has changed hands. It does so only once on a branch. */
  readonly #movedIn: Float64Array;
  #search = 0;
  #stepsLeft = 0;
  #isBacktracking = false;
  #isFlow = true;
  #keepsPreferred = false;

  constructor(problem: Problem) {
    const { staff } = problem;
    this.#problem = problem;
    this.duties = new Duties(staff);
    this.preferred = new Int32Array(staff.posts.count).fill(NONE);
    this.#movedIn = new Float64Array(staff.posts.count);
  }

  /** The teacher chosen from a class's pool, or `NONE`. */
  chosenFor(klass: number): number {
    const post = this.#problem.staff.posts.fromPool[klass];
    return post === NONE ? NONE : this.duties.teacherOf[post];
  }

  /** Staffs a unit in these blocks, or with 0 frees its teachers. If it cannot, it returns false and leaves it unstaffed. */
  move(unit: number, blocks: Mask): boolean {
    const posts = this.#problem.staff.posts.ofUnit[unit];
    for (let index = 0; index < posts.length; index++) this.duties.assign(posts[index], NONE, blocks);
    return blocks === 0 || posts.length === 0 || this.#fill(posts);
  }

  canStaff(unit: number, blocks: Mask): boolean {
    const mark = this.duties.mark();
    const isStaffed = this.move(unit, blocks);
    this.duties.undo(mark);
    return isStaffed;
  }

  /** Of some blocks, those in each of which a unit could be staffed. */
  staffableAmong(unit: number, blocks: Mask): Mask {
    const { staff, units } = this.#problem;
    const { busy, load } = this.duties;
    // One class's posts have no candidate in common, so it needs no search where each has one who is idle.
    let staffable = units.classes[unit].length === 1 ? blocks : 0;
    for (const post of staff.posts.ofUnit[unit]) {
      let idle = 0;
      for (const teacher of staff.posts.candidates[post]) {
        if (load[teacher] < staff.maxLoad[teacher]) idle |= ~(busy[teacher] | staff.unavailable[teacher]);
      }
      staffable &= idle;
    }
    for (let rest = blocks & ~staffable; rest !== 0; rest &= rest - 1) {
      if (this.canStaff(unit, rest & -rest)) staffable |= rest & -rest;
    }
    return staffable;
  }

  /** Gives a filled post its preferred teacher, if that can be done without any other post losing its own. */
  restorePreferred(post: number): boolean {
    const { duties } = this;
    const mark = duties.mark();
    duties.assign(post, NONE);
    this.#keepsPreferred = true;
    const isRestored = this.#fill([post]) && duties.teacherOf[post] === this.preferred[post];
    this.#keepsPreferred = false;
    if (!isRestored) duties.undo(mark);
    return isRestored;
  }

  /** Whether a teacher could take a post on, with no other changing hands. */
  isFreeFor(post: number, teacher: number): boolean {
    const { unavailable, maxLoad } = this.#problem.staff;
    const { busy, load, blocksOf } = this.duties;
    if ((blocksOf[post] & busy[teacher]) !== 0) return this.duties.sharesLesson(teacher, post);
    return (blocksOf[post] & unavailable[teacher]) === 0 && load[teacher] < maxLoad[teacher];
  }

  #fill(posts: readonly number[]): boolean {
    this.#isFlow = true;
    return this.#startSearch(posts, false) || (!this.#isFlow && this.#startSearch(posts, true));
  }

  #startSearch(posts: readonly number[], isBacktracking: boolean): boolean {
    this.#search++;
    this.#isBacktracking = isBacktracking;
    this.#stepsLeft = posts.length + (isBacktracking ? BACKTRACKING_STEPS : PATH_STEPS);
    this.#vacant.length = 0;
    for (const post of posts) this.#addVacancy(post);
    return this.#fillVacancies();
  }

  /** Fills all the vacant posts, or else leaves everything as it was. */
  #fillVacancies(): boolean {
    const { staff, lessons } = this.#problem;
    const post = this.#vacant.pop();
    if (post === undefined) return true;
    const isPlain = isSingleBlock(this.duties.blocksOf[post]) && staff.posts.lesson[post] >= lessons.count;
    this.#isFlow &&= isPlain && this.#vacant.length === 0;
    if (this.#stepsLeft-- > 0 && this.#findTeacher(post)) return true;
    this.#vacant.push(post);
    return false;
  }

  /** Asks the preferred teacher, then those who are free, and then those who would have to hand a class on. */
  #findTeacher(post: number): boolean {
    const candidates = this.#problem.staff.posts.candidates[post];
    const preferred = this.preferred[post];
    if (preferred !== NONE && this.#give(post, preferred)) return true;
    for (let pass = 0; pass < 2; pass++) {
      for (const teacher of candidates) {
        if (teacher !== preferred && this.isFreeFor(post, teacher) === (pass === 0) && this.#give(post, teacher))
          return true;
      }
    }
    return false;
  }

  /** Gives a post to a teacher, who hands on what they have at that time, and then another lesson if they have too many. */
  #give(post: number, teacher: number): boolean {
    const { duties } = this;
    const { unavailable, maxLoad, posts } = this.#problem.staff;
    const blocks = duties.blocksOf[post];
    if ((blocks & unavailable[teacher]) !== 0) return false;
    const clashes = (other: number): boolean =>
      (duties.blocksOf[other] & blocks) !== 0 && posts.lesson[other] !== posts.lesson[post];
    return this.#afterHandingOn(teacher, clashes, () => {
      duties.assign(post, teacher);
      if (duties.load[teacher] <= maxLoad[teacher]) return this.#fillVacancies();
      return duties.postsOf[teacher].slice().some((spare) =>
        this.#afterHandingOn(
          teacher,
          (other) => posts.lesson[other] === posts.lesson[spare],
          () => this.#fillVacancies(),
        ),
      );
    });
  }

  /** Vacates some of a teacher's posts, if they can all change hands, and goes on. If that fails, it takes everything back. */
  #afterHandingOn(teacher: number, isToGo: (post: number) => boolean, goOn: () => boolean): boolean {
    const { duties } = this;
    const own = duties.postsOf[teacher];
    for (const post of own) if (isToGo(post) && !this.#mayChangeHands(post)) return false;
    const mark = duties.mark();
    const vacancies = this.#vacant.length;
    for (let index = own.length - 1; index >= 0; index--) {
      const post = own[index];
      if (!isToGo(post)) continue;
      duties.assign(post, NONE);
      this.#addVacancy(post);
    }
    if (goOn()) return true;
    duties.undo(mark);
    // A search for a path never returns to a dead end. Backtracking must, since other things may have changed.
    for (const post of this.#vacant.splice(vacancies)) if (this.#isBacktracking) this.#movedIn[post] = 0;
    return false;
  }

  #addVacancy(post: number): void {
    this.#movedIn[post] = this.#search;
    this.#vacant.push(post);
  }

  #mayChangeHands(post: number): boolean {
    if (this.#keepsPreferred && this.duties.teacherOf[post] === this.preferred[post]) return false;
    return this.#problem.staff.posts.candidates[post].length > 1 && this.#movedIn[post] !== this.#search;
  }
}
