import type { ReadonlyBox } from "../proof/box-in-hand.js";
import type { PackedBox } from "../types.js";
import type { BoxStore } from "./parts.js";

export interface BoxHeapState {
  size: number;
  /** How many boxes have been added. */
  added: number;
  /** The offsets of the records: first a heap of those in use, and then the free ones. */
  offsets: Int32Array;
  /** Each record is a packed box, and then the count at which it was added. */
  records: Float64Array;
}

export function blankHeapState(): BoxHeapState {
  return { size: 0, added: 0, offsets: new Int32Array(0), records: new Float64Array(0) };
}

/** The store of a best-first search. It gives the box whose last side begins lowest, and of equals the oldest. */
export class BoxHeap implements BoxStore {
  private readonly length: number;

  constructor(
    private readonly state: BoxHeapState,
    sides: number,
  ) {
    this.length = 2 * sides;
  }

  get size(): number {
    return this.state.size;
  }

  add(box: ReadonlyBox): void {
    const { state } = this;
    if (state.size === state.offsets.length) this.grow();
    const { offsets, records } = state;
    let at = state.size++;
    const offset = offsets[at];
    records.set(box, offset);
    records[offset + this.length] = state.added++;
    for (; at > 0 && this.precedes(offset, offsets[(at - 1) >> 1]); at = (at - 1) >> 1)
      offsets[at] = offsets[(at - 1) >> 1];
    offsets[at] = offset;
  }

  remove(into: PackedBox): void {
    const { offsets, records } = this.state;
    const size = --this.state.size;
    const first = offsets[0];
    const last = offsets[size];
    for (let k = 0; k < into.length; k++) into[k] = records[first + k];
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && this.precedes(offsets[child + 1], offsets[child])) child++;
      if (!this.precedes(offsets[child], last)) break;
      offsets[at] = offsets[child];
      at = child;
    }
    offsets[at] = last;
    offsets[size] = first;
  }

  /** The boxes, roughly with the next ones last. */
  list(): ReadonlyBox[] {
    const { offsets, records, size } = this.state;
    return Array.from(offsets.subarray(0, size), (at) => records.subarray(at, at + this.length)).reverse();
  }

  clear(): void {
    this.state.size = 0;
  }

  private precedes(a: number, b: number): boolean {
    const { records } = this.state;
    const key = this.length - 2;
    if (records[a + key] !== records[b + key]) return records[a + key] < records[b + key];
    return records[a + key + 2] < records[b + key + 2];
  }

  private grow(): void {
    const { state } = this;
    const { offsets, records, size } = state;
    state.offsets = new Int32Array(2 * size + 64);
    state.offsets.set(offsets);
    for (let at = size; at < state.offsets.length; at++) state.offsets[at] = at * (this.length + 1);
    state.records = new Float64Array(state.offsets.length * (this.length + 1));
    state.records.set(records);
  }
}
