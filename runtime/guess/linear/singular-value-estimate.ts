import { largest } from "../../arithmetic/boxes.js";
import { normUp } from "../../arithmetic/norms.js";
import { exponentOf, scaleFactor } from "../../arithmetic/powers-of-two.js";
import { type Scaling, createScaling, equilibrate, scaleRows } from "../../matrix/scaling.js";
import type { SparseLu } from "./sparse-lu.js";

/** About the least singular value of the scaled matrix, from above. */
export interface ScaledEstimate {
  readonly scaling: Scaling;
  readonly estimate: number;
}

const ESTIMATE_STEPS = 4;

/** Repeatable numbers in (−1, 1) without a pattern that a matrix could share (Park and Miller). */
function createNoise(): () => number {
  let state = 1;
  return () => (state = (state * 48271) % 2147483647) / 1073741824 - 1;
}

/** Estimates the least singular value of the scaled matrix by inverse iteration. */
function estimateLeast(lu: SparseLu, { row, column }: Scaling): number {
  const x = row.map(createNoise());
  let growth = 1;
  for (let step = 0; step < ESTIMATE_STEPS; step++) {
    const size = normUp(x);
    for (let i = 0; i < x.length; i++) x[i] /= size * row[i];
    lu.solve(x, x);
    for (let j = 0; j < x.length; j++) x[j] = x[j] / column[j] / column[j];
    lu.solveTransposed(x, x);
    for (let i = 0; i < x.length; i++) x[i] /= row[i];
    growth = normUp(x);
  }
  return 1 / Math.sqrt(growth) || 0;
}

/**
 * Scales each unknown by its typical response to a relative change in the rows, which tends to Bauer's optimal scaling.
 * Unlike equilibration, that sees through scales that are bad in the rows and the columns at once.
 */
function scaleByResponse(lu: SparseLu, values: Float64Array): Scaling {
  const { pattern, diagonal } = lu.plan;
  const { rows, rowStart, column } = pattern;
  const noise = createNoise();
  const size = new Float64Array(rows).fill(1);
  const load = new Float64Array(rows);
  const measureRows = (): void => {
    load.fill(0);
    for (let i = 0; i < rows; i++) {
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) load[i] += Math.abs(values[p]) * size[column[p]];
    }
  };
  for (let round = 0; round < 6; round++) {
    measureRows();
    size.fill(0);
    for (let sample = 0; sample < 3; sample++) {
      const x = load.map((value) => value * noise());
      lu.solve(x, x);
      for (let j = 0; j < rows; j++) size[j] += Math.abs(x[j]);
    }
    // Averaging over the neighbours fills the nodes of an oscillating response.
    measureRows();
    for (let i = 0; i < rows; i++) size[column[diagonal[i]]] = load[i] / Math.abs(values[diagonal[i]]);
    const most = largest(size);
    for (let j = 0; j < rows; j++) size[j] /= most;
  }
  const scaling = { row: load, column: size.map((value) => scaleFactor(exponentOf(value))) };
  scaleRows(pattern, values, scaling);
  return scaling;
}

/** Under two scalings, the more promising first. `lu` holds the factors of `values`. */
export function estimateLeastSingularValue(lu: SparseLu, values: Float64Array): ScaledEstimate[] {
  const { pattern } = lu.plan;
  const plain = createScaling(pattern.rows);
  equilibrate(pattern, values, plain);
  const candidates = [plain, scaleByResponse(lu, values)].map((scaling) => ({
    scaling,
    estimate: estimateLeast(lu, scaling),
  }));
  // The plain scaling tends to keep a symmetry, which saves work, so it goes first unless it is clearly worse.
  if (candidates[1].estimate > 16 * candidates[0].estimate) candidates.reverse();
  return candidates;
}
