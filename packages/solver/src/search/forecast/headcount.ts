import { lowestBlock } from "../../model/masks.ts";

/** A count of students, and by block, of those among them who cannot come then. */
export class Headcount {
  count = 0;
  readonly absent: Int32Array;

  constructor(blockCount: number) {
    this.absent = new Int32Array(blockCount);
  }

  clear(): void {
    this.count = 0;
    for (let block = 0; block < this.absent.length; block++) this.absent[block] = 0;
  }

  add(neededBlocks: number): void {
    this.count++;
    for (let rest = neededBlocks; rest !== 0; rest &= rest - 1) this.absent[lowestBlock(rest)]++;
  }

  present(block: number): number {
    return this.count - this.absent[block];
  }
}
