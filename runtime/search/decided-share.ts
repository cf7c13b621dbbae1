import type { System } from "../backends/system.js";
import type { Box } from "../types.js";

/** The share of the declared box's volume that is not pending. An unbounded side is measured by x / (1 + |x|). */
export function decidedShare(system: Pick<System, "box">, pending: readonly Box[]): number {
  const squash = (x: number): number => (Number.isFinite(x) ? x / (1 + Math.abs(x)) : Math.sign(x));
  const volume = (box: Box): number =>
    box.reduce((product, [lower, upper], j) => {
      const [from, to] = system.box.subarray(2 * j, 2 * j + 2);
      const share =
        to - from < Infinity
          ? (upper - lower) / (to - from)
          : (squash(upper) - squash(lower)) / (squash(to) - squash(from));
      return product * (share >= 0 ? share : 1);
    }, 1);
  return Math.max(0, 1 - pending.reduce((total, box) => total + volume(box), 0));
}
