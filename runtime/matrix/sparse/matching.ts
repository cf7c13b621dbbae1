import { exponentOf, powerOfTwo, scaleFactor } from "../../arithmetic/powers-of-two.js";
import type { Pattern } from "../../types.js";
import { Heap } from "./heap.js";

/** log₂ x to about five decimals, by the series of artanh. It only guides a choice. */
function roughLog2(x: number): number {
  const exponent = Math.max(-1022, Math.min(1022, exponentOf(x)));
  const mantissa = x * powerOfTwo(-exponent);
  const t = (mantissa - 1) / (mantissa + 1);
  const square = t * t;
  return exponent + 2 * Math.LOG2E * t * (1 + square * (1 / 3 + square * (1 / 5 + square / 7)));
}

/** What a row is multiplied by, to bring an entry of this size near to 1. */
export function weightFor(size: number): number {
  return scaleFactor(-roughLog2(size));
}

/**
 * Chooses a greatest entry in each row, the one on the diagonal if there is a tie. If they are finite, not zero, and one in
 * each column, it returns true, and no `Matching` has a greater product.
 */
export function matchRowMaxima(
  { rows, rowStart, column }: Pattern,
  values: Float64Array,
  entry: Int32Array,
  rowOfColumn: Int32Array,
): boolean {
  rowOfColumn.fill(-1);
  for (let i = 0; i < rows; i++) {
    let most = 0;
    for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
      const size = Math.abs(values[p]);
      if (!(size < Infinity)) return false;
      if (size > most || (size === most && column[p] === i)) {
        most = size;
        entry[i] = p;
      }
    }
    if (most === 0 || rowOfColumn[column[entry[i]]] >= 0) return false;
    rowOfColumn[column[entry[i]]] = i;
  }
  return true;
}

/**
 * One entry in each row and column, with the greatest product of absolute values (Duff and Koster 2001), by
 * shortest augmenting paths on the costs −log|a|. The choice depends neither on the order nor on the scales of the rows and
 * columns, and if some order of the rows makes an H-matrix, these entries are its diagonal.
 */
export class Matching {
  /** The chosen entry of each row. */
  readonly entry: Int32Array;
  /** With the rows scaled by these, each chosen entry is about the greatest of its column. */
  readonly rowWeight: Float64Array;
  private readonly pattern: Pattern;
  private readonly cost: Float64Array;
  /** The prices keep cost − rowPrice − columnPrice ≥ 0, with equality at the chosen entries. */
  private readonly rowPrice: Float64Array;
  private readonly columnPrice: Float64Array;
  private readonly rowOfColumn: Int32Array;
  private readonly distance: Float64Array;
  private readonly viaRow: Int32Array;
  private readonly viaEntry: Int32Array;
  private readonly settled: Uint8Array;
  private readonly heap = new Heap();

  constructor(pattern: Pattern) {
    const n = pattern.rows;
    this.pattern = pattern;
    this.entry = new Int32Array(n);
    this.rowWeight = new Float64Array(n);
    this.cost = new Float64Array(pattern.column.length);
    this.rowPrice = new Float64Array(n);
    this.columnPrice = new Float64Array(n);
    this.rowOfColumn = new Int32Array(n);
    this.distance = new Float64Array(n).fill(Infinity);
    this.viaRow = new Int32Array(n);
    this.viaEntry = new Int32Array(n);
    this.settled = new Uint8Array(n);
  }

  /** For finite values. False if every choice holds a zero, so that the matrix is singular. */
  find(values: Float64Array): boolean {
    const { entry, rowPrice, rowWeight } = this;
    this.setPrices(values);
    if (rowPrice.includes(Infinity) || this.columnPrice.includes(Infinity)) return false;
    this.matchGreedily();
    for (let i = 0; i < entry.length; i++) if (entry[i] < 0 && !this.augment(i)) return false;
    for (let i = 0; i < entry.length; i++) rowWeight[i] = scaleFactor(rowPrice[i]);
    return true;
  }

  private setPrices(values: Float64Array): void {
    const { rows, rowStart, column } = this.pattern;
    const { cost, rowPrice, columnPrice } = this;
    columnPrice.fill(Infinity);
    for (let i = 0; i < rows; i++) {
      let least = Infinity;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        cost[p] = values[p] === 0 ? Infinity : -roughLog2(Math.abs(values[p]));
        least = Math.min(least, cost[p]);
      }
      rowPrice[i] = least;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        columnPrice[column[p]] = Math.min(columnPrice[column[p]], cost[p] - least);
      }
    }
  }

  /** Takes the entries that cost nothing, those on the diagonal first. */
  private matchGreedily(): void {
    const { rows, rowStart, column } = this.pattern;
    const { cost, rowPrice, columnPrice, entry, rowOfColumn } = this;
    entry.fill(-1);
    rowOfColumn.fill(-1);
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < rows; i++) {
        for (let p = rowStart[i]; entry[i] < 0 && p < rowStart[i + 1]; p++) {
          const j = column[p];
          if ((pass > 0 || j === i) && rowOfColumn[j] < 0 && cost[p] - rowPrice[i] <= columnPrice[j]) {
            entry[i] = p;
            rowOfColumn[j] = i;
          }
        }
      }
    }
  }

  /** Matches one more row along the cheapest alternating path to a free column (Dijkstra). */
  private augment(root: number): boolean {
    const { rowStart, column } = this.pattern;
    const { cost, rowPrice, columnPrice, entry, rowOfColumn, distance, viaRow, viaEntry, settled, heap } =
      this;
    const reached: number[] = [];
    let free = -1;
    let shortest = Infinity;
    heap.size = 0;
    for (let i = root, base = 0; ;) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const j = column[p];
        const length = base + Math.max(0, cost[p] - rowPrice[i] - columnPrice[j]);
        if (!(length < distance[j] && length < shortest)) continue;
        if (distance[j] === Infinity) reached.push(j);
        distance[j] = length;
        viaRow[j] = i;
        viaEntry[j] = p;
        if (rowOfColumn[j] >= 0) {
          heap.push(j, length);
        } else {
          free = j;
          shortest = length;
        }
      }
      let next = -1;
      while (heap.size > 0 && (next < 0 || settled[next])) next = heap.pop();
      if (next < 0 || settled[next] || distance[next] >= shortest) break;
      settled[next] = 1;
      i = rowOfColumn[next];
      base = distance[next];
    }

    if (free >= 0) rowPrice[root] += shortest;
    for (const j of reached) {
      if (free >= 0 && settled[j]) {
        rowPrice[rowOfColumn[j]] += shortest - distance[j];
        columnPrice[j] -= shortest - distance[j];
      }
      distance[j] = Infinity;
      settled[j] = 0;
    }
    for (let j = free; j >= 0;) {
      const i = viaRow[j];
      const released = i === root ? -1 : column[entry[i]];
      entry[i] = viaEntry[j];
      rowOfColumn[j] = i;
      j = released;
    }
    return free >= 0;
  }
}
