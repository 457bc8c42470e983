import { groupBy, lookUp, unique } from "../model/collections.ts";
import { linkedSets } from "../model/disjoint-sets.ts";
import { allOf, maskOf } from "../model/masks.ts";
import { teacherChoices } from "../model/staff.ts";
import { type Condition, ofKind } from "./conditions.ts";
import type { Department, ForcedClass, Post, StaffMember } from "./subproblem.ts";
import { confine, usable } from "./units.ts";

/** For each teacher that a class needs: the class's id, and who that teacher may be. */
export function teachersWanted(conditions: readonly Condition[]): { id: string; teachers: string[] }[] {
  return [
    ...ofKind(conditions, "teaches").flatMap(({ teacher, classes }) =>
      classes.map(({ id }) => ({ id, teachers: [teacher.id] })),
    ),
    ...ofKind(conditions, "pool").map((pool) => ({ id: pool.class.id, teachers: teacherChoices(pool.class) ?? [] })),
  ];
}

/** Gives each unit its posts and leaves it the blocks in which they can be filled. Returns them by department. */
export function createPosts(
  blocks: readonly string[],
  conditions: readonly Condition[],
  forced: ReadonlyMap<string, ForcedClass>,
): Department[] {
  const staff = new Map<string, StaffMember>();
  const memberOf = (id: string): StaffMember => {
    if (!staff.has(id)) staff.set(id, { id, available: allOf(blocks.length), maxClasses: Infinity, posts: [] });
    return lookUp(staff, id);
  };
  for (const { kind, teacher } of ofKind(conditions, "teacherUnavailable", "load")) {
    if (kind === "load") memberOf(teacher.id).maxClasses = teacher.maxClasses;
    else memberOf(teacher.id).available &= ~maskOf(teacher.unavailable, blocks);
  }
  const wanted = teachersWanted(conditions).sort((first, second) => first.teachers.length - second.teachers.length);

  const counted: Post[] = [];
  for (const { id, teachers } of wanted) {
    const klass = forced.get(id);
    if (!klass) continue;
    const { unit, lesson } = klass;
    const choices = unique(teachers).map(memberOf);
    const isChoice = (member: StaffMember): boolean => choices.includes(member);
    const others = unit.posts.filter((post) => post.lesson === lesson);
    // Whoever fills a narrower post of the lesson fills this one too.
    if (others.some((other) => other.choices.every(isChoice))) continue;
    const post = { unit, lesson, choices };
    if (!others.some((other) => other.choices.some(isChoice))) counted.push(post);
    unit.posts.push(post);
    for (const member of choices) member.posts.push(post);
    confine(
      unit,
      choices.reduce((all, { available }) => all | usable(unit, available), 0),
    );
  }

  const postsOf = groupBy(counted, ({ choices }) => choices.slice(0, 1));
  const needed = [...staff.values()].filter(({ posts }) => posts.length > 0);
  const links = unique(needed.flatMap(({ posts }) => posts)).map(({ choices }) => choices);
  return linkedSets(needed, links).map((members) => ({
    staff: members,
    posts: members.flatMap((member) => postsOf.get(member) ?? []),
  }));
}
