import { countBlocks, firstBlocks, type Mask } from "../../model/masks.ts";
import { fits, freeBlocks, setPlaces } from "../../state/block-obstacles.ts";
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
  const { problem, placement, forecast } = state;
  const span = problem.units.span[unit];
  const free = freeBlocks(placement, unit) & ~(including === 0 ? state.taboo[unit] : 0);
  bid.blocks = 0;
  bid.gain = 0;
  bid.regret = 0;
  if (countBlocks(free) < span || (including & ~free) !== 0) return bid;
  const places = setPlaces(placement, unit);
  if (including !== 0 && span === 1 && !places) {
    bid.blocks = including;
    return bid;
  }

  forecast.lookAtLesson(unit);
  if (places) {
    bidForBestOf(
      state,
      places.filter((blocks) => (including & ~blocks) === 0 && fits(placement, unit, blocks, free)),
    );
  } else {
    bidBlockByBlock(state, unit, free, including);
    if (span > 1) preferAlignedBlocks(state, unit, free, including);
  }
  if (bid.gain <= 0 && including === 0) bid.blocks = 0;
  return bid;
}

function bidForBestOf({ forecast, params, temperature, random }: SearchState, places: readonly Mask[]): void {
  let best = -Infinity;
  let second = 0;
  for (const blocks of places) {
    const gain = forecast.gainIn(blocks) + params.repair.noise * temperature * (random.next() - 0.5);
    second = Math.max(second, Math.min(best, gain));
    if (gain > best) bid.blocks = blocks;
    best = Math.max(best, gain);
  }
  bid.gain = best;
  bid.regret = best - second;
}

/** Takes the best of the free blocks that its teachers can add, one at a time, until the unit last looked at has its span. */
function bidBlockByBlock(
  { problem, placement, forecast, params, temperature, random }: SearchState,
  unit: number,
  free: Mask,
  including: Mask,
): void {
  bid.blocks = including;
  for (let count = countBlocks(including); count < problem.units.span[unit]; count++) {
    let chosen = 0;
    let best = -Infinity;
    let second = 0;
    for (let rest = free & ~bid.blocks; rest !== 0; rest &= rest - 1) {
      const block = rest & -rest;
      if (count > 0 && !placement.staffing.canStaff(unit, bid.blocks | block)) continue;
      const gain = forecast.gainIn(bid.blocks | block) + params.repair.noise * temperature * (random.next() - 0.5);
      second = Math.max(second, Math.min(best, gain));
      if (gain > best) chosen = block;
      best = Math.max(best, gain);
    }
    bid.blocks = chosen === 0 ? 0 : bid.blocks | chosen;
    bid.gain = best;
    bid.regret = best - second;
    if (chosen === 0) return;
  }
}

/**
 * Classes that span blocks clash least when they share all of them or none. So the allowed blocks, cut into runs of the
 * span, win ties and near ties.
 */
function preferAlignedBlocks(state: SearchState, unit: number, free: Mask, including: Mask): void {
  const { problem, forecast, params, temperature, random } = state;
  const span = problem.units.span[unit];
  for (let rest = problem.units.allowed[unit]; countBlocks(rest) >= span; ) {
    const blocks = firstBlocks(rest, span);
    rest ^= blocks;
    if ((including & ~blocks) !== 0 || !fits(state.placement, unit, blocks, free)) continue;
    const gain = forecast.gainIn(blocks) + params.repair.noise * temperature * random.next();
    if (gain <= bid.gain) continue;
    bid.regret = bid.blocks === 0 ? gain : bid.regret + gain - bid.gain;
    bid.gain = gain;
    bid.blocks = blocks;
  }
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
