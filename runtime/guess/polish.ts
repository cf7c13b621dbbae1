// Newton's method in floating point. Nothing here proves anything.
import { createApproximateSolver } from "./linear/approximate-solver.js";
import { midpoints } from "../matrix/pattern.js";
import type { Equations } from "../backends/system.js";
import { isBounded, largest } from "../arithmetic/boxes.js";
import type { PackedBox, Point } from "../types.js";

const MOST_STEPS = 150;
const LEAST_DAMPING = 1e-12;
/** Full steps that may be taken although damping does not help, to cross a kink or leave a local minimum. */
const BLIND_STEPS = 3;
/** A step that leaves more than this share is slow, or has stalled. After so many in a row, something else is tried. */
const SLOW = 0.3;
const STALLED = 0.97;
const PATIENCE = 6;
/** Factors that shrink the step by this much are used again. */
const FAST = 1e-3;
/** With plain evaluation, a component that moves by less than this share of itself has settled. */
const SETTLED = 1e-9;
/** A step this small beside the point may be the noise of plain evaluation, or of accurate evaluation. */
const PLAIN_NOISE = 1e-6;
const ACCURATE_NOISE = 1e-50;
/** Below this the Jacobian has underflowed, as far out on a vanishing tail, and f only seems to be 0. */
const LEAST_NORMAL = 2.2250738585072014e-308;

/**
 * Moves a point towards a zero, by steps `within` a box if one is given, and tells whether it seems to have arrived. It gives
 * undefined if it is still on its way after the most factorisations.
 */
export type Polisher = (point: Point, within?: PackedBox, mostFactorisations?: number) => boolean | undefined;

/** It evaluates f plainly for as long as that makes progress, and then by the accurate residual. */
export function createPolisher(equations: Equations): Polisher {
  const n = equations.pattern.rows;
  const solver = createApproximateSolver(equations.pattern);
  const jacobian = new Float64Array(equations.pattern.column.length);
  const enclosure = new Float64Array(2 * n);
  const value = new Float64Array(n);
  const step = new Float64Array(n);
  const nextStep = new Float64Array(n);
  const trial = new Float64Array(n);
  /** How far the width of the accurate residual leaves each component in doubt. */
  const doubt = new Float64Array(n);
  let accurate = false;
  let bounds: PackedBox | undefined;

  function evaluate(x: Point): boolean {
    if (!accurate) equations.approximate(x, value);
    else if (equations.residual(x, enclosure) && isBounded(enclosure)) midpoints(enclosure, value);
    else return false;
    return isBounded(value) && isBounded(x);
  }

  function factorAt(x: Point): boolean {
    equations.approximateJacobian(x, jacobian);
    return isBounded(jacobian) && largest(jacobian) >= LEAST_NORMAL && solver.factor(jacobian);
  }

  function becomeAccurate(x: Point): boolean {
    accurate = true;
    if (!evaluate(x)) return false;
    for (let i = 0; i < n; i++) doubt[i] = enclosure[2 * i + 1] - enclosure[2 * i];
    solver.solve(doubt, doubt);
    return true;
  }

  /** The size of a step, less the components that have settled: their noise would hide a far smaller unknown. */
  function unsettled(change: Point, x: Point): number {
    let size = 0;
    for (let i = 0; i < n; i++) {
      const bound = accurate
        ? Number.EPSILON * Math.abs(x[i]) + Math.abs(doubt[i])
        : SETTLED * Math.abs(x[i]);
      if (!(Math.abs(change[i]) <= bound)) size = Math.max(size, Math.abs(change[i]));
    }
    return size;
  }

  /** Sets `trial` and `value`, and returns the size of the step that the present factors would take from there. */
  function tryStep(x: Point, damping: number): number {
    for (let i = 0; i < n; i++) {
      const moved = x[i] - damping * step[i];
      // A component that all but cancels is most likely 0, which no relative step would reach.
      trial[i] = accurate && Math.abs(moved) <= SETTLED * Math.abs(x[i]) ? 0 : moved;
      if (bounds) trial[i] = Math.min(Math.max(trial[i], bounds[2 * i]), bounds[2 * i + 1]);
    }
    if (!evaluate(trial)) return Infinity;
    solver.solve(value, nextStep);
    return unsettled(nextStep, trial);
  }

  /**
   * Halves the step until the next Newton step is shorter (Deuflhard's natural monotonicity), and takes it. Unlike a
   * test of the residual, that does not depend on the scale of the equations. Returns the ratio of the two, or ∞.
   */
  function advance(x: Point, size: number, leastDamping: number): number {
    for (let damping = 1; damping >= leastDamping && damping > 0; damping /= 2) {
      const ratio = tryStep(x, damping) / size;
      if (!(ratio <= 1 - damping / 8)) continue;
      x.set(trial);
      return ratio;
    }
    return Infinity;
  }

  /** Goes on in the direction of `step` by ever longer strides, short of overshooting: Newton crawls down an exponential. */
  function stride(x: Point): void {
    let size = Infinity;
    for (let length = 1; ; length *= 2) {
      const nextSize = tryStep(x, length);
      // A next step of 0 is more likely an underflow than a zero.
      if (!(nextSize > 0 && nextSize < size && keepsDirection(step, nextStep))) break;
      x.set(trial);
      size = nextSize;
    }
    evaluate(x);
  }

  return (x, within, factorisations = Infinity) => {
    bounds = within;
    const scale = largest(x);
    let size = Infinity;
    let blindSteps = 0;
    let slowSteps = 0;
    let stalledSteps = 0;
    let reuse = false;
    let hasNextStep = false;
    accurate = false;
    if (!evaluate(x)) return false;
    for (let count = 0; count < MOST_STEPS; count++) {
      if (!reuse && factorisations-- === 0) return undefined;
      // At a multiple zero the Jacobian is singular, and yet the point has arrived.
      if (!reuse && !factorAt(x))
        return accurate || (equations.residual(x, enclosure) && largest(enclosure) === 0);
      // A step that was taken has already found the next one with the same factors.
      if (hasNextStep) step.set(nextStep);
      else solver.solve(value, step);
      size = unsettled(step, x);
      if (!(size < Infinity)) return false;
      const isSmall = size <= PLAIN_NOISE * largest(x);
      const isNoise = accurate ? size <= ACCURATE_NOISE * largest(x) : isSmall;
      // Where f is flat, the step can be absurdly long.
      const leastDamping = reuse || isNoise ? 1 : LEAST_DAMPING * Math.min(1, (1 + largest(x)) / size);
      const ratio: number = size > 0 && stalledSteps < PATIENCE ? advance(x, size, leastDamping) : Infinity;
      stalledSteps = ratio > STALLED && ratio < Infinity ? stalledSteps + 1 : 0;
      slowSteps = ratio > SLOW && ratio < 0.5 ? slowSteps + 1 : 0;
      hasNextStep = ratio <= FAST;
      if (ratio < Infinity) {
        reuse = ratio <= FAST;
        if (slowSteps >= PATIENCE) stride(x);
      } else if (reuse && !isNoise) {
        reuse = false;
        evaluate(x);
      } else if (!isSmall && blindSteps++ < BLIND_STEPS && tryStep(x, 1) < Infinity) {
        x.set(trial);
      } else if (isSmall && !accurate && becomeAccurate(x)) {
        reuse = true;
      } else {
        // The last step moves a settled point to the nearest doubles.
        if (size === 0 && accurate && largest(step) > 0 && tryStep(x, 1) === 0) x.set(trial);
        break;
      }
    }
    return size <= PLAIN_NOISE * Math.max(largest(x), scale);
  };
}

function keepsDirection(step: Point, nextStep: Point): boolean {
  for (let i = 0; i < step.length; i++) if (!(nextStep[i] * step[i] >= 0)) return false;
  return true;
}
