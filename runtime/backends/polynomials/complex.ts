// A square system of polynomials over the complex numbers, in the arithmetic of discs.
import { nonNegativeUp, radiusUp, roundingErrorUp } from "../../arithmetic/error-bounds.js";
import { Reading } from "./reading.js";
import type { Tape } from "../tape.js";

/** A disc is three doubles: the real and imaginary parts of its centre, and its radius. */
export const DISC = 3;

/** At least the modulus of the disc's centre, but for one rounding. */
export function sizeOf(discs: Float64Array, at: number): number {
  return Math.abs(discs[at]) + Math.abs(discs[at + 1]);
}

/**
 * Adds the product of two discs to a third. Each part of the new centre has three roundings, which move it by less than
 * three of the terms' sizes; and each term of the radius has at most eight.
 */
export function addProduct(
  to: Float64Array,
  out: number,
  x: Float64Array,
  a: number,
  y: Float64Array,
  b: number,
): void {
  const sizeA = sizeOf(x, a);
  const sizeB = sizeOf(y, b);
  const error = roundingErrorUp(sizeOf(to, out) + sizeA * sizeB, 3);
  to[out + 2] = nonNegativeUp(to[out + 2] + (sizeA * y[b + 2] + x[a + 2] * (sizeB + y[b + 2]) + error), 8);
  to[out] += x[a] * y[b] - x[a + 1] * y[b + 1];
  to[out + 1] += x[a] * y[b + 1] + x[a + 1] * y[b];
}

/** The equations as sums of products. Each value has a disc, and then one for its derivative by each unknown. */
export class ComplexPolynomials {
  readonly unknowns: number;
  /** For each equation, at least its degree. */
  readonly degrees: number[];
  /** After `evaluate`, equation i has its value at `rows[i]`, and its derivative by unknown j at `rows[i] + DISC * (1 + j)`. */
  readonly rows: number[];
  readonly discs: Float64Array;
  /** About how many products of discs one evaluation takes. */
  readonly cost: number;
  private readonly stride: number;
  /** For each product: the offsets of its result and factors, and how many of the factors vary. */
  private readonly steps: Int32Array;
  private readonly firstStep: number;

  /** Undefined unless there is one equation for each unknown, and each is a polynomial in them. */
  static of(tape: Tape): ComplexPolynomials | undefined {
    const reading = tape.equations.length === tape.variables ? new Reading(tape) : undefined;
    const isPolynomial = reading && tape.equations.every((node) => reading.degree[node] >= 1);
    return isPolynomial ? new ComplexPolynomials(tape, reading) : undefined;
  }

  private constructor(tape: Tape, reading: Reading) {
    const n = (this.unknowns = tape.variables);
    const stride = (this.stride = DISC * (n + 1));
    const { degree, bounds } = reading;
    const products = reading.productsFor(tape.equations);
    // The constants come first, so that all that is computed can be cleared at once.
    const computed = new Set(products.map(({ out }) => out));
    const given = new Set(
      products.flatMap(({ a, b }) => [a, b]).filter((node) => node >= n && !computed.has(node)),
    );
    const offset = new Map<number, number>();
    for (let j = 0; j < n; j++) offset.set(j, j * stride);
    [...given].forEach((node, k) => offset.set(node, n * stride + DISC * k));
    this.firstStep = n * stride + DISC * given.size;
    [...computed].forEach((node, k) => offset.set(node, this.firstStep + stride * k));
    this.discs = new Float64Array(this.firstStep + stride * computed.size);
    for (let j = 0; j < n; j++) this.discs[j * stride + DISC * (1 + j)] = 1;
    for (const node of given) {
      const [lower, upper] = [bounds[2 * node], bounds[2 * node + 1]];
      const middle = 0.5 * lower + 0.5 * upper;
      this.discs.set([middle, 0, radiusUp(lower, upper, middle)], offset.get(node));
    }
    this.steps = Int32Array.from(
      products.flatMap(({ out, a, b }) => [
        offset.get(out)!,
        offset.get(a)!,
        offset.get(b)!,
        +(degree[a] > 0) + +(degree[b] > 0),
      ]),
    );
    this.degrees = Array.from(tape.equations, (node) => degree[node]);
    this.rows = Array.from(tape.equations, (node) => offset.get(node)!);
    this.cost = products.length * (n + 1);
  }

  /** Encloses the values and derivatives over the discs of this radius about a point, which has real and imaginary parts in turn. */
  evaluate(point: Float64Array, radius: number): void {
    const { discs, steps, stride } = this;
    for (let j = 0; j < this.unknowns; j++) {
      discs[j * stride] = point[2 * j];
      discs[j * stride + 1] = point[2 * j + 1];
      discs[j * stride + 2] = radius;
    }
    discs.fill(0, this.firstStep);
    for (let k = 0; k < steps.length; k += 4) {
      const out = steps[k];
      const a = steps[k + 1];
      const b = steps[k + 2];
      addProduct(discs, out, discs, a, discs, b);
      if (steps[k + 3] === 0) continue;
      for (let d = DISC; d < stride; d += DISC)
        if (!isZero(discs, b + d)) addProduct(discs, out + d, discs, a, discs, b + d);
      if (steps[k + 3] === 1) continue;
      for (let d = DISC; d < stride; d += DISC)
        if (!isZero(discs, a + d)) addProduct(discs, out + d, discs, a + d, discs, b);
    }
  }
}

function isZero(discs: Float64Array, at: number): boolean {
  return discs[at] === 0 && discs[at + 1] === 0 && discs[at + 2] === 0;
}
