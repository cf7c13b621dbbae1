import { isFolded, type Node } from "./node.js";
import { NodeSet } from "./node-map.js";

/** The nodes that the roots need, in evaluation order. Folded constants count as leaves, unless `isLeaf` says otherwise. */
export function cone(roots: Iterable<Node>, isLeaf: (node: Node) => boolean = isFolded): Node[] {
  const found = new NodeSet();
  const stack = [...roots];
  while (stack.length) {
    const node = stack.pop()!;
    if (found.has(node)) continue;
    found.add(node);
    if (!isLeaf(node)) for (const arg of node.args) stack.push(arg);
  }
  return found.values();
}
