import type { ReadonlyBox } from "../proof/box-in-hand.js";
import type { PackedBox } from "../types.js";
import type { BoxStore } from "./parts.js";

/** Packed boxes in one array, from `first` up to `end`. */
export interface BoxQueueState {
  first: number;
  end: number;
  bounds: Float64Array;
}

export function blankQueueState(): BoxQueueState {
  return { first: 0, end: 0, bounds: new Float64Array(0) };
}

/** The store of a breadth-first search, which is equally far everywhere whenever it is stopped. */
export class BoxQueue implements BoxStore {
  constructor(
    private readonly state: BoxQueueState,
    private readonly unknowns: number,
  ) {}

  get size(): number {
    return (this.state.end - this.state.first) / (2 * this.unknowns);
  }

  add(box: ReadonlyBox): void {
    const { state } = this;
    if (state.end + box.length > state.bounds.length) {
      const waiting = state.bounds.subarray(state.first, state.end);
      state.bounds = new Float64Array(2 * waiting.length + 64 * box.length);
      state.bounds.set(waiting);
      state.first = 0;
      state.end = waiting.length;
    }
    for (let k = 0; k < box.length; k++) state.bounds[state.end++] = box[k];
  }

  remove(into: PackedBox): void {
    const { state } = this;
    for (let k = 0; k < into.length; k++) into[k] = state.bounds[state.first++];
  }

  /** The boxes, with the next one last. */
  list(): ReadonlyBox[] {
    const { bounds, end } = this.state;
    const length = 2 * this.unknowns;
    return Array.from({ length: this.size }, (_, i) =>
      bounds.subarray(end - (i + 1) * length, end - i * length),
    );
  }

  clear(): void {
    this.state.first = this.state.end = 0;
  }
}
