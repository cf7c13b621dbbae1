import { hasWideParameters, proveForAllParameters } from "../search/parameters.js";
import type { System } from "../system/system.js";
import type { Proof, Prover } from "./prover.js";
import { REASONS } from "./reasons.js";

const NUDGE = 1e-3;
/** Its multiples are spread evenly modulo 1, which breaks any symmetry of the start. */
const GOLDEN_RATIO = 0.6180339887498949;

/** Polishes a rough guess, and proves a zero of f where that leads. */
export function proveFromGuess(system: System, prover: Prover, guess: Float64Array): Proof {
  const point = guess.slice();
  const converged = prover.polish(point);
  const proof = prover.proveNear(point);
  if (converged && proof.status !== "unique" && hasWideParameters(system)) {
    const box = proveForAllParameters(system, point);
    if (box && prover.provesAlone(box, box)) return { status: "unique", box };
    if (!proof.box)
      return box
        ? { status: "exists", box, reason: REASONS.notRegular }
        : { status: "unknown", reason: REASONS.wideParameters };
  }
  if (proof.box || converged) return proof;

  // A guess such as 0 often lies just where the Jacobian is singular or the domain ends.
  const nudged = guess.map((x, i) => {
    const step = NUDGE * (Math.abs(x) || 1) * (0.5 + (((i + 1) * GOLDEN_RATIO) % 1));
    return x + step <= system.box[2 * i + 1] ? x + step : x - step;
  });
  const second = prover.polish(nudged) ? prover.proveNear(nudged) : proof;
  if (second.box) return second;
  const moved = point.some((x, i) => x !== guess[i]);
  return moved ? { status: "unknown", reason: REASONS.noConvergence } : proof;
}
