// Newton's method in floating point. Nothing here proves anything.
import { createApproximateSolver } from "../linear/approximate-solver.js";
import { midpoints } from "../linear/pattern.js";
import type { Equations } from "../system/system.js";
import { isBounded, largest } from "./boxes.js";

const MOST_STEPS = 100;
const MOST_REFINEMENTS = 12;
const LEAST_DAMPING = 1e-12;
/** Full steps that may be taken although no damping helped, which is how a kink is crossed. */
const BLIND_STEPS = 3;
/** A component that moves by less than this share of itself has settled. */
const SETTLED = 1e-9;
/** A step this small beside the point may be the noise of plain evaluation, or of accurate evaluation. */
const PLAIN_NOISE = 1e-6;
const ACCURATE_NOISE = 1e-25;

/** Returns a function that moves a point towards a zero, and tells whether it seems to have arrived. */
export function createPolisher(equations: Equations): (point: Float64Array) => boolean {
  const n = equations.pattern.rows;
  const solver = createApproximateSolver(equations.pattern);
  const jacobian = new Float64Array(equations.pattern.column.length);
  const enclosure = new Float64Array(2 * n);
  const value = new Float64Array(n);
  const step = new Float64Array(n);
  const nextStep = new Float64Array(n);
  const trial = new Float64Array(n);
  let accurate = false;

  function evaluate(x: Float64Array): boolean {
    if (!accurate) equations.approximate(x, value);
    else if (equations.residual(x, enclosure) && isBounded(enclosure)) midpoints(enclosure, value);
    else return false;
    return isBounded(value) && isBounded(x);
  }

  /** The size of a step, less the components that have settled: their noise would hide a far smaller unknown. */
  function unsettled(change: Float64Array, x: Float64Array): number {
    let size = 0;
    for (let i = 0; i < n; i++) {
      if (!(Math.abs(change[i]) <= SETTLED * Math.abs(x[i]))) size = Math.max(size, Math.abs(change[i]));
    }
    return size;
  }

  /** Sets `trial` and `value`, and returns the size of the step that the present factors would take from there. */
  function tryStep(x: Float64Array, damping: number): number {
    for (let i = 0; i < n; i++) {
      const moved = x[i] - damping * step[i];
      // A component that all but cancels is most likely 0, which no relative step would reach.
      trial[i] = accurate && Math.abs(moved) <= SETTLED * Math.abs(x[i]) ? 0 : moved;
    }
    if (!evaluate(trial)) return Infinity;
    solver.solve(value, nextStep);
    return unsettled(nextStep, trial);
  }

  /**
   * Halves the step until the next Newton step is shorter (Deuflhard's natural monotonicity). Unlike a test of
   * the residual, that does not depend on the scale of the equations. Returns the next step's size, or −1.
   */
  function damp(x: Float64Array, size: number): number {
    const isNoise = size <= (accurate ? ACCURATE_NOISE : PLAIN_NOISE) * largest(x);
    for (let damping = 1; damping >= (isNoise ? 1 : LEAST_DAMPING); damping /= 2) {
      const nextSize = tryStep(x, damping);
      if (nextSize <= (1 - damping / 8) * size) return nextSize;
    }
    return -1;
  }

  /** Full steps with the accurate residual and the last factors, for as long as they shrink. */
  function refine(x: Float64Array): void {
    accurate = true;
    if (!evaluate(x)) return;
    solver.solve(value, step);
    let last = Infinity;
    for (let count = 0; count < MOST_REFINEMENTS; count++) {
      let size = 0;
      for (let i = 0; i < n; i++) if (x[i] - step[i] !== x[i]) size = Math.max(size, Math.abs(step[i]));
      if (!(size > 0 && size < last && tryStep(x, 1) < Infinity)) return;
      x.set(trial);
      step.set(nextStep);
      last = size;
    }
  }

  return (x) => {
    const scale = largest(x);
    let size = Infinity;
    let blindSteps = 0;
    accurate = false;
    if (!evaluate(x)) return false;
    for (let count = 0; count < MOST_STEPS && size > 0; count++) {
      equations.approximateJacobian(x, jacobian);
      // At a multiple zero the Jacobian is singular, and yet the point has arrived.
      if (!isBounded(jacobian) || !solver.factor(jacobian)) return largest(value) === 0;
      solver.solve(value, step);
      size = unsettled(step, x);
      if (!(size < Infinity)) return false;
      if (size === 0) break;
      const nextSize = damp(x, size);
      if (nextSize >= 0) {
        x.set(trial);
        size = nextSize;
      } else if (size > PLAIN_NOISE * largest(x) && blindSteps++ < BLIND_STEPS && tryStep(x, 1) < Infinity) {
        x.set(trial);
      } else {
        if (accurate) break;
        accurate = true;
        if (!evaluate(x)) break;
      }
    }
    if (size > PLAIN_NOISE * Math.max(largest(x), scale)) return false;
    refine(x);
    return true;
  };
}
