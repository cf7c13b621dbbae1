// Where to try the rules that need no regular Jacobian: for multiple zeros, kinks and the edge of a domain.
import type { ProofListener } from "../../proof/claim.js";
import type { BoundEquations, ZeroClaim } from "../../proof/zeros/claims.js";
import { proveExactZero } from "../../proof/zeros/exact-zero.js";
import { proveByMiranda } from "../../proof/zeros/miranda.js";
import type { Point } from "../../types.js";

/** Miranda's test evaluates f on every face, so that it costs n times a step. */
export const MIRANDA_ORDER_LIMIT = 16;
const MOST_GROWTH_ROUNDS = 64;
/** How far from the point a sign change still counts as near, for an unknown of size 1. */
const REACH = 1e-3;
/** 2ᵏ + 1, with which Veltkamp's splitting drops the last k bits of a number. */
const SPLITTERS = [0x2001, 0x8000001, 0x2000000001, 0x80000000001];

/** Looks for an exact zero at the point, and at the point rounded to ever fewer bits. */
export function exactZeroNear(
  equations: BoundEquations,
  point: Point,
  listener?: ProofListener,
): ZeroClaim<"exists"> | undefined {
  let zero = proveExactZero(equations, point, listener);
  for (const splitter of SPLITTERS) {
    if (zero) break;
    const rounded = point.map((x) => splitter * x - (splitter * x - x));
    const flushed = rounded.map((x) => (Math.abs(x) < splitter * Number.EPSILON ? 0 : x));
    zero = proveExactZero(equations, rounded, listener) ?? proveExactZero(equations, flushed, listener);
  }
  return zero;
}

/** Grows a box about the point until it passes Miranda's test. */
export function signChangeNear(
  equations: BoundEquations,
  point: Point,
  listener?: ProofListener,
): ZeroClaim<"exists"> | undefined {
  if (point.length > MIRANDA_ORDER_LIMIT) return undefined;
  const reach = point.map((x) => REACH * Math.max(Math.abs(x), 1));
  const radius = point.map((x, j) => Number.EPSILON * Math.max(Math.abs(x), 1e-6 * reach[j]));
  const box = new Float64Array(2 * point.length);
  for (let round = 0; round < MOST_GROWTH_ROUNDS; round++) {
    point.forEach((x, j) => box.set([x - radius[j], x + radius[j]], 2 * j));
    const { zero, unbracketed } = proveByMiranda(equations, box, listener);
    if (!unbracketed.length || unbracketed.some((j) => radius[j] >= reach[j])) return zero;
    for (const j of unbracketed) radius[j] = Math.min(4 * radius[j], reach[j]);
  }
  return undefined;
}
