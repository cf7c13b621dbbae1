import type { Interval } from "../../../runtime/types.js";
import { cone } from "../../graph/cone.js";
import { isFolded, type Node } from "../../graph/node.js";
import { operationOf, type OperationName } from "../../graph/operations.js";
import { assess } from "../../graph/store.js";
import type { Model } from "../../model.js";
import { Members } from "./members.js";

/** What is known of a node on the declared box. It only decides whether to warn. */
export interface Extent {
  readonly range: Interval;
  readonly mayBeUndefined: boolean;
  /** It may be undefined because of a part that does not count for its value. */
  readonly hasIdlePart: boolean;
}

const WHOLE_LINE: Interval = [-Infinity, Infinity];

export function extentsOf(roots: Iterable<Node>, model: Model): Map<Node, Extent> {
  const [variables, parameters] = [model.variables, model.parameters].map(
    ({ ranges }) => new Members(ranges),
  );
  const extents = new Map<Node, Extent>();
  const ofLeaf = ({ kind, index, loop }: Node): Interval => {
    const declared = (kind === "variable" ? variables : parameters).at(index);
    // A leaf of a kept loop runs over one array, whose members may have one range.
    if (declared === undefined || (loop && !declared.loop)) return WHOLE_LINE;
    return [declared.lower?.range?.[0] ?? -Infinity, declared.upper?.range?.[1] ?? Infinity];
  };
  const ofOperation = ({ kind, args, coefficients }: Node): Extent => {
    const name = kind as OperationName | "sum";
    const parts = args.map((arg) => extents.get(arg)!);
    const operands = args.map((arg, i) => ({ ...arg, range: parts[i].range, total: true }));
    const { range, total } = assess(name, operands, coefficients);
    const mayBeUndefined =
      parts.some((part) => part.mayBeUndefined) || (name !== "sum" && !total && !operationOf(name).jump);
    const hasIdlePart = parts.some((part) => part.hasIdlePart) || (name === "domain" && mayBeUndefined);
    return { range: range ?? WHOLE_LINE, mayBeUndefined, hasIdlePart };
  };
  for (const node of cone(roots)) {
    const range = isFolded(node) ? node.range : node.args.length === 0 ? ofLeaf(node) : undefined;
    extents.set(node, range ? { range, mayBeUndefined: false, hasIdlePart: false } : ofOperation(node));
  }
  return extents;
}
