import { exponentOf, scaleFactor } from "../../arithmetic/powers-of-two.js";
import { up } from "../../arithmetic/rounding.js";
import { diagonalEntries, identityPermutation, invertPermutation, isDense } from "../../matrix/pattern.js";
import { orderUnknowns } from "../../matrix/sparse/ordering.js";
import type { PackedEntries, Pattern } from "../../types.js";
import { centreMatrix } from "./centred-matrix.js";
import { Inertia, splitBySymmetry } from "./inertia.js";

/**
 * Proves xᵀAx > 0 for all x ≠ 0 and every member of A, symmetric or not (after Rump 2006).
 *
 * With S the symmetric part of mid A, and r the means of the row and column sums of its radii, xᵀAx ≥ xᵀ(S − diag r)x.
 * If S − diag(shift) = LDLᵀ + E with D > 0, and the shift covers both r and the row sums of |E|, that is positive.
 */
export function provePositiveDefinite(pattern: Pattern, packed: PackedEntries): boolean {
  const n = pattern.rows;
  const diagonal = diagonalEntries(pattern);
  if (!diagonal?.every((p) => packed[2 * p] > 0)) return false;
  const factors = Float64Array.from(diagonal, (p) => scaleFactor(-exponentOf(packed[2 * p]) / 2));
  const centred = centreMatrix(pattern, packed, { row: factors, column: factors });
  if (!centred) return false;

  const natural = identityPermutation(n);
  const order = isDense(pattern) ? natural : orderUnknowns(pattern, natural).order;
  const position = invertPermutation(order);
  const inertia = new Inertia(splitBySymmetry(pattern, centred.middle, position, position));
  const radius = Float64Array.from(order, (i) =>
    up(0.5 * up(centred.rowRadius[i] + centred.columnRadius[i])),
  );
  // The first factorisation only measures E, which a small shift hardly changes.
  if (inertia.countPositive(radius) !== n) return false;
  const shift = radius.map((r, k) => up(up(r + 1.125 * inertia.error[k])));
  return inertia.countPositive(shift) === n && shift.every((s, k) => s >= up(radius[k] + inertia.error[k]));
}
