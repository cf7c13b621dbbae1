import { add, divideToPair, mul } from "../../arithmetic/intervals.js";
import { addDown, addUp, subDown, subUp } from "../../arithmetic/rounding.js";
import { addProduct, BALL, ballToInterval, setBall } from "../../arithmetic/ball.js";
import type { System } from "../../backends/system.js";
import type { Tape } from "../../backends/tape.js";
import { walkTape, type Semantics } from "../../backends/walk.js";
import type { Operation } from "../../operations/operation.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { Witness } from "../claim.js";
import type { BoxInHand } from "../box-in-hand.js";

const HIGHEST_DEGREE = 64;

/** Coefficients as balls, the constant first. */
type Polynomial = Float64Array;

export interface TaylorWitness extends Witness {
  readonly rule: "Taylor";
  readonly row: number;
  readonly unknown: number;
  readonly centre: number;
}

/**
 * Narrows by the equations that are polynomials in one unknown. Written out, their terms cancel so much that slopes
 * need millions of boxes near multiple or crowded zeros. Taylor coefficients in twice the precision do not.
 */
export class Polynomials {
  private readonly rows: { row: number; at: number; polynomial: Polynomial }[] = [];
  /** The centre, and then the Taylor coefficients. */
  private readonly b = new Float64Array(BALL * (HIGHEST_DEGREE + 2));
  private readonly w = new Float64Array(10);

  constructor({ pattern: { rowStart, column }, tape }: System) {
    const isInOneUnknown = (_: number, i: number): boolean => rowStart[i + 1] - rowStart[i] === 1;
    const roots = tape.equations.filter(isInOneUnknown);
    if (roots.length === 0) return;
    const expansion = new Expansion(tape, roots);
    tape.equations.forEach((root, i) => {
      const polynomial = isInOneUnknown(root, i) && expansion.of(root);
      if (polynomial && polynomial.length > 2 * BALL)
        this.rows.push({ row: i, at: 2 * column[rowStart[i]], polynomial });
    });
  }

  /** For each polynomial, its unknown. */
  get unknowns(): number[] {
    return this.rows.map(({ at }) => at / 2);
  }

  /** A Newton step with one of the polynomials. False if the box is discarded. */
  narrow(box: BoxInHand, index: number): boolean {
    if (!this.rows[index]) return true;
    const { row, at, polynomial } = this.rows[index];
    const isLeft = this.newtonStep(polynomial, beginReduction(box), at);
    const witness: TaylorWitness | undefined = box.listener && {
      rule: "Taylor",
      row,
      unknown: at / 2,
      centre: this.b[0],
    };
    return assertNarrowed(box, isLeft, witness);
  }

  /** Whether each unknown has a polynomial that is strictly monotone on its side, so that the box holds at most one zero. */
  provesAtMostOne(box: PackedBox): boolean {
    const { w } = this;
    const monotone = this.rows.filter(
      ({ at, polynomial }) => this.enclose(polynomial, box, at, true) && (w[2] > 0 || w[3] < 0),
    );
    return new Set(monotone.map(({ at }) => at)).size === box.length / 2;
  }

  /**
   * Expands about the side's centre c, in h = x − c. Puts the slope a₁ + a₂h + …, or the derivative a₁ + 2a₂h + …, at
   * w[2], and a₀ at w[4]. False after an overflow.
   */
  private enclose(polynomial: Polynomial, box: PackedBox, at: number, isDerivative: boolean): boolean {
    const { b, w } = this;
    const centre = box[at] + (box[at + 1] - box[at]) / 2;
    const last = polynomial.length;
    setBall(b, 0, centre, 0, 0);
    b.set(polynomial, BALL);
    for (let first = BALL; first < last; first += BALL)
      for (let k = last - BALL; k >= first; k -= BALL) addProduct(b, k, 0, k + BALL);
    for (let k = 0; k < last + BALL; k++) if (!Number.isFinite(b[k])) return false;
    w[0] = subDown(box[at], centre);
    w[1] = subUp(box[at + 1], centre);
    w[2] = w[3] = 0;
    for (let k = last; k > BALL; k -= BALL) {
      ballToInterval(w, 4, b, k);
      w[6] = w[7] = k / BALL - 1;
      if (isDerivative) mul(w, 4, 4, 6);
      mul(w, 2, 2, 0);
      add(w, 2, 2, 4);
    }
    ballToInterval(w, 4, b, BALL);
    return true;
  }

  /** A zero has a₀ + slope·h = 0. */
  private newtonStep(polynomial: Polynomial, box: PackedBox, at: number): boolean {
    if (!this.enclose(polynomial, box, at, false)) return true;
    const { w } = this;
    const centre = this.b[0];
    let lower = Infinity;
    let upper = -Infinity;
    // Each piece of a₀ / slope is a range for −h.
    for (let k = 6, end = 6 + 2 * divideToPair(w, 6, 4, 2); k < end; k += 2) {
      const from = Math.max(box[at], addDown(centre, -w[k + 1]));
      const to = Math.min(box[at + 1], addUp(centre, -w[k]));
      if (from > to) continue;
      lower = Math.min(lower, from);
      upper = Math.max(upper, to);
    }
    if (lower > box[at]) box[at] = lower;
    if (upper < box[at + 1]) box[at + 1] = upper;
    return !(lower > upper);
  }
}

/** Writes out as polynomials, where they are such, the nodes below some roots that each hold one unknown. */
class Expansion implements Semantics {
  private readonly wanted: Uint8Array;
  private readonly known = new Map<number, Polynomial | undefined>();

  constructor(
    private readonly tape: Tape,
    roots: Int32Array,
  ) {
    const { leaves, codes, start, operands } = tape;
    this.wanted = new Uint8Array(leaves + codes.length);
    for (const root of roots) this.wanted[root] = 1;
    for (let k = codes.length - 1; k >= 0; k--)
      if (this.wanted[leaves + k]) for (let i = start[k]; i < start[k + 1]; i++) this.wanted[operands[i]] = 1;
    walkTape(tape, this);
  }

  of(node: number): Polynomial | undefined {
    const { tape } = this;
    if (node < tape.variables) return Float64Array.of(0, 0, 0, 1, 0, 0);
    return node < tape.leaves ? constantOf(tape, node - tape.variables) : this.known.get(node);
  }

  sum(node: number, operands: Int32Array, from: number, to: number): boolean {
    if (!this.wanted[node]) return false;
    let result: Polynomial | undefined = new Float64Array(BALL);
    for (let i = from; i < to && result; i += 2)
      result = plusProduct(result, this.of(operands[i]), this.of(operands[i + 1]));
    this.known.set(node, result);
    return result !== undefined;
  }

  apply(node: number, { monomial }: Operation, a: number, b: number): boolean {
    if (!this.wanted[node] || !monomial) return false;
    const { inputs, variables } = this.tape;
    const at = 2 * (b - variables);
    const [i, j] = monomial(inputs[at] === inputs[at + 1] ? (inputs[at] ?? NaN) : NaN);
    let result = i > 0 && j >= 0 && i + j <= HIGHEST_DEGREE ? this.of(a) : undefined;
    for (let k = 1; k < i + j && result; k++)
      result = plusProduct(new Float64Array(BALL), result, this.of(k < i ? a : b));
    this.known.set(node, result);
    return result !== undefined;
  }
}

function constantOf({ balls }: Tape, i: number): Polynomial {
  return balls.subarray(BALL * i, BALL * (i + 1));
}

/** sum + p·q, unless its degree is too high. */
function plusProduct(sum: Polynomial, p?: Polynomial, q?: Polynomial): Polynomial | undefined {
  if (!p || !q || p.length + q.length > BALL * (HIGHEST_DEGREE + 2)) return undefined;
  const length = Math.max(sum.length, p.length + q.length - BALL);
  const b = new Float64Array(length + p.length + q.length);
  b.set(sum);
  b.set(p, length);
  b.set(q, length + p.length);
  for (let i = 0; i < p.length; i += BALL)
    for (let j = 0; j < q.length; j += BALL) addProduct(b, i + j, length + i, length + p.length + j);
  return b.subarray(0, length);
}
