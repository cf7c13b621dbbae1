import type { Reporter, Span } from "../grammar/diagnostics.js";
import type { Family } from "../runtime/backends/system.js";
import type { Interval } from "../runtime/types.js";
import type { Graph } from "./graph/graph.js";
import type { Node } from "./graph/node.js";

/** The statement that a row came from. All rows of one loop share the object. */
export interface Origin {
  readonly line: number;
  readonly span: Span;
  /** The statement as written: the user's text. */
  readonly text: string;
}

export interface Equation {
  readonly residual: Node;
  readonly origin: Origin;
  /** For `left >= 0 perp right >= 0`, whose residual is min(left, right). A side that is a bare unknown, or else a shifted one, is the left. */
  readonly perp?: { readonly left: Node; readonly right: Node };
}

/** `excess` ≤ 0. */
export interface Condition {
  readonly excess: Node;
  readonly origin: Origin;
}

/** A file with its names and loops resolved. */
export interface Model {
  readonly graph: Graph;
  /** For refusing a statement in a later pass. */
  readonly reporter: Reporter;
  readonly variables: readonly Family[];
  /** The declared bounds rounded outward, lower and upper in turn. */
  readonly box: readonly number[];
  /** The same, rounded inward. */
  readonly innerBox: readonly number[];
  readonly parameters: readonly Family[];
  /** An enclosure of the value of each scalar parameter, in the order of `parameters`. */
  readonly parameterValues: readonly Interval[];
  readonly equations: readonly Equation[];
  readonly conditions: readonly Condition[];
}
