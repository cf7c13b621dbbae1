// Proofs of existence that need no regular Jacobian: for multiple zeros, kinks and the edge of a domain.
import { pointBox } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import { isBounded, largest } from "../../arithmetic/boxes.js";

/** Miranda's test evaluates f on every face, so that it costs n times a step. */
export const MIRANDA_ORDER_LIMIT = 16;
const MOST_GROWTH_ROUNDS = 64;
/** How far from the point a sign change still counts as near, for an unknown of size 1. */
const REACH = 1e-3;
/** 2ᵏ + 1, with which Veltkamp's splitting drops the last k bits of a number. */
const SPLITTERS = [0x2001, 0x8000001, 0x2000000001, 0x80000000001];

/** Whether f vanishes exactly, for every value of the parameters. */
export function isExactZero(equations: Equations, point: Float64Array): boolean {
  const value = new Float64Array(2 * equations.pattern.rows);
  return equations.residual(point, value) && largest(value) === 0;
}

/** Looks for an exact zero at the point, and at the point rounded to ever fewer bits. Returns it as a box. */
export function exactZeroNear(equations: Equations, point: Float64Array): Float64Array | null {
  if (isExactZero(equations, point)) return pointBox(point);
  for (const splitter of SPLITTERS) {
    const rounded = point.map((x) => splitter * x - (splitter * x - x));
    const flushed = rounded.map((x) => (Math.abs(x) < splitter * Number.EPSILON ? 0 : x));
    for (const candidate of [rounded, flushed]) {
      if (isBounded(candidate) && isExactZero(equations, candidate)) return pointBox(candidate);
    }
  }
  return null;
}

/**
 * The unknowns for which no equation has strictly opposite signs on the two faces of the box, or null if f may be
 * discontinuous. If there are none, the box holds a zero (Miranda): two pairs of faces share their edges, so no equation
 * can serve two unknowns.
 */
export function unbracketed(equations: Equations, box: Float64Array): number[] | null {
  const n = equations.pattern.rows;
  const below = new Float64Array(2 * n);
  const above = new Float64Array(2 * n);
  if (!isBounded(box) || !equations.value(box, below)) return null;
  const face = box.slice();
  const valueOnFace = (j: number, at: number, out: Float64Array): boolean => {
    face.fill(at, 2 * j, 2 * j + 2);
    return n === 1 ? equations.residual(face.subarray(1), out) : equations.value(face, out);
  };
  const missing: number[] = [];
  for (let j = 0; j < n; j++) {
    let changes = false;
    if (valueOnFace(j, box[2 * j], below) && valueOnFace(j, box[2 * j + 1], above)) {
      for (let k = 0; k < 2 * n; k += 2) {
        changes ||= (below[k + 1] < 0 && above[k] > 0) || (below[k] > 0 && above[k + 1] < 0);
      }
    }
    if (!changes) missing.push(j);
    face.set(box);
  }
  return missing;
}

/** Grows a box about the point until it passes Miranda's test. */
export function signChangeNear(equations: Equations, point: Float64Array): Float64Array | null {
  if (point.length > MIRANDA_ORDER_LIMIT) return null;
  const reach = point.map((x) => REACH * Math.max(Math.abs(x), 1));
  const radius = point.map((x, j) => Number.EPSILON * Math.max(Math.abs(x), 1e-6 * reach[j]));
  const box = new Float64Array(2 * point.length);
  for (let round = 0; round < MOST_GROWTH_ROUNDS; round++) {
    point.forEach((x, j) => box.set([x - radius[j], x + radius[j]], 2 * j));
    const missing = unbracketed(equations, box);
    if (!missing || missing.some((j) => radius[j] >= reach[j])) return null;
    if (missing.length === 0) return box;
    for (const j of missing) radius[j] = Math.min(4 * radius[j], reach[j]);
  }
  return null;
}
