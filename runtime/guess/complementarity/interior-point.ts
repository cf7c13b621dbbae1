import { largest } from "../../arithmetic/boxes.js";
import type { Point } from "../../types.js";
import { createApproximateSolver } from "../linear/approximate-solver.js";
import { diagonalOf, indicesWhere } from "../../matrix/parts.js";
import { approximateSides, rowScales, type ShiftedLcp } from "./problem.js";

const MAX_STEPS = 80;

interface InteriorIterate {
  readonly x: Point;
  /** The unknowns whose gap to the bound shrank less in the last step than their slack did (Tapia's indicator). */
  readonly support: Uint8Array;
  /** The larger of the mean product and the infeasibility, each as a share of its first value. */
  readonly remaining: number;
}

/**
 * Mehrotra's predictor–corrector method from an infeasible start. If M is positive semidefinite it heads
 * for the relative interior of the solution set, or runs off along a ray if there is no solution.
 * It starts `reach` times as far out as the diagonal of M would put the solution, and stalls if that is much too near.
 */
export function* interiorPath(problem: ShiftedLcp, reach = 10): Generator<InteriorIterate> {
  const { pattern, values, lower } = problem;
  const n = pattern.rows;
  const paired = indicesWhere(n, (i) => lower[i] > -Infinity);
  const diagonal = diagonalOf(pattern);
  const solver = createApproximateSolver(pattern);
  const shifted = values.slice();

  const x = lower.map((bound) => (bound > -Infinity ? bound : 0));
  const unit = rowScales(pattern, values).map(Math.sqrt);
  const size = reach * largest(approximateSides(problem, x).map((slack, i) => slack / unit[i])) || 1;
  const [gap, w, dx, dw, target] = Array.from({ length: 5 }, () => new Float64Array(n));
  for (const i of paired) {
    gap[i] = size / unit[i];
    w[i] = size * unit[i];
    x[i] += gap[i];
  }
  const meanProduct = (t: number): number =>
    paired.reduce((sum, i) => sum + (gap[i] + t * dx[i]) * (w[i] + t * dw[i]), 0) / paired.length;
  /** Newton's direction towards w = Mx + q and gapᵢwᵢ = targetᵢ. Returns the step to the orthant's boundary. */
  const direction = (slack: Point): number => {
    for (let i = 0; i < n; i++) dx[i] = -slack[i];
    for (const i of paired) dx[i] += target[i] / gap[i];
    solver.solve(dx, dx);
    let longest = Infinity;
    for (const i of paired) {
      dw[i] = (target[i] - w[i] * dx[i]) / gap[i] - w[i];
      if (dx[i] < 0) longest = Math.min(longest, -gap[i] / dx[i]);
      if (dw[i] < 0) longest = Math.min(longest, -w[i] / dw[i]);
    }
    return longest;
  };

  let infeasibility = 1;
  for (let step = 0, stalls = 0; step < MAX_STEPS && stalls < 4; step++) {
    for (const i of paired) shifted[diagonal[i]] = values[diagonal[i]] + w[i] / gap[i];
    if (!solver.factor(shifted)) return;
    const slack = approximateSides(problem, x);
    const mean = meanProduct(0);
    target.fill(0);
    const predicted = Math.min(1, direction(slack));
    const ratio = Math.min(1, meanProduct(predicted) / mean);
    for (const i of paired) target[i] = ratio * ratio * ratio * mean - predicted * dx[i] * dw[i];
    const t = Math.min(1, 0.99 * direction(slack));
    if (!(t > 0) || !dx.every(Number.isFinite)) return;
    stalls = t < 0.01 ? stalls + 1 : 0;

    const support = new Uint8Array(n).fill(1);
    infeasibility *= 1 - t;
    const remaining = Math.max(infeasibility, meanProduct(t) / size / size);
    for (let i = 0; i < n; i++) x[i] += t * dx[i];
    for (const i of paired) {
      support[i] = Number(dx[i] / gap[i] > dw[i] / w[i]);
      gap[i] += t * dx[i];
      w[i] += t * dw[i];
    }
    yield { x, support, remaining };
    if (!(remaining * reach * reach > 1e-28)) return;
  }
}
