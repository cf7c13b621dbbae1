import { IntervalSemantics } from "../../backends/semantics.js";
import { TapeBuilder, type Term } from "../../backends/tape-builder.js";
import type { Tape } from "../../backends/tape.js";
import { walkTape } from "../../backends/walk.js";
import { exp } from "../../operations/exp.js";
import { sqrt } from "../../operations/sqrt.js";
import type { PackedBox } from "../../types.js";

/** Above 2/e. */
const DEPTH = 0.75;
const TANGENTS = [0, 0.5, 1, 1.5, 2, 2.5, 3, 4, 6];

/**
 * Where u can come near to 0, intervals give u·log u no lower bound. But √u·log u ≥ −2/e, so u·log u + ¾√u ≥ 0 wherever
 * it is defined. Being convex, it is also above its tangents (1 − k)·u − e⁻ᵏ. This gives the tape with those conditions for each
 * such product, and so with the same solutions.
 */
export function boundEntropies(tape: Tape, declared: PackedBox): Tape {
  const { leaves, codes, operations, start, operands } = tape;
  const isOf = (name: string, node: number): boolean => operations[codes[node - leaves]]?.name === name;
  const operandOf = (node: number, i: number): number => operands[start[node - leaves] + i];
  const products: [product: number, u: number][] = [];
  for (let node = leaves; node < leaves + codes.length; node++) {
    for (let i = 0; i < 2 && isOf("mul", node); i++) {
      const [u, other] = [operandOf(node, i), operandOf(node, 1 - i)];
      if (isOf("log", other) && operandOf(other, 0) === u) products.push([node, u]);
    }
  }
  if (products.length === 0) return tape;
  const ranges = new IntervalSemantics(new Float64Array(2 * (leaves + codes.length + 1)));
  ranges.w.set(declared);
  ranges.w.set(tape.inputs, 2 * tape.variables);
  walkTape(tape, ranges);
  const builder = new TapeBuilder(tape);
  const minus = (size: number, node: number): Term => [builder.constant(-size), node];
  const conditions = products
    .filter(([, u]) => !(ranges.w[2 * u] > 0))
    .flatMap(([product, u]) => [
      builder.sum([minus(1, product), minus(DEPTH, builder.apply(sqrt, u))]),
      ...TANGENTS.map((k) => {
        const w = Float64Array.of(-k, -k);
        exp.enclose(w, 0, 0);
        return builder.sum([
          minus(1, product),
          minus(w[1], builder.integer(1)),
          ...(k === 1 ? [] : [minus(k - 1, u)]),
        ]);
      }),
    ]);
  return conditions.length > 0 ? builder.finish(tape.equations, [...tape.conditions, ...conditions]) : tape;
}
