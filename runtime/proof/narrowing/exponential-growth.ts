import { add, div, mul } from "../../arithmetic/intervals.js";
import { magnitude, midpoint, mignitude } from "../../arithmetic/measures.js";
import { copy } from "../../arithmetic/slots.js";
import { isSum, operandsOf, operationAt } from "../../backends/tape-nodes.js";
import type { Tape } from "../../backends/tape.js";
import { encloseExponential } from "../../operations/exp.js";
import { encloseLogarithm } from "../../operations/log.js";
import type { Operation } from "../../operations/operation.js";
import type { PackedBox } from "../../types.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import { PlainRanges } from "../exact/exact-values.js";
import { Growth, widened } from "./growth.js";

/** As `growth`, with t = exp(rate·x) for this unknown x. Then exp(a·x + b) is t^(a/rate)·exp(b). */
export interface ExponentialGrowthWitness {
  readonly rule: "exponential growth";
  readonly unknown: number;
  readonly rate: number;
}

/** Discards a box on which exponentials overflow or underflow together, as in exp(2x) − 3·exp(x). */
export function discardByExponentials(tape: Tape, box: BoxInHand, unknown: number): boolean {
  const bounds = beginReduction(box);
  const x = bounds.slice(2 * unknown, 2 * unknown + 2);
  const exponents = exponentsOf(tape, bounds, unknown);
  const slowest = Math.min(...Array.from(exponents.values(), ([lower, upper]) => mignitude(lower, upper)));
  if (!(slowest < Infinity && mignitude(x[0], x[1]) > 0)) return false;
  const rate = Math.sign(x[0]) * slowest;
  if (!new ExponentialGrowth(tape, bounds, unknown, rate, exponents).excludesBox()) return false;
  const witness: ExponentialGrowthWitness = { rule: "exponential growth", unknown, rate };
  return !assertNarrowed(box, false, witness);
}

/** For each node that is exp(a·x + b) with an a that is not 0: the ranges of a and b. */
function exponentsOf(tape: Tape, box: PackedBox, unknown: number): Map<number, PackedBox> {
  const ranges = new PlainRanges(tape, box).w;
  const lines = new Map<number, PackedBox>([[unknown, Float64Array.of(1, 1, 0, 0)]]);
  const exponents = new Map<number, PackedBox>();
  const rangeOf = (node: number): PackedBox => ranges.slice(2 * node, 2 * node + 2);
  const scaled = (node: number, factor: PackedBox, by = mul): PackedBox => {
    const w = Float64Array.of(...(lines.get(node) ?? [0, 0, ...rangeOf(node)]), ...factor);
    for (const k of [0, 2]) by(w, k, k, 4);
    return w.subarray(0, 4);
  };
  for (let node = tape.leaves; node < tape.leaves + tape.codes.length; node++) {
    const operands = operandsOf(tape, node);
    if (!operands.some((operand) => lines.has(operand))) continue;
    const [a, b] = operands;
    const name = operationAt(tape, node)?.name;
    if (isSum(tape, node)) {
      const w = new Float64Array(8);
      for (let i = 0; i < operands.length; i += 2) {
        w.set(scaled(operands[i + 1], rangeOf(operands[i])), 4);
        for (const k of [0, 2]) add(w, k, k, k + 4);
      }
      lines.set(node, w.subarray(0, 4));
    } else if (name === "mul") lines.set(node, lines.has(a) ? scaled(a, rangeOf(b)) : scaled(b, rangeOf(a)));
    else if (name === "div") lines.set(node, scaled(a, rangeOf(b), div));
    else if (name === "exp") exponents.set(node, lines.get(a)!);
    else if (name === "pow") {
      const base = rangeOf(a);
      if (encloseLogarithm(base, 0, 0)) exponents.set(node, scaled(b, base));
    }
  }
  return new Map(
    [...exponents].filter(
      ([, [lower, upper]]) => mignitude(lower, upper) > 0 && magnitude(lower, upper) < Infinity,
    ),
  );
}

class ExponentialGrowth extends Growth {
  constructor(
    tape: Tape,
    private readonly box: PackedBox,
    private readonly unknown: number,
    private readonly rate: number,
    private readonly exponents: ReadonlyMap<number, PackedBox>,
  ) {
    super(tape);
  }

  excludesBox(): boolean {
    const t = Float64Array.of(
      ...this.box.subarray(2 * this.unknown, 2 * this.unknown + 2),
      this.rate,
      this.rate,
    );
    mul(t, 0, 0, 2);
    encloseExponential(t, 0, 0);
    return this.excludesFor(Math.max(t[0], 1), t[1]);
  }

  /** Where logarithms are compared with powers, x is one: ln t / rate. */
  protected override walk(): void {
    const { c, degree, unknown } = this;
    c.set(this.box);
    degree[unknown] = 0;
    if (this.byGrowth) {
      const t = this.tape.leaves;
      c.fill(1, 2 * t, 2 * t + 2);
      degree[t] = 1;
      this.logarithm(unknown, t);
      c.fill(this.rate, 2 * t, 2 * t + 2);
      div(c, 2 * unknown, 2 * unknown, 2 * t);
    }
    super.walk();
  }

  override apply(node: number, operation: Operation, a: number, b: number, third: number): boolean {
    const exponent = this.exponents.get(node);
    if (!exponent) return super.apply(node, operation, a, b, third);
    const w = Float64Array.of(...exponent, this.rate, this.rate);
    div(w, 0, 0, 4);
    encloseExponential(w, 2, 2);
    copy(this.c, 2 * node, w, 2);
    this.degree[node] = midpoint(w[0], w[1]);
    this.slack[node] = widened(w[1] - w[0], this.degree[node]);
    return true;
  }
}
