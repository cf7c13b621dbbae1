import { add, div, mul, pown } from "../../interval/arithmetic.js";
import { mignitude } from "../../interval/measures.js";
import { copy, isEmpty } from "../../interval/slots.js";
import type { Tape } from "../../system/tape.js";

/** Sides nearer to 0 than this are left to ordinary interval arithmetic. */
const FAR = 1e9;
const HIGHEST_DEGREE = 1e6;

/**
 * Rules out boxes far from 0, where x³ − x² would be ∞ − ∞. With t = |xⱼ|, each node is written as tᵏ·c for an
 * interval c; a sum takes the highest k, and its other terms fade by powers of 1/t. The node has the sign of c.
 */
export class Tails {
  private readonly c: Float64Array;
  private readonly degree: Float64Array;
  /** Offsets in `c` of t and of two scratch intervals. */
  private readonly t: number;
  private readonly spare: number;

  constructor(private readonly tape: Tape) {
    const nodes = tape.leaves + tape.operation.length;
    this.t = 2 * nodes;
    this.spare = this.t + 2;
    this.c = new Float64Array(this.spare + 4);
    this.c.set(tape.inputs, 2 * tape.variables);
    this.degree = new Float64Array(nodes);
  }

  /** Tries the side farthest from 0. */
  excludes(box: Float64Array): boolean {
    const { c, tape, t } = this;
    let far = 0;
    for (let j = 2; j < box.length; j += 2) {
      if (mignitude(box[j], box[j + 1]) > mignitude(box[far], box[far + 1])) far = j;
    }
    if (!(box[far] > FAR || box[far + 1] < -FAR)) return false;
    c.set(box);
    c[t] = mignitude(box[far], box[far + 1]);
    c[t + 1] = Math.max(-box[far], box[far + 1]);
    c[far] = c[far + 1] = Math.sign(box[far]);
    this.degree.fill(0)[far / 2] = 1;
    for (let k = 0; k < tape.operation.length; k++) this.run(k);
    return (
      tape.equations.some((node) => c[2 * node] > 0 || c[2 * node + 1] < 0) ||
      tape.conditions.some((node) => c[2 * node] > 0)
    );
  }

  private run(k: number): void {
    const { c, degree, tape, spare } = this;
    const { operands, start } = tape;
    const name = tape.names[tape.operation[k]];
    const node = tape.leaves + k;
    if (name === "sum") return this.sum(node, operands.subarray(start[k], start[k + 1]));
    const a = operands[start[k]];
    const b = operands[start[k + 1] - 1];
    const enclose = tape.functions[tape.operation[k]]!;
    // These operations commute with positive factors.
    let scaled = NaN;
    if (name === "mul" || name === "sqr") scaled = degree[a] + degree[b];
    else if (name === "div") scaled = degree[a] - degree[b];
    else if (name === "pown") scaled = degree[a] * c[2 * b];
    else if (name === "sqrt") scaled = degree[a] / 2;
    else if (name === "abs") scaled = degree[a];
    const keepsForm = Number.isInteger(scaled) && Math.abs(scaled) < HIGHEST_DEGREE;
    degree[node] = keepsForm ? scaled : 0;
    this.rewrite(spare, a, keepsForm ? degree[a] : 0);
    this.rewrite(spare + 2, b, keepsForm ? degree[b] : 0);
    enclose(c, 2 * node, spare, name === "pown" ? c[2 * b] : spare + 2);
  }

  private sum(node: number, operands: Int32Array): void {
    const { c, degree, spare } = this;
    degree[node] = -Infinity;
    for (let i = 1; i < operands.length; i += 2) degree[node] = Math.max(degree[node], degree[operands[i]]);
    c[2 * node] = c[2 * node + 1] = 0;
    for (let i = 0; i < operands.length; i += 2) {
      this.rewrite(spare, operands[i + 1], degree[node]);
      mul(c, spare, spare, 2 * operands[i]);
      add(c, 2 * node, 2 * node, spare);
    }
  }

  /** The node's factor c when it is written with the given power of t. */
  private rewrite(out: number, node: number, power: number): void {
    const { c, t } = this;
    const excess = this.degree[node] - power;
    if (excess === 0 || isEmpty(c, 2 * node)) return copy(c, out, c, 2 * node);
    pown(c, out, t, Math.abs(excess));
    (excess > 0 ? mul : div)(c, out, 2 * node, out);
  }
}
