import type { LinearFailure } from "../../matrix/failure.js";
import { isDense } from "../../matrix/pattern.js";
import type { LinearProver } from "../../proof/linear/linear-prover.js";
import type { PackedBox, PackedEntries } from "../../types.js";

/** Beyond this order, dense IGA costs many times the rest. */
const DENSE_ELIMINATION_LIMIT = 300;
/** Up to this order, a sparse system with wide data is also solved as a dense one. */
const SHARPENING_LIMIT = 1000;
/** The hull takes 2ⁿ systems. */
const HULL_ORDER_LIMIT = 10;
/** Data narrower than this, relatively, are within rounding of the hull already. */
const NEGLIGIBLE_WIDTH = 1e-12;

function isWide(packed: PackedBox | PackedEntries): boolean {
  for (let at = 0; at < packed.length; at += 2) {
    if (packed[at + 1] - packed[at] > NEGLIGIBLE_WIDTH * Math.abs(packed[at])) return true;
  }
  return false;
}

/**
 * Tries every rule that may narrow the result at a fair cost: preconditioning loses the hull of an M-matrix, for one, and
 * IGA keeps it. Without `b`, right-hand sides are taken to be points. Returns null, or why no rule holds.
 */
export function addSharpestProofs(prover: LinearProver, b?: PackedBox): LinearFailure | null {
  const { pattern, packed, isPoint } = prover.matrix;
  const n = pattern.rows;
  const failure = prover.addRefinement();
  const wide = !isPoint && isWide(packed);
  // The sparse proofs bound only the size of the error, which on wide data can be far from the hull.
  const isSparseProof = !failure && prover.witnesses[0].rule !== "preconditioned";
  if (isSparseProof && n <= SHARPENING_LIMIT && (wide || (b && isWide(b)))) prover.addDenseRefinement();
  if ((wide || failure) && (n <= DENSE_ELIMINATION_LIMIT || !isDense(pattern))) prover.addElimination();
  if (wide && n <= HULL_ORDER_LIMIT) prover.addHull();
  return prover.witnesses.length > 0 ? null : failure;
}
