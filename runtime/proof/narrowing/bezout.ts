import { nonNegativeUp } from "../../arithmetic/error-bounds.js";
import { down, up } from "../../arithmetic/rounding.js";
import { addProduct, ComplexPolynomials, DISC, sizeOf } from "../../backends/polynomials/complex.js";
import type { Tape } from "../../backends/tape.js";
import type { PackedBox } from "../../types.js";
import { disjointAt } from "../../arithmetic/boxes.js";
import { assertGap, assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";

export interface BezoutWitness extends Witness {
  readonly rule: "Bézout";
  /** Approximations of all complex zeros, with real and imaginary parts in turn. */
  readonly zeros: Float64Array;
}

/** Writes a matrix of discs, row by row. Any will do, but only one near the Jacobian's inverse at the point proves anything. */
export type InverseProposer = (point: Float64Array, inverse: Float64Array) => void;

/**
 * By Bézout's inequality (Heintz 1983), the complex zeros of n polynomials form at most as many components as the product
 * of their degrees. So if that many different isolated zeros are proved, there is no other, and each real zero is one of them.
 */
export class Bezout {
  private constructor(
    /** Every real zero is in one of these. */
    private readonly boxes: readonly PackedBox[],
    private readonly zeros: Float64Array,
  ) {}

  /** Undefined unless the points are near that many different regular zeros. */
  static prove(tape: Tape, zeros: Float64Array, propose: InverseProposer): Bezout | undefined {
    const system = ComplexPolynomials.of(tape);
    const length = 2 * tape.variables;
    if (!system || zeros.length !== system.degrees.reduce((product, degree) => product * degree, length))
      return undefined;
    const inverse = new Float64Array(DISC * tape.variables * tape.variables);
    const enclosures: PackedBox[] = [];
    for (let at = 0; at < zeros.length; at += length) {
      propose(zeros.slice(at, at + length), inverse);
      const point = zeros.slice(at, at + length);
      const radius = isolate(system, point, inverse);
      if (!(radius < Infinity)) return undefined;
      enclosures.push(
        Float64Array.from({ length: 2 * length }, (_, k) =>
          k & 1 ? up(point[k >> 1] + radius) : down(point[k >> 1] - radius),
        ),
      );
    }
    if (!areDisjoint(enclosures)) return undefined;
    const mayBeReal = (parts: PackedBox): boolean =>
      parts.every((bound, k) => (k & 3) < 2 || (k & 1 ? bound >= 0 : bound <= 0));
    return new Bezout(
      enclosures.filter(mayBeReal).map((parts) => parts.filter((_, k) => (k & 3) < 2)),
      zeros,
    );
  }

  /** Narrows the box to the hull of the zeros that it may hold, and notes the widest gap between them. False if it is discarded. */
  narrow(box: BoxInHand): boolean {
    const bounds = beginReduction(box);
    const near = this.boxes.filter((zero) => disjointAt(zero, bounds) < 0);
    for (let k = 0; k < bounds.length && near.length > 0; k += 2) {
      bounds[k] = Math.max(
        bounds[k],
        near.reduce((least, zero) => Math.min(least, zero[k]), Infinity),
      );
      bounds[k + 1] = Math.min(
        bounds[k + 1],
        near.reduce((most, zero) => Math.max(most, zero[k + 1]), -Infinity),
      );
    }
    const witness: BezoutWitness | undefined = box.listener && { rule: "Bézout", zeros: this.zeros };
    noteWidestGap(box, near, witness);
    return assertNarrowed(box, near.length > 0, witness);
  }
}

function noteWidestGap(box: BoxInHand, zeros: PackedBox[], witness: Witness | undefined): void {
  let widest = 0;
  for (let k = 0; k < box.bounds.length && zeros.length > 1; k += 2) {
    let reached = Infinity;
    zeros
      .sort((a, b) => a[k] - b[k])
      .forEach((zero, i) => {
        if (zero[k] - reached > widest) {
          widest = zero[k] - reached;
          assertGap(box, k / 2, [reached, zero[k]], witness);
        }
        reached = i === 0 ? zero[k + 1] : Math.max(reached, zero[k + 1]);
      });
  }
}

/**
 * A radius r such that the discs X about the point z hold exactly one zero; or ∞. If ‖C·f(z)‖ ≤ r/2 and ‖I − C·f′(X)‖ < ½
 * in the maximum norm, then x − C·f(x) contracts X into itself, and C is regular (Krawczyk 1969).
 */
function isolate(system: ComplexPolynomials, point: Float64Array, inverse: Float64Array): number {
  const n = system.unknowns;
  const entry = new Float64Array(DISC);
  /** Bounds the entry of row i of C·(f, f′) − (0, I), where column 0 is that of f. */
  const sizeOfEntry = (i: number, column: number): number => {
    entry.fill(0)[0] = column === i + 1 ? -1 : 0;
    for (let k = 0; k < n; k++)
      addProduct(entry, 0, inverse, DISC * (i * n + k), system.discs, system.rows[k] + DISC * column);
    return sizeOf(entry, 0) + Math.abs(entry[2]);
  };
  for (let k = 2; k < inverse.length; k += DISC) inverse[k] = 0;
  system.evaluate(point, 0);
  let radius = 0;
  for (let i = 0; i < n; i++) radius = Math.max(radius, 2 * nonNegativeUp(sizeOfEntry(i, 0), 2));
  system.evaluate(point, radius);
  for (let i = 0; i < n; i++) {
    let norm = 0;
    for (let j = 1; j <= n; j++) norm += sizeOfEntry(i, j);
    if (!(nonNegativeUp(norm, n + 2) < 0.5)) return Infinity;
  }
  return radius;
}

/** In the order of their first sides, a box can meet only those that begin before it ends. */
function areDisjoint(boxes: PackedBox[]): boolean {
  boxes.sort((a, b) => a[0] - b[0]);
  return boxes.every((box, i) => {
    for (let k = i + 1; k < boxes.length && boxes[k][0] <= box[1]; k++)
      if (disjointAt(box, boxes[k]) < 0) return false;
    return true;
  });
}
