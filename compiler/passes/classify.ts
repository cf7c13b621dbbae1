import type { Complementarity } from "../../runtime/backends/system.js";
import { cone, type Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import type { Model } from "../model.js";
import { isPartial, type Goals } from "./derive.js";

export interface PerpStructure {
  readonly kind: Complementarity["kind"];
  readonly rows: number[];
  readonly variables: number[];
}

const NONE = -1;
const SEVERAL = -2;

/** Reads the structure of the perp rows off the Jacobian of their right sides. */
export function classify({ equations }: Model, right: Goals): PerpStructure {
  const rows = equations.flatMap(({ perp }, row) => (perp ? [row] : []));
  const own = equations.map(({ perp }) => (perp?.left.kind === "variable" ? perp.left.index : -1));
  const variables = rows.map((row) => own[row]);
  let linear = true;
  // A row that may be undefined is not affine, even if its derivatives are constant.
  let separable = !variables.includes(-1) && new Set(variables).size === variables.length;
  const deciders = domainDeciders(right.value.outputs.map(({ node }) => node));
  let entry = 0;
  right.rowLengths.forEach((length, row) => {
    linear &&= right.value.outputs[row].node.total;
    separable &&=
      own[row] >= 0 ? [NONE, own[row]].includes(deciders[row]) : right.value.outputs[row].node.total;
    for (const end = entry + length; entry < end; entry++) {
      if (!right.jacobian.outputs[entry].node.varying) continue;
      linear = false;
      separable &&= right.columns[entry] === own[row];
    }
  });
  return { kind: !separable ? "general" : linear ? "linear" : "almost linear", rows, variables };
}

/** For each root, the one unknown on which its domain depends. A term such as 0·log(y) leaves no trace in the Jacobian. */
function domainDeciders(roots: readonly Node[]): number[] {
  const occurring = new NodeMap<number>();
  const deciding = new NodeMap<number>();
  const sole = (args: readonly Node[], known: NodeMap<number>): number =>
    args.reduce((a, arg) => {
      const b = known.get(arg) ?? NONE;
      return a === NONE ? b : b === NONE || b === a ? a : SEVERAL;
    }, NONE);
  for (const node of cone(roots.filter(({ total }) => !total))) {
    occurring.set(node, node.kind === "variable" ? node.index : sole(node.args, occurring));
    deciding.set(node, sole(node.args, isPartial(node) ? occurring : deciding));
  }
  return roots.map((root) => deciding.get(root) ?? NONE);
}
