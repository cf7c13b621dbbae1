import { largest } from "../../arithmetic/boxes.js";
import type { Point } from "../../types.js";
import { createApproximateSolver } from "../linear/approximate-solver.js";
import { expandPoint, fullPattern } from "../../matrix/pattern.js";
import { approximateSides, type ShiftedLcp } from "./problem.js";

const MAX_STEPS = 40;

/**
 * Levenberg–Marquardt steps on the Fischer–Burmeister form, whose square is smooth. Unlike pivoting it needs no
 * nonsingular submatrix and never cycles, but it may end in a local minimum. `start` has entries near 1.
 */
export function descendOnMerit(problem: ShiftedLcp, start: Point): Point | null {
  const n = start.length;
  const M = new Float64Array(n * n);
  expandPoint(problem.pattern, problem.values, M);
  const rowSize = start.map((_, i) => largest(M.subarray(i * n, (i + 1) * n)) || 1);
  const size = largest(problem.q.map((value, i) => value / rowSize[i])) || 1;
  const evaluate = (x: Point): { x: Point; w: Point; f: Point; merit: number } => {
    const w = approximateSides(problem, x).map((value, i) => value / rowSize[i]);
    const f = x.map((value, i) => value + w[i] - Math.sqrt(value * value + w[i] * w[i]));
    return { x, w, f, merit: f.reduce((sum, value) => sum + value * value, 0) };
  };

  const solver = createApproximateSolver(fullPattern(n));
  const normal = new Float64Array(n * n);
  const [row, step] = [new Float64Array(n), new Float64Array(n)];
  let here = evaluate(start.map((value) => value * size));
  for (let count = 0, damping = 0.1; count < MAX_STEPS && here.merit > 1e-16 * size * size; count++) {
    const { x, w, f, merit } = here;
    normal.fill(0);
    step.fill(0);
    for (let i = 0; i < n; i++) {
      const length = x[i] + w[i] - f[i] || 1;
      for (let j = 0; j < n; j++) row[j] = ((1 - w[i] / length) * M[i * n + j]) / rowSize[i];
      row[i] += 1 - x[i] / length;
      for (let j = 0; j < n; j++) {
        step[j] -= row[j] * f[i];
        if (row[j] !== 0) for (let k = 0; k < n; k++) normal[j * n + k] += row[j] * row[k];
      }
      normal[i * n + i] += damping;
    }
    if (!solver.factor(normal)) return null;
    solver.solve(step, step);
    const there = evaluate(x.map((value, i) => value + step[i]));
    damping *= there.merit < merit ? 0.25 : 8;
    if (there.merit < merit) here = there;
    if (Math.abs(merit - there.merit) < 1e-3 * merit) break;
  }
  return here.x;
}
