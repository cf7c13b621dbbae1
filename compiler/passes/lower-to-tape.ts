import { cone, isFolded, type Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import type { Model } from "../model.js";
import type { Layout } from "./layout.js";

export interface LoweredTape {
  readonly names: string[];
  readonly constants: number;
  /** The position in `names` and the number of operands, for each operation. */
  readonly operations: number[];
  readonly operands: number[];
  indexOf(node: Node): number;
}

/**
 * Lists the operations of the equations and then those of the side conditions, in the form that
 * runtime/system/tape.ts describes. It must be the layout's first user, so that its constants come first.
 */
export function lowerToTape(model: Model, layout: Layout): LoweredTape {
  const sides = model.equations.flatMap(({ residual, perp }) =>
    perp ? [residual, perp.left, perp.right, model.graph.zero] : residual,
  );
  const positions = new NodeMap<number>();
  const computed: Node[] = [];
  for (const node of cone(sides).concat(cone(model.conditions.map(({ excess }) => excess)))) {
    if (isFolded(node)) layout.place(node);
    else if (node.args.length && !positions.has(node)) {
      positions.set(node, computed.push(node) - 1);
      for (const coefficient of node.coefficients) layout.place(coefficient);
    }
  }
  const variables = model.box.length / 2;
  const firstConstant = variables + model.parameterValues.length;
  const constants = layout.constants.length;
  const indexOf = (node: Node): number => {
    if (node.kind === "variable") return node.index;
    if (node.kind === "parameter") return variables + node.index;
    return firstConstant + (isFolded(node) ? layout.constantIndex(node) : constants + positions.get(node)!);
  };

  const tape: LoweredTape = { names: [], constants, operations: [], operands: [], indexOf };
  for (const node of computed) {
    const name = node.kind;
    if (!tape.names.includes(name)) tape.names.push(name);
    tape.operations.push(tape.names.indexOf(name), node.args.length + node.coefficients.length);
    node.args.forEach((arg, i) => {
      if (name === "sum") tape.operands.push(indexOf(node.coefficients[i]));
      tape.operands.push(indexOf(arg));
    });
  }
  return tape;
}
