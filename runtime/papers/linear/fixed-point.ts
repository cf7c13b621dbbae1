import { largest } from "../../arithmetic/boxes.js";
import { PHI } from "../../arithmetic/constants.js";
import { affineImage } from "../../arithmetic/dot-products.js";
import type { PackedMatrix } from "../../matrix/pattern.js";
import type { PackedBox } from "../../types.js";

interface FixedPointSchedule {
  readonly order: "jacobi" | "gauss-seidel";
  readonly maxSteps: number;
  readonly onStep?: (iterate: PackedBox) => void;
}

/** Whether some bound moved by more than rounding would. */
function hasMoved(before: PackedBox, after: PackedBox): boolean {
  const floor = PHI * largest(after);
  return after.some((bound, at) => Math.abs(bound - before[at]) > 2 * PHI * (Math.abs(bound) + floor));
}

/** X ← A·X + b in place, which converges from any start if ρ(|A|) < 1 (Alefeld 2009). Returns the number of steps. */
export function iterateAffineMap(
  { pattern, packed }: PackedMatrix,
  b: PackedBox,
  x: PackedBox,
  { order, maxSteps, onStep }: FixedPointSchedule,
): number {
  const before = new Float64Array(x.length);
  let steps = 0;
  for (let moved = true; moved && steps < maxSteps; steps++) {
    before.set(x);
    affineImage(pattern, packed, order === "jacobi" ? before : x, b, x);
    onStep?.(x);
    moved = hasMoved(before, x);
  }
  return steps;
}
