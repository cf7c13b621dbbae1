// What the parametric Newton test means for the box in hand.
import { disjointAt, intersect, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { Point } from "../../types.js";
import { assertNarrowed, assertReplaced, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";
import { holdsFor } from "../zeros/claims.js";
import { checkConditions } from "../zeros/placement.js";
import type { ParametricNewton, Sheet } from "./parametric-newton.js";
import type { PieceKeeper } from "./piece.js";

/** The premise's candidate holds the box, so the premise's box has all its zeros. */
export interface CoveringWitness extends Witness {
  readonly rule: "covering sheet";
  readonly premise: Sheet;
}

/**
 * Replaces the box by a sheet that has all its zeros, if each zero of that is a solution: so the sheet must lie in the
 * declared box, and meet the side conditions throughout. Otherwise the box is narrowed to the sheet.
 */
export function settleBySheet(system: System, box: BoxInHand, sheet: Sheet, keeper: PieceKeeper): void {
  if (!holdsFor(sheet, system) || !isSubset(box.bounds, sheet.witness.candidate)) return;
  const bounds = beginReduction(box);
  const witness: CoveringWitness = { rule: "covering sheet", premise: sheet };
  const isWhole =
    disjointAt(sheet.box, bounds) < 0 &&
    isSubset(sheet.box, system.innerBox) &&
    checkConditions(system, sheet.box) === "met";
  if (!isWhole) return void assertNarrowed(box, intersect(bounds, sheet.box), witness);
  keeper.addPiece("exists", sheet.box, sheet.witness.over);
  assertReplaced(box, [sheet.box], witness);
}

export interface ParametricStepWitness extends Witness {
  readonly rule: "parametric Newton step";
  readonly solved: Int32Array;
  readonly centre: Point;
}

/** Narrows the box to its image. False if the operator does not apply there. */
export function narrowByNewton(rule: ParametricNewton, box: BoxInHand, centre: Point): boolean {
  if (rule.apply(box.bounds, centre)) return false;
  const witness: ParametricStepWitness | undefined = box.listener && {
    rule: "parametric Newton step",
    solved: rule.split.solved,
    centre: centre.slice(),
  };
  assertNarrowed(box, intersect(beginReduction(box), rule.image), witness);
  return true;
}
