import type { Point } from "../types.js";
import { largest } from "./boxes.js";
import { sumErrorUp } from "./error-bounds.js";
import { exponentOf, scaleFactor } from "./powers-of-two.js";
import { up } from "./rounding.js";

/** An upper bound of the Euclidean norm. The scaling is exact but for underflow, which the bound of the sum covers. */
export function normUp(x: Point): number {
  const scale = scaleFactor(-exponentOf(largest(x)));
  const sum = x.reduce((total, value) => total + value * scale * (value * scale), 0);
  return up(up(Math.sqrt(up(sum + sumErrorUp(sum, x.length)))) / scale);
}
