import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { NodeMap, NodeSet } from "../graph/node-map.js";

/** Up to this many factors, the product rule is applied to one multiplication at a time. */
const MOST_PAIRED_FACTORS = 256;

/**
 * The large trees of multiplications. Carrying derivatives up such a tree takes n·log n products or more, while
 * carrying the cofactors down takes 2n.
 */
export class LongProducts {
  /** The multiplications below the top of such a tree, which need no derivatives of their own. */
  readonly inner = new NodeSet();
  readonly tops = new NodeSet();

  /** `nodes` are those of the roots' cone that vary, in evaluation order. */
  constructor(nodes: readonly Node[], roots: readonly Node[]) {
    const uses = new NodeMap<number>();
    const use = (node: Node): void => {
      if (node.kind === "mul") uses.set(node, (uses.get(node) ?? 0) + 1);
    };
    roots.forEach(use);
    for (const node of nodes) node.args.forEach(use);
    const products = nodes.filter(({ kind }) => kind === "mul");
    const sizes = new NodeMap<number>();
    const isPrivate = (node: Node): boolean => node.varying && uses.get(node) === 1;
    const sizeOf = (arg: Node): number => (isPrivate(arg) ? sizes.get(arg)! : 1);
    for (const node of products) sizes.set(node, sizeOf(node.args[0]) + sizeOf(node.args[1]));
    for (const node of products.reverse()) {
      if (!this.inner.has(node)) {
        if (sizes.get(node)! <= MOST_PAIRED_FACTORS) continue;
        this.tops.add(node);
      }
      for (const arg of node.args) if (isPrivate(arg)) this.inner.add(arg);
    }
  }

  factors(top: Node): Node[] {
    const parts = [top];
    for (const part of parts) if (part === top || this.inner.has(part)) parts.push(...part.args);
    return parts.slice(1).filter((part) => !this.inner.has(part));
  }

  /**
   * Each factor u that varies, with the c for which the product changes by Σ c·(u − u(z)).
   * It is uv − u(z)v(z) = (u − u(z))·v + u(z)·(v − v(z)), applied from the top down.
   */
  *cofactors(graph: Graph, top: Node, atCentre: (node: Node) => Node): Generator<[factor: Node, c: Node]> {
    const stack: [Node, Node][] = [[top, graph.one]];
    while (stack.length) {
      const [node, cofactor] = stack.pop()!;
      if (node !== top && !this.inner.has(node)) {
        yield [node, cofactor];
        continue;
      }
      const [u, v] = node.args;
      if (v.varying) stack.push([v, graph.multiply(cofactor, atCentre(u))]);
      if (u.varying) stack.push([u, graph.multiply(cofactor, v)]);
    }
  }
}
