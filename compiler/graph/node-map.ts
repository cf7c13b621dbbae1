import type { Node } from "./node.js";

const PAGE_BITS = 10;
const PAGE = 1 << PAGE_BITS;

/** A map from nodes, in pages indexed by id. For millions of nodes it takes a fraction of a Map's time and memory. */
export class NodeMap<Value> {
  private readonly pages: (Value | undefined)[][] = [];

  get({ id }: Node): Value | undefined {
    return this.pages[id >> PAGE_BITS]?.[id & (PAGE - 1)];
  }

  has(node: Node): boolean {
    return this.get(node) !== undefined;
  }

  set({ id }: Node, value: Value): void {
    (this.pages[id >> PAGE_BITS] ??= new Array(PAGE))[id & (PAGE - 1)] = value;
  }

  /** By ascending id. */
  values(): Value[] {
    const values: Value[] = [];
    this.pages.forEach((page) => page.forEach((value) => values.push(value!)));
    return values;
  }
}

export class NodeSet extends NodeMap<Node> {
  constructor(nodes: Iterable<Node> = []) {
    super();
    for (const node of nodes) this.add(node);
  }

  add(node: Node): void {
    this.set(node, node);
  }
}
