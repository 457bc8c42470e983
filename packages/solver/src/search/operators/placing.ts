import { countBlocks, firstBlocks } from "../../model/masks.ts";
import { freeBlocks } from "../../state/block-obstacles.ts";
import type { SearchState } from "../state.ts";

/** What the repair knows of an unplaced unit. One record is reused, since these are made by the million. */
export interface Bid {
  /** Its best blocks; 0 if it is best left closed. */
  blocks: number;
  gain: number;
  /** How much worse its second-best option is, staying closed included. */
  regret: number;
}

const bid: Bid = { blocks: 0, gain: 0, regret: 0 };

/**
 * The best place for a closed unit by the forecast, with a little noise. The result holds until the next call.
 *
 * @param including a block that it must have, at any loss
 */
function bidFor(state: SearchState, unit: number, including = 0): Readonly<Bid> {
  const { problem, placement, forecast, random } = state;
  const span = problem.units.span[unit];
  const free = freeBlocks(placement, unit) & ~(including === 0 ? state.taboo[unit] : 0);
  bid.blocks = 0;
  bid.gain = 0;
  bid.regret = 0;
  if (countBlocks(free) < span || (including & ~free) !== 0) return bid;
  if (including !== 0 && span === 1) {
    bid.blocks = including;
    return bid;
  }

  forecast.lookAt(unit);
  const noise = state.params.repair.noise * state.temperature;
  let blocks = including;
  let best = 0;
  let second = 0;
  for (let count = countBlocks(blocks); count < span; count++) {
    let chosen = 0;
    best = -Infinity;
    second = -Infinity;
    for (let rest = free & ~blocks; rest !== 0; rest &= rest - 1) {
      const gain = forecast.gainIn(blocks | (rest & -rest)) + noise * (random.next() - 0.5);
      second = Math.max(second, Math.min(best, gain));
      if (gain > best) chosen = rest & -rest;
      best = Math.max(best, gain);
    }
    blocks |= chosen;
  }
  // Classes that span blocks clash least when they share all of them or none. So the school's blocks, taken in turn, win ties.
  for (let rest = problem.units.allowed[unit]; span > 1 && countBlocks(rest) >= span; ) {
    const inTurn = firstBlocks(rest, span);
    rest ^= inTurn;
    if ((inTurn & ~free) !== 0 || (including & ~inTurn) !== 0) continue;
    const gain = forecast.gainIn(inTurn) + noise * random.next();
    if (gain <= best) continue;
    best = gain;
    blocks = inTurn;
  }
  if (best <= 0 && including === 0) return bid;
  bid.blocks = blocks;
  bid.gain = best;
  bid.regret = best - Math.max(0, second);
  return bid;
}

/** Opens a closed unit in its best blocks, if it pays or must have the block `including`. */
export function openBest(state: SearchState, unit: number, including = 0): void {
  open(state, unit, bidFor(state, unit, including).blocks);
}

/** Settles an unplaced unit: it opens in `blocks`, or stays closed if they are 0. */
export function open(state: SearchState, unit: number, blocks: number): void {
  const { problem, placement, unplaced } = state;
  const { kind } = problem.units;
  let opener = unit;
  // If a unit of the same kind was just removed from there, it goes back instead, and its students keep their seats.
  const rivals = unplaced.has(unit) ? unplaced.size : 0;
  for (let index = 0; index < rivals; index++) {
    const twin = unplaced.items[index];
    if (kind[twin] === kind[unit] && placement.committedBlocks[twin] === blocks) opener = twin;
  }
  state.taboo[unit] = state.taboo[opener];
  state.taboo[opener] = 0;
  unplaced.delete(opener);
  placement.place(opener, blocks);
}

/** Opens the unplaced units one at a time, always the one whose bid is the most urgent, until none pays. */
export function openByUrgency(state: SearchState, urgencyOf: (bid: Readonly<Bid>) => number): void {
  const { unplaced } = state;
  while (unplaced.size > 0) {
    let winner = unplaced.items[0];
    let blocks = 0;
    let highest = -Infinity;
    for (let index = unplaced.size - 1; index >= 0; index--) {
      const unit = unplaced.items[index];
      const offer = bidFor(state, unit);
      if (offer.blocks === 0 || urgencyOf(offer) <= highest) continue;
      winner = unit;
      blocks = offer.blocks;
      highest = urgencyOf(offer);
    }
    if (blocks !== 0) open(state, winner, blocks);
    else while (unplaced.size > 0) state.taboo[unplaced.pop()] = 0;
  }
}
