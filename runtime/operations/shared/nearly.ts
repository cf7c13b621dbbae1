import type { Applicable } from "./algebra.js";
import { sample } from "./workspace.js";

/** The middle of an enclosure at a point; NaN where the function is undefined. */
export function nearly(enclose: Applicable["enclose"], a: number, b = 0, c = 0): number {
  if (!Number.isFinite(a - b)) return Number.NaN;
  sample[2] = sample[3] = a;
  sample[4] = sample[5] = b;
  sample[6] = sample[7] = c;
  enclose(sample, 0, 2, 4, 6);
  return 0.5 * sample[0] + 0.5 * sample[1];
}
