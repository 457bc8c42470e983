import { SCHOOL_LIMITS } from "../../model/limits.ts";
import { NONE } from "../../problem/problem.ts";

/** A student has at most this many wishes: the requests, and as many reserves. */
export const MAX_ROWS = 2 * SCHOOL_LIMITS.requestsPerStudent;
/** The blocks, and one column for each wish that a student's number of seats rules out. */
const MAX_COLUMNS = SCHOOL_LIMITS.blocks + MAX_ROWS;

/**
 * A maximum-weight bipartite matching in which rows may stay unmatched: the Hungarian method, adding one row at a time
 * along a shortest augmenting path. A row whose best column is free costs one look at its edges.
 */
export class Matching {
  /** By row: the label of its chosen edge, or `NONE`. */
  readonly chosen = new Int32Array(MAX_ROWS);

  #rowCount = 0;
  #edgeCount = 0;
  readonly #firstEdge = new Int32Array(MAX_ROWS + 1);
  readonly #edgeColumn: Int32Array;
  readonly #edgeLabel: Int32Array;
  readonly #edgeWeight: Float64Array;

  // For every edge, rowPrice + columnPrice >= weight, with equality on matched edges. Whatever is unmatched costs 0.
  readonly #rowPrice = new Float64Array(MAX_ROWS);
  readonly #columnPrice = new Float64Array(MAX_COLUMNS);
  readonly #columnOfRow = new Int32Array(MAX_ROWS);
  readonly #rowOfColumn = new Int32Array(MAX_COLUMNS);

  readonly #distance = new Float64Array(MAX_COLUMNS);
  readonly #viaRow = new Int32Array(MAX_COLUMNS);
  readonly #viaEdge = new Int32Array(MAX_COLUMNS);
  /** The columns that the path search has reached, the settled ones first. */
  readonly #reached = new Int32Array(MAX_COLUMNS);

  /** @param blockEdges the most edges that all rows have to blocks */
  constructor(blockEdges: number) {
    const edges = blockEdges + MAX_ROWS * MAX_ROWS;
    this.#edgeColumn = new Int32Array(edges);
    this.#edgeLabel = new Int32Array(edges);
    this.#edgeWeight = new Float64Array(edges);
  }

  reset(columnCount: number): void {
    this.#rowCount = 0;
    this.#edgeCount = 0;
    for (let column = 0; column < columnCount; column++) {
      this.#columnPrice[column] = 0;
      this.#rowOfColumn[column] = NONE;
      this.#distance[column] = Infinity;
    }
  }

  /** Adds an edge to the row that the next `closeRow` completes. */
  addEdge(column: number, weight: number, label: number): void {
    const edge = this.#edgeCount++;
    this.#edgeColumn[edge] = column;
    this.#edgeWeight[edge] = weight;
    this.#edgeLabel[edge] = label;
  }

  /** Completes a row, and makes the matching the best one for all rows so far. */
  closeRow(): void {
    const root = this.#rowCount++;
    this.#firstEdge[root + 1] = this.#edgeCount;
    this.#columnOfRow[root] = NONE;
    this.chosen[root] = NONE;
    let best = NONE;
    let price = 0;
    for (let edge = this.#firstEdge[root]; edge < this.#edgeCount; edge++) {
      const profit = this.#edgeWeight[edge] - this.#columnPrice[this.#edgeColumn[edge]];
      if (profit > price) {
        price = profit;
        best = edge;
      }
    }
    this.#rowPrice[root] = price;
    if (best === NONE) return;
    if (this.#rowOfColumn[this.#edgeColumn[best]] === NONE) this.#match(root, best);
    else this.#augment(root);
  }

  /** Dijkstra's search from `root`. It ends at a free column, or at a row that is cheaper to leave unmatched. */
  #augment(root: number): void {
    const distance = this.#distance;
    const reached = this.#reached;
    let reachedCount = 0;
    let settledCount = 0;
    let droppedRow = root;
    let length = this.#rowPrice[root];
    let end = NONE;

    for (let row = root, rowDistance = 0; ; ) {
      for (let edge = this.#firstEdge[row]; edge < this.#firstEdge[row + 1]; edge++) {
        const column = this.#edgeColumn[edge];
        // Rounding must not make a slack negative, or a settled column could be reached again.
        const slack = Math.max(0, this.#rowPrice[row] + this.#columnPrice[column] - this.#edgeWeight[edge]);
        if (rowDistance + slack >= distance[column]) continue;
        if (distance[column] === Infinity) reached[reachedCount++] = column;
        distance[column] = rowDistance + slack;
        this.#viaRow[column] = row;
        this.#viaEdge[column] = edge;
      }
      if (settledCount === reachedCount) break;
      let nearest = settledCount;
      for (let index = settledCount + 1; index < reachedCount; index++) {
        if (distance[reached[index]] < distance[reached[nearest]]) nearest = index;
      }
      const column = reached[nearest];
      if (distance[column] >= length) break;
      reached[nearest] = reached[settledCount];
      reached[settledCount++] = column;
      row = this.#rowOfColumn[column];
      rowDistance = distance[column];
      if (row === NONE) {
        end = column;
        length = rowDistance;
        break;
      }
      if (rowDistance + this.#rowPrice[row] < length) {
        droppedRow = row;
        length = rowDistance + this.#rowPrice[row];
      }
    }

    this.#rowPrice[root] -= length;
    for (let index = 0; index < reachedCount; index++) {
      const column = reached[index];
      if (index < settledCount && column !== end) {
        this.#columnPrice[column] += length - distance[column];
        this.#rowPrice[this.#rowOfColumn[column]] -= length - distance[column];
      }
      distance[column] = Infinity;
    }
    if (end === NONE) {
      end = this.#columnOfRow[droppedRow];
      this.#columnOfRow[droppedRow] = NONE;
      this.chosen[droppedRow] = NONE;
    }
    while (end !== NONE) {
      const row = this.#viaRow[end];
      const edge = this.#viaEdge[end];
      end = this.#columnOfRow[row];
      this.#match(row, edge);
    }
  }

  #match(row: number, edge: number): void {
    const column = this.#edgeColumn[edge];
    this.#columnOfRow[row] = column;
    this.#rowOfColumn[column] = row;
    this.chosen[row] = this.#edgeLabel[edge];
  }
}
