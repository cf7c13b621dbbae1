import { isBounded } from "../../arithmetic/boxes.js";
import type { PackedBox } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "./assert.js";
import { type BoundEquations, type ZeroClaim, isProperBox } from "./claims.js";

/** Equation `rows[j]` has strictly opposite signs on the two faces of the claimed box across unknown j. */
export interface MirandaWitness {
  readonly rule: "Miranda";
  readonly rows: readonly number[];
}

export interface MirandaTest {
  readonly zero?: ZeroClaim<"exists">;
  /** The unknowns for which no equation changes sign. Empty, too, if f may be discontinuous on the box. */
  readonly unbracketed: readonly number[];
}

/**
 * If for each unknown some equation has strictly opposite signs on its two faces, the box holds a zero (Miranda): two
 * pairs of faces share their edges, so no equation can serve two unknowns. It evaluates f on every face.
 */
export function proveByMiranda(
  equations: BoundEquations,
  box: PackedBox,
  listener?: ProofListener,
): MirandaTest {
  const n = equations.pattern.rows;
  const below = new Float64Array(2 * n);
  const above = new Float64Array(2 * n);
  if (!isBounded(box) || !isProperBox(box) || !equations.value(box, below)) return { unbracketed: [] };
  const face = box.slice();
  const valueOnFace = (j: number, at: number, out: PackedBox): boolean => {
    face.fill(at, 2 * j, 2 * j + 2);
    return n === 1 ? equations.residual(face.subarray(1), out) : equations.value(face, out);
  };
  const rows: number[] = [];
  const unbracketed: number[] = [];
  for (let j = 0; j < n; j++) {
    const isDefined = valueOnFace(j, box[2 * j], below) && valueOnFace(j, box[2 * j + 1], above);
    rows.push(isDefined ? rowWithOppositeSigns(below, above) : -1);
    if (rows[j] < 0) unbracketed.push(j);
    face.set(box);
  }
  if (unbracketed.length) return { unbracketed };
  const witness: MirandaWitness = { rule: "Miranda", rows };
  return { zero: assertZeros("exists", box.slice(), witness, equations, listener), unbracketed };
}

function rowWithOppositeSigns(below: PackedBox, above: PackedBox): number {
  for (let k = 0; k < below.length; k += 2) {
    if ((below[k + 1] < 0 && above[k] > 0) || (below[k] > 0 && above[k + 1] < 0)) return k / 2;
  }
  return -1;
}
