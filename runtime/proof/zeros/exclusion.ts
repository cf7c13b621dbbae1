import { centreOf, excludesZero } from "../../arithmetic/boxes.js";
import type { PackedBox } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "./assert.js";
import { type BoundEquations, type ZeroClaim, isPointBox, isProperBox } from "./claims.js";

/** On the claimed box, equation `row` has one strict sign, or is defined nowhere. */
export interface ExclusionWitness {
  readonly rule: "range exclusion";
  readonly row: number;
}

/** The range test. At a single point it also takes the accurate residual. */
export function excludeByRange(
  equations: BoundEquations,
  box: PackedBox,
  listener?: ProofListener,
): ZeroClaim<"none"> | undefined {
  if (!isProperBox(box)) return undefined;
  const range = new Float64Array(2 * equations.pattern.rows);
  equations.value(box, range);
  const isExcluded =
    excludesZero(range) ||
    (isPointBox(box) && equations.residual(centreOf(box), range) && excludesZero(range));
  return isExcluded
    ? assertZeros("none", box.slice(), exclusionWitness(range), equations, listener)
    : undefined;
}

/** For ranges that exclude 0. */
export function exclusionWitness(range: PackedBox): ExclusionWitness {
  let row = 0;
  while (range[2 * row] <= 0 && range[2 * row + 1] >= 0) row++;
  return { rule: "range exclusion", row };
}
