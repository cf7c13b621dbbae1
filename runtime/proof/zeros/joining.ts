// What follows from claims about overlapping boxes, with no further look at f.
import { disjointAt, hull, intersect, isSubset } from "../../arithmetic/boxes.js";
import type { PackedBox } from "../../types.js";
import { assertReplaced, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { ProofListener } from "../claim.js";
import { assertSolutions, assertZeros } from "./assert.js";
import {
  type BoundEquations,
  type Existence,
  type ProvedSolution,
  type SolutionClaim,
  type ZeroClaim,
  holdsFor,
  isProperBox,
} from "./claims.js";

/** The boxes of the premises lie in that of `sole`, so each of them holds its one zero. */
export interface SameZeroWitness {
  readonly rule: "same zero";
  readonly sole: ZeroClaim<"unique">;
  readonly premises: readonly Existence[];
}

/** The claimed box holds the premise's. */
export interface EnlargementWitness {
  readonly rule: "enlargement";
  readonly premise: ProvedSolution;
}

export interface Settlement {
  /** The only zero that the settled box can hold, which may lie on or over its edge. Missing if it holds none. */
  readonly zero?: ZeroClaim<"unique">;
}

/** Reduces the box in hand to that of a zero, or to nothing. Both must lie where `sole` allows only one zero. */
export function settleBox(
  equations: BoundEquations,
  box: BoxInHand,
  sole: ZeroClaim<"unique">,
  zero: Existence,
): Settlement | undefined {
  if (!holdsFor(sole, equations) || !holdsFor(zero, equations)) return undefined;
  if (!isSubset(box.bounds, sole.box) || !isSubset(zero.box, sole.box)) return undefined;
  const witness: SameZeroWitness = { rule: "same zero", sole, premises: [zero] };
  const isApart = disjointAt(zero.box, beginReduction(box)) >= 0;
  assertReplaced(box, isApart ? [] : [zero.box], witness);
  return isApart ? {} : { zero: assertZeros("unique", zero.box, witness, equations, box.listener) };
}

/**
 * Solutions are one only if `sole` allows no second zero around them. That one lies in all their boxes, to which the box of
 * `sole` thus reduces, and it is clear of the boundary if any of them says so.
 */
export function identifySolutions(
  equations: BoundEquations,
  sole: ZeroClaim<"unique">,
  premises: readonly ProvedSolution[],
  listener?: ProofListener,
): SolutionClaim<"unique"> | undefined {
  if (!premises.length || ![sole, ...premises].every((premise) => holdsFor(premise, equations)))
    return undefined;
  const common = sole.box.slice();
  if (!premises.every(({ box }) => isSubset(box, sole.box) && intersect(common, box))) return undefined;
  const witness: SameZeroWitness = { rule: "same zero", sole, premises: [...premises] };
  listener?.reduced({ before: sole.box, after: [common], witness });
  const { marks } = premises.find((premise) => !premise.marks.boundary) ?? premises[0];
  return assertSolutions("unique", common, witness, marks, equations, listener);
}

/** The hull of a solution's box and any other holds that solution, and perhaps more. */
export function enlargeSolution(
  premise: ProvedSolution,
  other: PackedBox,
  listener?: ProofListener,
): SolutionClaim<"exists"> {
  const box = premise.box.slice();
  if (isProperBox(other)) hull(box, other, box);
  const witness: EnlargementWitness = { rule: "enlargement", premise };
  return assertSolutions(
    "exists",
    box,
    witness,
    premise.marks.boundary ? { boundary: true } : {},
    premise,
    listener,
  );
}
