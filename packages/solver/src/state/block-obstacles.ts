import { allOf, type Mask } from "../model/masks.ts";
import type { Restriction } from "../problem/restrictions.ts";
import type { Placement } from "./placement.ts";

/** Something that keeps a unit out of some blocks. */
export type BlockObstacle =
  | Restriction
  | { cause: "resource"; resource: number; blocks: Mask }
  | { cause: "apart-course"; course: number; blocks: Mask }
  | { cause: "max-classes"; blocks: Mask };

/**
 * The blocks that a unit may open in or move to, with every other unit left where it is. This is the one statement of
 * what is in the way of a block.
 *
 * @param obstacles - If given, it receives what rules out each of the other blocks.
 */
export function freeBlocks(placement: Placement, unit: number, obstacles?: BlockObstacle[]): Mask {
  const { units, maxClasses, blockCount } = placement.problem;
  const { used, amount, capacity } = units.resources;
  const own = placement.blocks[unit];

  let free = units.allowed[unit];
  obstacles?.push(...units.restrictions[unit]);

  for (let index = 0; index < used[unit].length; index++) {
    const resource = used[unit][index];
    const most = capacity[resource] - amount[unit][index];
    let blocks = 0;
    for (let block = 0; block < blockCount; block++) if (placement.loadOf(resource, block) > most) blocks |= 1 << block;
    blocks &= ~own;
    free &= ~blocks;
    if (blocks !== 0) obstacles?.push({ cause: "resource", resource, blocks });
  }

  const rivals = units.apartCourses[unit];
  for (let index = 0; index < rivals.length; index++) {
    const blocks = placement.cover[rivals[index]];
    free &= ~blocks;
    if (blocks !== 0) obstacles?.push({ cause: "apart-course", course: rivals[index], blocks });
  }

  if (own === 0 && placement.openClasses + units.classes[unit].length > maxClasses) {
    free = 0;
    obstacles?.push({ cause: "max-classes", blocks: allOf(blockCount) });
  }
  return free;
}

/** What keeps a unit out of each block that is not among its `freeBlocks`. */
export function blockObstacles(placement: Placement, unit: number): BlockObstacle[] {
  const obstacles: BlockObstacle[] = [];
  freeBlocks(placement, unit, obstacles);
  return obstacles;
}

/** The open units that make an obstacle in some of `blocks`. No unit makes a restriction. */
export function unitsBehind(placement: Placement, obstacle: BlockObstacle, blocks: Mask): Int32Array {
  const { open, problem } = placement;
  const { units, courses } = problem;
  const isThere = (unit: number): boolean => (placement.blocks[unit] & blocks) !== 0;
  switch (obstacle.cause) {
    case "max-classes":
      return open.items.subarray(0, open.size);
    case "resource":
      return units.resources.users[obstacle.resource].filter(isThere);
    case "apart-course":
      return units.ofClass
        .subarray(courses.firstClass[obstacle.course], courses.firstClass[obstacle.course + 1])
        .filter(isThere);
    default:
      return new Int32Array();
  }
}
