// Alefeld and Wang 2005.
import { centreOf } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { readBoundedBox, readCentreIn, readNumbers } from "../../matrix/input.js";
import {
  encloseGamma,
  GammaEnclosure,
  type GammaFailure,
} from "../../proof/complementarity/operators/gamma.js";
import type { Box, IntervalLike, PackedBox, Point, Verdict } from "../../types.js";
import { type GammaProblem, readGammaProblem } from "./gamma-problem.js";

const SENTENCES: Record<GammaFailure["cause"], string> = {
  "not almost linear": "the system is not almost linear",
  "not increasing": "Φ is not proved defined and increasing on x ≥ 0",
  "no H-matrix": "M is not proved an H-matrix with a positive diagonal",
  overflow: "the starting box overflows",
  "undefined on start": "Φ may be undefined on the starting box",
};

/**
 * Γ = max(0, z − Δ·l(z) + (I − Δ·l′(X))(X − z)), which holds every solution in X; and Γ ⊆ X proves one.
 * Null if l may be undefined on X. By default z is the midpoint, and Δ inverts the greatest diagonal of l′(X).
 */
export function gammaOperator(
  problem: GammaProblem,
  box: readonly IntervalLike[],
  options: { centre?: ArrayLike<number>; delta?: ArrayLike<number> } = {},
): Box | null {
  const split = readGammaProblem(problem);
  const n = split.l.pattern.rows;
  const X = readBoundedBox(box, n);
  const centre = readCentreIn(X, options.centre);
  const given = options.delta && readNumbers(options.delta, "delta", n);
  if (given?.some((factor) => factor <= 0)) throw new InputError("delta: expected positive numbers");
  const image = encloseGamma(split, X, { centre, chooseDelta: given ? () => given : reciprocals });
  return image ? unpack(image) : null;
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
  const split = readGammaProblem(problem);
  const enclosure = GammaEnclosure.begin(split, leastDerivative, createLinearGuesses());
  if ("cause" in enclosure) {
    const reason = SENTENCES[enclosure.cause];
    return { version: 1, status: "unknown", box: null, reason, start: null, steps: 0, converged: false };
  }

  let steps = 0;
  let radius = greatestRadius(enclosure.box);
  while (!(radius < tolerance) && steps < maxSteps) {
    if (method !== "I") enclosure.renewDerivative(method === "II" ? "upper" : "both");
    if (!enclosure.step({ centre: centreOf(enclosure.box), chooseDelta: reciprocals })) break;
    radius = greatestRadius(enclosure.box);
    steps++;
    onStep?.(steps, radius);
  }
  const { status, box } = enclosure.conclude();
  const start = unpack(enclosure.start.box);
  return { version: 1, status, box: unpack(box), start, steps, converged: radius < tolerance };
}

function greatestRadius(box: PackedBox): number {
  let width = 0;
  for (let k = 0; k < box.length; k += 2) width = Math.max(width, box[k + 1] - box[k]);
  return width / 2;
}

/** Δ inverts the greatest diagonal of l′. Any positive Δ is valid, so these need no rounding. */
function reciprocals(diagonal: Point): Point {
  return diagonal.map((entry) => (1 / entry > 0 && 1 / entry < Infinity ? 1 / entry : 1));
}
