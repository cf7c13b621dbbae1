import type { Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import type { Family } from "../../runtime/backends/system.js";
import type { Interval } from "../../runtime/types.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { LIMITS } from "../limits.js";
import { enclosure } from "./scalars.js";
import { Mistake, sizeOf, type Bounds } from "./values.js";

/** The unknowns and parameters declared so far. */
export class Inputs {
  readonly variables: Family[] = [];
  readonly box: number[] = [];
  readonly innerBox: number[] = [];
  readonly parameters: Family[] = [];
  readonly parameterValues: Interval[] = [];

  constructor(private readonly graph: Graph) {}

  checkRoom(kind: "var" | "param", family: Family, span: Span): void {
    const [declared, what] =
      kind === "var" ? [this.box.length / 2, "unknowns"] : [this.parameterValues.length, "parameters"];
    if (declared + sizeOf(family.ranges) <= LIMITS.unknowns) return;
    throw new Mistake(span, pastLimit(`there are too many ${what}`, LIMITS.unknowns, what));
  }

  addVariables(family: Family, members: readonly Bounds[]): Node[] {
    this.variables.push(family);
    return members.map((bounds) => {
      const [lower, upper] = [enclosure(bounds.lower), enclosure(bounds.upper)];
      this.box.push(lower[0], upper[1]);
      this.innerBox.push(lower[1], upper[0]);
      return this.graph.variable(this.box.length / 2 - 1);
    });
  }

  addParameters(family: Family, members: readonly Bounds[]): Node[] {
    this.parameters.push(family);
    return members.map(({ lower, upper }) => {
      this.parameterValues.push([enclosure(lower)[0], enclosure(upper)[1]]);
      return this.graph.parameter(this.parameterValues.length - 1);
    });
  }

  /** For an interval within a Minibex formula. Its name is none that a file can declare. */
  addUnnamed(bounds: Bounds, span: Span): Node {
    const family = { name: `interval ${this.parameterValues.length + 1}`, ranges: [] };
    this.checkRoom("param", family, span);
    return this.addParameters(family, [bounds])[0];
  }
}
