import { isBounded, largest } from "../../arithmetic/boxes.js";
import { pointBox } from "../../arithmetic/packed.js";
import type { Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "./assert.js";
import type { BoundEquations, ZeroClaim } from "./claims.js";

/** f vanishes exactly at the one point of the claimed box. */
export interface ExactZeroWitness {
  readonly rule: "exact zero";
}

/** It claims `exists`, although the box is one point, since `unique` is taken to mean a simple zero. */
export function proveExactZero(
  equations: BoundEquations,
  point: Point,
  listener?: ProofListener,
): ZeroClaim<"exists"> | undefined {
  const value = new Float64Array(2 * equations.pattern.rows);
  if (!(isBounded(point) && equations.residual(point, value) && largest(value) === 0)) return undefined;
  const witness: ExactZeroWitness = { rule: "exact zero" };
  return assertZeros("exists", pointBox(point), witness, equations, listener);
}
