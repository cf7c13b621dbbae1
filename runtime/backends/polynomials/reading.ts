import { add, div, mul } from "../../arithmetic/intervals.js";
import { SUM_CODE, type Tape } from "../tape.js";

const HIGHEST_POWER = 64;

/** The product of two nodes, as a term of `out`. */
interface Product {
  readonly out: number;
  readonly a: number;
  readonly b: number;
}

/** A tape read as polynomials. It numbers new nodes after the tape's. */
export class Reading {
  /** At least each node's degree. NaN if it is no polynomial. */
  readonly degree: number[] = [];
  /** The range of each node of degree 0. */
  readonly bounds: Float64Array;
  /** A node is the sum of its products, in each of which the second factor varies unless both are constant. */
  private readonly products: Product[] = [];
  private readonly one: number;

  constructor(private readonly tape: Tape) {
    const { variables, leaves, codes, inputs } = tape;
    const nodes = leaves + codes.length;
    // Each step may need a constant of its own, and the last two intervals are 1 and scratch space.
    this.bounds = new Float64Array(2 * (nodes + codes.length + 2));
    this.bounds.set(inputs, 2 * variables);
    this.one = nodes + codes.length;
    this.bounds.fill(1, 2 * this.one);
    for (let node = 0; node < this.one + 2; node++) this.degree.push(node < variables ? 1 : 0);
    for (let node = leaves; node < nodes; node++) this.degree[node] = this.readStep(node);
  }

  /** The products that these nodes need, in order. */
  productsFor(roots: Int32Array): Product[] {
    const needed = new Set(roots);
    const kept = [...this.products]
      .reverse()
      .filter(({ out, a, b }) => needed.has(out) && needed.add(a).add(b));
    return kept.reverse();
  }

  private readStep(node: number): number {
    const { tape, degree, bounds } = this;
    const step = node - tape.leaves;
    const operands = tape.operands.subarray(tape.start[step], tape.start[step + 1]);
    const [a, b] = [operands[0], operands[operands.length - 1]];
    const spare = node + tape.codes.length;
    const isConstant = operands.every((operand) => degree[operand] === 0);
    if (tape.codes[step] === SUM_CODE) return this.readSum(node, operands, spare, isConstant);
    const { name, enclose, monomial } = tape.operations[tape.codes[step]];
    if (isConstant) return enclose(bounds, 2 * node, 2 * a, 2 * (operands[1] ?? a), 2 * b) ? 0 : NaN;
    if (name === "div" && degree[b] === 0)
      return div(bounds, 2 * spare, 2 * this.one, 2 * b) ? this.multiply(node, spare, a) : NaN;
    const [i, j] = monomial?.(degree[b] === 0 ? bounds[2 * b] : NaN) ?? [NaN, NaN];
    if (!(i >= 1 && j >= 0 && i + j >= 2 && i + j <= HIGHEST_POWER)) return NaN;
    const factors = [...new Array<number>(i).fill(a), ...new Array<number>(j).fill(b)];
    let partial = factors.pop()!;
    while (factors.length > 1) {
      const out = degree.push(0) - 1;
      degree[out] = this.multiply(out, factors.pop()!, partial);
      partial = out;
    }
    return this.multiply(node, factors[0], partial);
  }

  /** The constant terms are gathered in `spare`, and enter as one product with 1. */
  private readSum(node: number, operands: Int32Array, spare: number, isConstant: boolean): number {
    const { degree, bounds } = this;
    const [total, scratch] = [2 * (isConstant ? node : spare), 2 * (this.one + 1)];
    let highest = 0;
    for (let k = 0; k < operands.length; k += 2) {
      if (degree[operands[k + 1]] === 0) {
        mul(bounds, scratch, 2 * operands[k], 2 * operands[k + 1]);
        add(bounds, total, total, scratch);
      } else highest = Math.max(highest, this.multiply(node, operands[k], operands[k + 1]));
    }
    if (!isConstant) this.products.push({ out: node, a: spare, b: this.one });
    return highest;
  }

  private multiply(out: number, a: number, b: number): number {
    this.products.push(this.degree[b] === 0 ? { out, a: b, b: a } : { out, a, b });
    return this.degree[a] + this.degree[b];
  }
}
