import { isBounded } from "../../arithmetic/boxes.js";
import { affineImage } from "../../arithmetic/dot-products.js";
import { magnitude } from "../../arithmetic/measures.js";
import { addUp, subDown, subUp } from "../../arithmetic/rounding.js";
import { type PackedMatrix, diagonalEntries } from "../../matrix/pattern.js";
import type { PackedBox } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { Claim, ProofListener } from "../claim.js";
import { createComparisonSolver } from "./comparison.js";
import type { LinearGuesses } from "./guesses.js";
import type { LinearContractionWitness } from "./witnesses.js";

/** From any box X, claims one that holds the one solution of x = A·x + b for every A and b. Null after an overflow. */
type FixedPointProver = (b: PackedBox, x: PackedBox) => Claim<"unique", LinearContractionWitness> | null;

/**
 * Proves ρ(|A|) < 1, which holds exactly when I − |A| is an M-matrix, or returns null.
 * Then if A·X + b passes X by e, the box X ± (I − |A|)⁻¹e is mapped into itself, and so holds every solution.
 */
export function proveLinearContraction(
  { pattern, packed }: PackedMatrix,
  guesses: LinearGuesses,
  listener?: ProofListener,
): FixedPointProver | null {
  const shifted = packed.slice();
  for (const p of diagonalEntries(pattern) ?? []) {
    shifted.fill(Math.max(0, subDown(1, magnitude(packed[2 * p], packed[2 * p + 1]))), 2 * p, 2 * p + 2);
  }
  const comparison = createComparisonSolver(pattern, guesses);
  if (!comparison.prove(shifted)) return null;

  return (b, x) => {
    const image = new Float64Array(x.length);
    affineImage(pattern, packed, x, b, image);
    const excess = new Float64Array(pattern.rows).map((_, i) =>
      Math.max(0, subUp(x[2 * i], image[2 * i]), subUp(image[2 * i + 1], x[2 * i + 1])),
    );
    if (!comparison.bound(excess, excess)) return null;
    const box = x.map((bound, at) =>
      at & 1 ? addUp(bound, excess[at >> 1]) : subDown(bound, excess[at >> 1]),
    );
    if (!isBounded(box)) return null;
    return assertClaim(
      "unique",
      box,
      { rule: "linear contraction", vector: comparison.vector, iterate: x.slice() },
      listener,
    );
  };
}
