// Alefeld and Wang 2005.
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { midpoint } from "../../arithmetic/measures.js";
import { pack, pointBox, toInterval, unpack } from "../../arithmetic/packed.js";
import { addDown, addUp, mulDown, mulUp, subDown, subUp } from "../../arithmetic/rounding.js";
import { createComparisonSolver } from "../../proof/linear/comparison.js";
import { sumErrorUp } from "../../arithmetic/error-bounds.js";
import { isBounded, isSubset } from "../../arithmetic/boxes.js";
import type { Box, IntervalLike, Pattern, Verdict } from "../../types.js";
import { readNumbers } from "../../questions/lcp/input.js";
import { diagonalOf } from "../../matrix/parts.js";
import { type GammaProblem, readGammaProblem } from "./almost-linear.js";

/**
 * Γ = max(0, z − Δ·l(z) + (I − Δ·l′(X))(X − z)), which holds every solution in X; and Γ ⊆ X proves one.
 * Null if l may be undefined on X. By default z is the midpoint, and Δ inverts the greatest diagonal of l′(X).
 */
export function gammaOperator(
  problem: GammaProblem,
  box: readonly IntervalLike[],
  options: { centre?: ArrayLike<number>; delta?: ArrayLike<number> } = {},
): Box | null {
  const { l } = readGammaProblem(problem);
  const n = l.pattern.rows;
  if (!Array.isArray(box) || box.length !== n) throw new InputError(`box: expected ${n} intervals`);
  const X = pack(box.map((each, i) => toInterval(each, `box[${i}]`)));
  if (!isBounded(X)) throw new InputError("box: expected finite bounds");
  const z = options.centre ? readNumbers(options.centre, "centre", n) : middleOf(X);
  if (!isSubset(pointBox(z), X)) throw new InputError("centre: it must lie in the box");
  const given = options.delta && readNumbers(options.delta, "delta", n);
  if (given?.some((factor) => factor <= 0)) throw new InputError("delta: expected positive numbers");
  const [atZ, jacobian] = [l.residual(z), l.jacobian(X)];
  if (!atZ || !jacobian) return null;
  const delta = given ?? reciprocals(jacobian, diagonalOf(l.pattern));
  return unpack(gamma(l.pattern, jacobian, atZ, delta, z, X));
}

export interface GammaOptions {
  /** I keeps both bounds of Φ′ from the first box, II renews the upper one, and III, the default, both. */
  method?: "I" | "II" | "III";
  /** Stop once every radius is below this. The default is 1e-10. */
  tolerance?: number;
  /** The default is 20,000. */
  maxSteps?: number;
  /** For I and II, a smaller lower bound of Φ′ than its enclosure gives, such as 0. */
  leastDerivative?: number;
  /** Called after each step, counted from 1, with the greatest radius. */
  onStep?: (step: number, radius: number) => void;
}

export interface GammaResult extends Verdict {
  status: "unique" | "unknown";
  /** The starting box [0, r]. */
  start: Box | null;
  steps: number;
  /** Whether the tolerance was reached. The box holds the solution either way. */
  converged: boolean;
}

/**
 * If M = D − B is an H-matrix with a positive diagonal and Φ is increasing, there is exactly one solution, and it
 * lies in [0, r] with (D − |B|)r = max(0, −Φ(0)). Proves those hypotheses, then iterates X ← Γ ∩ X.
 */
export function gammaIteration(problem: GammaProblem, options: GammaOptions = {}): GammaResult {
  const {
    method = "III",
    tolerance = 1e-10,
    maxSteps = 20_000,
    leastDerivative = Infinity,
    onStep,
  } = options;
  if (!["I", "II", "III"].includes(method)) throw new InputError('method: expected "I", "II" or "III"');
  if (!(tolerance >= 0)) throw new InputError("tolerance: expected a number, 0 or more");
  if (!Number.isInteger(maxSteps) || maxSteps < 0) throw new InputError("maxSteps: expected a whole number");
  if (!(leastDerivative > -Infinity)) throw new InputError("leastDerivative: expected a number");
  const { l, linearPart } = readGammaProblem(problem);
  const { pattern } = l;
  const diagonal = diagonalOf(pattern);
  const refuse = (reason: string): GammaResult => ({
    version: 1,
    status: "unknown",
    box: null,
    reason,
    start: null,
    steps: 0,
    converged: false,
  });

  const M = linearPart();
  if (typeof M === "string") return refuse(M);
  const comparison = createComparisonSolver(pattern, createLinearGuesses());
  if (!diagonal.every((k) => M[2 * k] > 0) || !comparison.prove(M))
    return refuse("M is not proved an H-matrix with a positive diagonal");
  const r = new Float64Array(pattern.rows);
  const atZero = l.residual(r);
  const deficit = atZero && r.map((_, i) => Math.max(0, -atZero[2 * i]));
  if (!deficit || !comparison.bound(deficit, r)) return refuse("the starting box overflows");
  const box = pointBox(r).map((end, k) => (k & 1 ? end : 0));
  const start = unpack(box);

  const bounds = l.jacobian(box)?.slice();
  if (!bounds) return refuse("Φ may be undefined on the starting box");
  for (const k of diagonal) bounds[2 * k] = Math.min(bounds[2 * k], addDown(M[2 * k], leastDerivative));
  let steps = 0;
  let radius = greatestRadius(box);
  while (!(radius < tolerance) && steps < maxSteps) {
    const renewed = method === "I" ? null : l.jacobian(box);
    for (const k of renewed ? diagonal : []) {
      if (method === "III") bounds[2 * k] = renewed![2 * k];
      bounds[2 * k + 1] = renewed![2 * k + 1];
    }
    const z = middleOf(box);
    const atZ = l.residual(z);
    if (!atZ) break;
    const image = gamma(pattern, bounds, atZ, reciprocals(bounds, diagonal), z, box);
    for (let k = 0; k < box.length; k++) if (k & 1 ? image[k] < box[k] : image[k] > box[k]) box[k] = image[k];
    radius = greatestRadius(box);
    steps++;
    onStep?.(steps, radius);
  }
  return { version: 1, status: "unique", box: unpack(box), start, steps, converged: radius < tolerance };
}

function middleOf(box: Float64Array): Float64Array {
  return new Float64Array(box.length / 2).map((_, i) => midpoint(box[2 * i], box[2 * i + 1]));
}

function greatestRadius(box: Float64Array): number {
  let width = 0;
  for (let k = 0; k < box.length; k += 2) width = Math.max(width, box[k + 1] - box[k]);
  return width / 2;
}

/** Any positive Δ is valid, so these need no rounding. */
function reciprocals(jacobian: Float64Array, diagonal: Int32Array): Float64Array {
  return new Float64Array(diagonal.length).map((_, i) => {
    const reciprocal = 1 / jacobian[2 * diagonal[i] + 1];
    return reciprocal > 0 && reciprocal < Infinity ? reciprocal : 1;
  });
}

/** X − z is bounded by its magnitude, which loses nothing about the midpoint. NaN gives [0, ∞]. */
function gamma(
  { rows, rowStart, column }: Pattern,
  jacobian: Float64Array,
  atZ: Float64Array,
  delta: Float64Array,
  z: Float64Array,
  box: Float64Array,
): Float64Array {
  const reach = z.map((centre, j) => Math.max(subUp(centre, box[2 * j]), subUp(box[2 * j + 1], centre)));
  const image = new Float64Array(2 * rows);
  for (let i = 0; i < rows; i++) {
    let coupling = 0;
    let own = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const lower = jacobian[2 * k];
      const upper = jacobian[2 * k + 1];
      if (column[k] !== i) coupling += Math.max(-lower, upper) * reach[column[k]];
      else own = Math.max(subUp(1, mulDown(delta[i], lower)), subUp(mulUp(delta[i], upper), 1));
    }
    coupling = addUp(coupling, sumErrorUp(coupling, rowStart[i + 1] - rowStart[i]));
    const spread = addUp(mulUp(own, reach[i]), mulUp(delta[i], coupling));
    const lower = subDown(z[i], addUp(mulUp(delta[i], atZ[2 * i + 1]), spread));
    const upper = addUp(z[i], subUp(spread, mulDown(delta[i], atZ[2 * i])));
    image[2 * i] = lower > 0 ? lower : 0;
    image[2 * i + 1] = upper === upper ? Math.max(0, upper) : Infinity;
  }
  return image;
}
