// From zeros of f to solutions. Only side conditions can deny that a zero is one; the declared region is where to search.
import { ballOutward, centreOf, disjointAt, isSubset, largest } from "../../arithmetic/boxes.js";
import { midpoint } from "../../arithmetic/measures.js";
import { pairs, type PairMethods } from "../../backends/pair-methods.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { ProofListener } from "../claim.js";
import { assertSolutions } from "./assert.js";
import {
  type Existence,
  type PlacementMarks,
  type SolutionClaim,
  holdsFor,
  isPointBox,
  isProperBox,
} from "./claims.js";
import type { ZeroFailure } from "./failure.js";
import { hasWideParameters } from "./parameters.js";

/** A move of this share of an unknown leaves it just outside a side condition, at worst. */
const JUST_OUTSIDE = 1e-9;
/** More than the margin that inflation leaves about an exact 0. */
const LEAST_MOVE = 1e-280;

/** Where solutions are sought. A `System` has one of its own. */
export interface DeclaredRegion {
  /** Rounded outward: what lies outside it is surely outside. */
  readonly box: PackedBox;
  /** Rounded inward: what lies in it is surely inside. */
  readonly innerBox: PackedBox;
  /** The system's angles, if the region goes all round their circles. */
  readonly angles?: readonly number[];
}

/** The region's outer box in every turn of its angles. */
export function inAllTurns({ box, angles }: DeclaredRegion): PackedBox {
  if (!angles?.length) return box;
  const all = box.slice();
  for (const j of angles) all.set([-Infinity, Infinity], 2 * j);
  return all;
}

/** The side conditions hold at the premise's zero, or all but hold where the claim is marked `boundary`. */
export interface PlacementWitness {
  readonly rule: "placement";
  readonly premise: Existence;
}

/** No point of the claimed box meets this side condition, counted from 0. */
export interface FailedConditionWitness {
  readonly rule: "failed condition";
  readonly condition: number;
}

export type Placement<Zero extends Existence = Existence> =
  | { readonly kind: "solution"; readonly claim: SolutionClaim<Zero["status"]> }
  | { readonly kind: "violated"; readonly claim: SolutionClaim<"none">; readonly failure: ZeroFailure }
  | { readonly kind: "undecided"; readonly failure: ZeroFailure };

/** Whether a zero of f is a solution, and where it lies. The claim is about the zero's own box. */
export function placeZero<Zero extends Existence>(
  system: System,
  declared: DeclaredRegion,
  zero: Zero,
  listener?: ProofListener,
): Placement<Zero> {
  return placeZeroBy(pairs.methods?.confines, system, declared, zero, listener);
}

/** The same for the solver of `perp` rows itself. If that read `pairs`, it would keep itself in every bundle. */
export function placeZeroBy<Zero extends Existence>(
  confines: PairMethods["confines"] | undefined,
  system: System,
  declared: DeclaredRegion,
  zero: Zero,
  listener?: ProofListener,
): Placement<Zero> {
  if (!holdsFor(zero, system)) return { kind: "undecided", failure: { cause: "wide parameters" } };
  const { box } = zero;
  const conditions = isKnownToMeet(zero) ? "met" : checkConditions(system, box);
  if (typeof conditions === "object") {
    if (conditions.cause !== "failed condition") return { kind: "undecided", failure: conditions };
    return {
      kind: "violated",
      claim: claimFailed(system, box, conditions.condition, listener),
      failure: conditions,
    };
  }
  const marks: PlacementMarks = {};
  const { liesInside } = zero.witness as { liesInside?: boolean };
  const isInside =
    isSubset(box, declared.innerBox) ||
    (liesInside && declared.innerBox === system.innerBox) ||
    (system.complementarity && confines?.(system, declared, box));
  if (conditions !== "met" || !isInside) marks.boundary = true;
  if (disjointAt(box, inAllTurns(declared)) >= 0) marks.outside = true;
  const witness: PlacementWitness = { rule: "placement", premise: zero };
  return { kind: "solution", claim: assertSolutions(zero.status, box, witness, marks, system, listener) };
}

/** A rule that has followed the side conditions along with its zero says so. The only zero of a box around that one is the same. */
function isKnownToMeet({ status, box, witness }: Existence): boolean {
  const { meetsConditions, premise } = witness as { meetsConditions?: boolean; premise?: Existence };
  return (
    meetsConditions ??
    (status === "unique" && !!premise && isSubset(premise.box, box) && isKnownToMeet(premise))
  );
}

/** Claims that a box holds no solution, if none of its points meets some side condition. */
export function excludeByConditions(
  system: System,
  box: PackedBox,
  listener?: ProofListener,
): SolutionClaim<"none"> | undefined {
  const condition = isProperBox(box) ? firstViolated(conditionsOn(system, box).g) : -1;
  return condition < 0 ? undefined : claimFailed(system, box.slice(), condition, listener);
}

/** Propagation takes g < 0 for g ≤ 0, and so keeps the boxes on which g ≥ 0. True if the box is one, and is discarded. */
export function excludeStrictly(system: System, box: BoxInHand): boolean {
  const none = system.conditions?.strict.includes(1) && excludeByConditions(system, box.bounds);
  if (!none) return false;
  beginReduction(box);
  return !assertNarrowed(box, false, none.witness);
}

/** How the points of a box stand to the side conditions. */
export function checkConditions(system: System, box: PackedBox): "met" | "all but met" | ZeroFailure {
  const { g, defined } = conditionsOn(system, box);
  const violated = firstViolated(g);
  if (violated >= 0) return { cause: "failed condition", condition: violated };
  if (!defined) return { cause: "undefined condition" };
  if (g.every((bound) => bound <= 0)) return "met";
  const doubtful = firstFarOutside(system, box, g);
  return doubtful < 0 ? "all but met" : { cause: "doubtful condition", condition: doubtful };
}

function claimFailed(
  system: System,
  box: PackedBox,
  condition: number,
  listener?: ProofListener,
): SolutionClaim<"none"> {
  const witness: FailedConditionWitness = { rule: "failed condition", condition };
  return assertSolutions("none", box, witness, {}, system, listener);
}

function firstViolated(g: PackedBox): number {
  for (let k = 0; k < g.length; k += 2) {
    if (g[k] > 0 || (Number.isNaN(g[k]) && Number.isNaN(g[k + 1]))) return k / 2;
  }
  return -1;
}

/** Encloses g of g(x) ≤ 0. At a single point, the accurate residual can show that a condition holds with equality. */
function conditionsOn({ conditions }: System, box: PackedBox): { g: PackedBox; defined: boolean } {
  const g = new Float64Array(2 * (conditions?.pattern.rows ?? 0));
  if (!conditions) return { g, defined: true };
  const defined = conditions.value(box, g);
  const tight = g.slice();
  if (defined && isPointBox(box) && conditions.residual(centreOf(box), tight)) g.set(tight);
  // A strict condition fails at 0, so there a bound of 0 counts as positive. Only its sign is ever used in a proof.
  for (let k = 0; k < g.length; k++) if (g[k] === 0 && conditions.strict[k >> 1]) g[k] = Number.MIN_VALUE;
  return { g, defined };
}

/**
 * The first condition that may fail by more than a tiny move of each unknown changes it, or −1. That change is taken
 * at one value of the parameters: a condition that fails for some of their values is not one on a boundary.
 * An enclosure overstates the change, and a jump or kink may only add to g. So unless the failure is itself tiny, the
 * condition must hold on the whole box after such a move.
 */
function firstFarOutside(system: System, zero: PackedBox, g: PackedBox): number {
  const { parameters } = system;
  const wide = hasWideParameters(system);
  const size = Math.min(1, largest(zero));
  const floor = wide ? Number.EPSILON * size + LEAST_MOVE : JUST_OUTSIDE * size + Number.EPSILON;
  const centre = centreOf(zero);
  const moves = centre.map((x) => JUST_OUTSIDE * Math.abs(x) + floor);
  const member = wide
    ? system.with(parameters.map((_, k) => midpoint(parameters[k & ~1], parameters[k | 1])))
    : system;
  const nearby = new Float64Array(g.length);
  member.conditions?.value(ballOutward(centre, moves), nearby);
  const afterMoves = [-1, 1].map((way) => {
    // The moves are unequal, so that they do not cancel in x − y.
    const moved = zero.map((end, k) => end + (way * moves[k >> 1]) / Math.sqrt(1 + (k >> 1)));
    return conditionsOn(system, moved).g;
  });
  for (let k = 0; k < g.length; k += 2) {
    const change = nearby[k + 1] - nearby[k];
    const failure = g[k + 1];
    const isMetNearby = afterMoves.some((moved) => moved[k + 1] <= 0);
    if (!(failure <= (change < Infinity ? change : 0) && (failure <= JUST_OUTSIDE || isMetNearby)))
      return k / 2;
  }
  return -1;
}
