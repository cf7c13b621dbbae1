import type { Algebra, Applicable } from "../../runtime/operations/shared/algebra.js";
import type { Graph } from "./graph.js";
import type { Node } from "./node.js";
import { nameOf } from "./operations.js";

/** Builds the operations' formulas as expressions. */
export class GraphAlgebra implements Algebra<Node> {
  /**
   * `unknown` is the one whose column of the Jacobian is being built; without it, the expressions are for a model.
   * Differences multiply out sums of up to `splice` terms.
   */
  constructor(
    private readonly graph: Graph,
    private readonly unknown?: Node,
    private readonly splice?: number,
  ) {}

  integer(n: number): Node {
    return this.graph.integer(n);
  }

  pi(): Node {
    return this.graph.pi;
  }

  add(a: Node, b: Node): Node {
    return this.graph.add(a, b);
  }

  subtract(a: Node, b: Node): Node {
    return this.graph.subtract(a, b, this.splice);
  }

  multiply(a: Node, b: Node): Node {
    return this.graph.multiply(a, b);
  }

  divide(a: Node, b: Node): Node {
    return this.graph.divide(a, b);
  }

  negate(a: Node): Node {
    return this.graph.negate(a);
  }

  square(a: Node): Node {
    return this.graph.call("sqr", [a]);
  }

  predecessor(n: Node): Node {
    return this.graph.subtract(n, this.graph.one);
  }

  apply(operation: Applicable, a: Node, b?: Node): Node {
    return this.graph.call(nameOf(operation), b ? [a, b] : [a]);
  }

  /** Where the gap is the unknown itself, the rate is empty at the point 0 as it stands. */
  steep(rate: Node, gap: Node): Node {
    const floor = gap.kind === "max" ? gap.args[1].range : undefined;
    if (floor) return floor[0] > 0 ? rate : this.steep(rate, gap.args[0]);
    return !this.unknown || gap === this.unknown ? rate : this.graph.make("steep", [rate, gap, this.unknown]);
  }
}
