import type { System } from "../../backends/system.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import { excludeByConditions } from "../zeros/placement.js";

/** Propagation takes g < 0 for g ≤ 0, and so keeps the boxes on which g ≥ 0. True if the box is one, and is discarded. */
export function excludeStrictly(system: System, box: BoxInHand): boolean {
  const none = system.conditions?.strict.includes(1) && excludeByConditions(system, box.bounds);
  if (!none) return false;
  beginReduction(box);
  return !assertNarrowed(box, false, none.witness);
}
