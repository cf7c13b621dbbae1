import { unpackTable, type PackedTable } from "./tables.js";

/** Operands in the order of a listing, each with its loop. */
export interface Listing {
  readonly loops: Int32Array;
  readonly operands: Int32Array;
}

/** A program's loops. The turns of a loop count through all the turns of those around it, innermost fastest. */
export class LoopTree {
  readonly parent: number[] = [0];
  /** How many loops lie around each. */
  readonly depth: number[] = [-1];
  /** Its turns in one turn of its parent. */
  readonly turns: number[] = [1];
  /** Its turns in all. */
  readonly size: number[] = [1];

  constructor(packed: PackedTable) {
    const table = unpackTable(packed);
    for (let k = 0; k < table.length; k += 2) {
      this.parent.push(table[k]);
      this.depth.push(this.depth[table[k]] + 1);
      this.turns.push(table[k + 1]);
      this.size.push(this.size[table[k]] * table[k + 1]);
    }
  }

  /** Whether `inner` is `outer`, or lies within it. */
  holds(outer: number, inner: number): boolean {
    while (this.depth[inner] > this.depth[outer]) inner = this.parent[inner];
    return inner === outer;
  }

  /** The turn of a loop that holds `inner`, during a turn of that. */
  turnOf(outer: number, inner: number, turn: number): number {
    return outer === inner ? turn : Math.floor(turn / (this.size[inner] / this.size[outer]));
  }

  /** Σ counter·step over the loop's nest, with the steps from `steps[from]` on, outermost first. */
  displacement(loop: number, turn: number, steps: ArrayLike<number>, from: number): number {
    let sum = 0;
    for (; this.parent[loop] > 0; loop = this.parent[loop]) {
      const counter = turn % this.turns[loop];
      sum += counter * steps[from + this.depth[loop]];
      turn = (turn - counter) / this.turns[loop];
    }
    return sum + turn * steps[from];
  }

  /** How many items a listing has once its loops have run. */
  count(loops: Int32Array): number {
    let count = 0;
    for (let i = 0; i < loops.length; i++) count += this.size[loops[i]];
    return count;
  }

  /** Runs a listing's loops, and gives what `valueOf` makes of each item in each turn. */
  unroll(loops: Int32Array, valueOf: (item: number, loop: number, turn: number) => number): Int32Array {
    const values = new Int32Array(this.count(loops));
    let next = 0;
    const runTurn = (loop: number, turn: number, first: number): number => {
      let item = first;
      while (item < loops.length && this.holds(loop, loops[item])) {
        let inner = loops[item];
        if (inner === loop) {
          values[next++] = valueOf(item++, loop, turn);
          continue;
        }
        while (this.parent[inner] !== loop) inner = this.parent[inner];
        const [from, turns] = [item, this.turns[inner]];
        for (let counter = 0; counter < turns; counter++) item = runTurn(inner, turn * turns + counter, from);
      }
      return item;
    };
    runTurn(0, 0, 0);
    return values;
  }
}
