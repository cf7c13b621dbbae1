import type { Complementarity } from "../../runtime/system/system.js";
import type { Model } from "../model.js";
import type { Goals } from "./derive.js";

export interface PerpStructure {
  readonly kind: Complementarity["kind"];
  readonly rows: number[];
  readonly variables: number[];
}

/** Reads the structure of the perp rows off the Jacobian of their right sides. */
export function classify({ equations }: Model, right: Goals): PerpStructure {
  const rows = equations.flatMap(({ perp }, row) => (perp ? [row] : []));
  const own = equations.map(({ perp }) => (perp?.left.kind === "variable" ? perp.left.index : -1));
  const variables = rows.map((row) => own[row]);
  let linear = true;
  // A row that may be undefined is not affine, even if its derivatives are constant.
  let separable = !variables.includes(-1) && new Set(variables).size === variables.length;
  let entry = 0;
  right.rowLengths.forEach((length, row) => {
    linear &&= right.value.outputs[row].node.total;
    separable &&= own[row] >= 0 || right.value.outputs[row].node.total;
    for (const end = entry + length; entry < end; entry++) {
      if (!right.jacobian.outputs[entry].node.varying) continue;
      linear = false;
      separable &&= right.columns[entry] === own[row];
    }
  });
  return { kind: !separable ? "general" : linear ? "linear" : "almost linear", rows, variables };
}
