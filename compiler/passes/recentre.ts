import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import type { OperationName } from "../graph/operations.js";

/** Gives the function that copies an expression with each unknown replaced by its centre. */
export function recentre(graph: Graph): (node: Node) => Node {
  const copies = new NodeMap<Node>();
  const copyOf = (node: Node): Node | undefined => (node.varying ? copies.get(node) : node);
  return (root) => {
    // An explicit stack, since expressions can be deeper than the call stack.
    const stack = [root];
    while (stack.length) {
      const node = stack[stack.length - 1];
      const { kind } = node;
      const height = stack.length;
      if (!copyOf(node)) {
        for (const arg of node.args) if (!copyOf(arg)) stack.push(arg);
        if (stack.length > height) continue;
        const args = node.args.map((arg) => copyOf(arg)!);
        copies.set(
          node,
          args.length === 0
            ? graph.centreOf(node)
            : graph.make(kind as OperationName | "sum", args, node.coefficients),
        );
      }
      stack.pop();
    }
    return copyOf(root)!;
  };
}
