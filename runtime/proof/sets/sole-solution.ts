import { isSubset } from "../../arithmetic/boxes.js";
import { selectRows } from "../../backends/select-rows.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import type { LinearGuesses } from "../linear/guesses.js";
import { createVerifiedSolver } from "../linear/verified-solver.js";
import { assertZeros } from "../zeros/assert.js";
import { holdsFor, type ProvedZero, type ZeroClaim } from "../zeros/claims.js";

/** The Jacobian of these rows, one for each unknown, is regular on the claimed box. */
export interface RegularRowsWitness {
  readonly rule: "regular rows";
  readonly rows: readonly number[];
  readonly premise: ProvedZero;
}

/** With more equations than unknowns: if some of them have at most one zero in a box, so have all. */
export function proveSoleZero(
  system: System,
  zero: ProvedZero,
  box: PackedBox,
  rows: readonly number[],
  guesses: LinearGuesses,
): ZeroClaim<"unique"> | undefined {
  if (!holdsFor(zero, system) || !isSubset(zero.box, box) || rows.length !== system.pattern.columns)
    return undefined;
  const square = selectRows([{ of: system, rows }]);
  const matrix = new Float64Array(2 * square.pattern.column.length);
  if (!square.jacobian(box, matrix) || !createVerifiedSolver(square.pattern, guesses).prove(matrix))
    return undefined;
  const witness: RegularRowsWitness = { rule: "regular rows", rows, premise: zero };
  return assertZeros("unique", box.slice(), witness, system, undefined);
}
