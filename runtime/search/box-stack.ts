import { unpack } from "../arithmetic/packed.js";
import type { Box } from "../types.js";

/** Packed boxes in one growing array. */
export class BoxStack {
  length = 0;
  private bounds: Float64Array;

  constructor(private readonly size: number) {
    this.bounds = new Float64Array(4 * size);
  }

  push(box: Float64Array): void {
    if ((this.length + 1) * this.size > this.bounds.length) {
      const larger = new Float64Array(2 * this.bounds.length);
      larger.set(this.bounds);
      this.bounds = larger;
    }
    this.bounds.set(box, this.size * this.length++);
  }

  pop(into: Float64Array): void {
    const start = this.size * --this.length;
    for (let k = 0; k < this.size; k++) into[k] = this.bounds[start + k];
  }

  /** Empties the stack, and gives its boxes from the bottom up. */
  drain(): Box[] {
    const { bounds, size, length } = this;
    this.length = 0;
    return Array.from({ length }, (_, i) => unpack(bounds.subarray(i * size, (i + 1) * size)));
  }
}
