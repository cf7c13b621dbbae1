import type { ReadonlyBox } from "../proof/box-in-hand.js";
import type { PackedBox } from "../types.js";
import type { BoxStore } from "./parts.js";

/** Distant boxes wait for the others only while there are no more than this. */
const MOST_DISTANT = 2000;

/** Packed boxes in one growing array, from the bottom up. */
interface Pile {
  count: number;
  bounds: Float64Array;
}

export interface BoxStackState {
  readonly near: Pile;
  readonly distant: Pile;
}

export function blankStackState(): BoxStackState {
  const pile = (): Pile => ({ count: 0, bounds: new Float64Array(0) });
  return { near: pile(), distant: pile() };
}

/** The store of a depth-first search: last in, first out, except that distant boxes come after the others. */
export class BoxStack implements BoxStore {
  constructor(
    private readonly state: BoxStackState,
    private readonly unknowns: number,
    private readonly isDistant: (box: ReadonlyBox) => boolean,
  ) {}

  get size(): number {
    return this.state.near.count + this.state.distant.count;
  }

  add(box: ReadonlyBox): void {
    const pile = this.isDistant(box) ? this.state.distant : this.state.near;
    const start = box.length * pile.count++;
    if (start + box.length > pile.bounds.length) {
      const larger = new Float64Array(2 * (start + box.length));
      larger.set(pile.bounds);
      pile.bounds = larger;
    }
    pile.bounds.set(box, start);
  }

  remove(into: PackedBox): void {
    const { near, distant } = this.state;
    const pile = near.count > 0 && distant.count <= MOST_DISTANT ? near : distant;
    const start = into.length * --pile.count;
    for (let k = 0; k < into.length; k++) into[k] = pile.bounds[start + k];
  }

  /** The boxes, in an order that builds the same stack again. */
  list(): ReadonlyBox[] {
    const length = 2 * this.unknowns;
    return [this.state.distant, this.state.near].flatMap(({ count, bounds }) =>
      Array.from({ length: count }, (_, i) => bounds.subarray(i * length, (i + 1) * length)),
    );
  }

  clear(): void {
    this.state.near.count = this.state.distant.count = 0;
  }
}
