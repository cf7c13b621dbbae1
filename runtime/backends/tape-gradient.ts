import type { Operation } from "../operations/operation.js";
import type { Term, TapeBuilder } from "./tape-builder.js";
import type { Tape } from "./tape.js";

/**
 * Adds the derivatives of a sum of the tape's nodes by each unknown, from the top down, and gives their nodes. Where all
 * nodes of the finished tape are defined, they are its gradient. Undefined if it passes through a kink or a jump.
 */
export function addGradient(builder: TapeBuilder, tape: Tape, sum: readonly Term[]): number[] | undefined {
  const { variables, leaves } = tape;
  const nodes = leaves + tape.codes.length;
  const varies = new Uint8Array(nodes).fill(1, 0, variables);
  for (let node = leaves; node < nodes; node++)
    varies[node] = Number(builder.operandsOf(node).some((operand) => varies[operand]));
  const one = builder.integer(1);
  /** For each node, the terms of the sum's derivative by it. */
  const adjoints = Array.from(varies, (): Term[] => []);
  for (const [coefficient, node] of sum) adjoints[node].push([coefficient, one]);

  for (let node = nodes - 1; node >= leaves; node--) {
    if (!varies[node] || adjoints[node].length === 0) continue;
    const operands = builder.operandsOf(node);
    const operation = builder.operationOf(node);
    if (operation?.name === "domain") continue;
    if (!operation) {
      const adjoint = builder.sum(adjoints[node]);
      for (let k = 0; k < operands.length; k += 2) adjoints[operands[k + 1]].push([operands[k], adjoint]);
      continue;
    }
    // A lone coefficient stays one, so that the products are shared.
    const [factor, adjoint] =
      adjoints[node].length === 1 ? adjoints[node][0] : [one, builder.sum(adjoints[node])];
    const [a, b = a] = operands;
    for (const [i, operand] of operands.entries()) {
      if (!varies[operand]) continue;
      let part: number;
      if (operation.name === "mul") part = builder.multiply(adjoint, i === 0 ? b : a);
      else if (operation.name === "div")
        part =
          i === 0
            ? builder.divide(adjoint, b)
            : builder.negate(builder.multiply(node, builder.divide(adjoint, b)));
      else if (operation.name === "sqr")
        part = builder.sum([[builder.integer(2), builder.multiply(adjoint, a)]]);
      else if (operation.name === "log") part = builder.divide(adjoint, a);
      else if (isSmooth(operation) && operation.derivatives?.[i])
        part = builder.multiply(adjoint, operation.derivatives[i](builder, a, b));
      else return undefined;
      adjoints[operand].push([factor, part]);
    }
  }
  return adjoints.slice(0, variables).map((terms) => builder.sum(terms));
}

/** Other functions of two arguments, such as hypot, have derivatives that are bounded where they have none. */
function isSmooth({ name, arity, kink, jump }: Operation): boolean {
  return !kink && !jump && (arity === 1 || name === "pown" || name === "pow");
}
