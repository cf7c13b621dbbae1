import type { Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import { memberName } from "../../runtime/program/families.js";
import type { Family } from "../../runtime/program/program.js";
import type { Graph } from "../graph/graph.js";
import { KeptLoop } from "../graph/loop.js";
import type { Node } from "../graph/node.js";
import { LIMITS } from "../limits.js";
import type { DeclaredRange } from "../model.js";
import { differsByTurn, Listing, type Loops } from "./loops.js";
import { Mistake, sizeOf, Table, type Bounds, type Scalar } from "./values.js";

type Role = "var" | "param";

/** The unknowns and parameters declared so far. */
export class Inputs {
  readonly variables = { families: [] as Family[], ranges: new Listing<DeclaredRange>() };
  readonly parameters = { families: [] as Family[], ranges: new Listing<DeclaredRange>() };
  /** The families of angles, each with the index of its first member. */
  readonly angles: { readonly family: Family; readonly first: number }[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly loops: Loops,
  ) {
    loops.revertOnFailure(this.variables.ranges, this.parameters.ranges);
  }

  checkRoom(role: Role, family: Family, span: Span): void {
    if (this.loops.current) throw differsByTurn(span);
    if (this.declaredAs(role).ranges.size + sizeOf(family.ranges) <= LIMITS.unknowns) return;
    const what = role === "var" ? "unknowns" : "parameters";
    throw new Mistake(span, pastLimit(`there are too many ${what}`, LIMITS.unknowns, what));
  }

  /** `addRanges` adds those of the family's members, in order. */
  declare(role: Role, family: Family, addRanges: () => void): Node | Table {
    const { families, ranges } = this.declaredAs(role);
    const first = ranges.size;
    families.push(family);
    if (family.angle) this.angles.push({ family, first });
    addRanges();
    const member = (position: Scalar): Node =>
      this.graph.input(role === "var" ? "variable" : "parameter", this.loops.shift(position, first));
    return family.ranges.length
      ? new Table(family.ranges, [], ({ position }) => member(position))
      : member(0);
  }

  /** For so many members in a row. */
  addRange(role: Role, { lower, upper }: Bounds, members = 1): void {
    const loop = members > 1 ? new KeptLoop(undefined, members) : this.loops.current;
    this.declaredAs(role).ranges.add({ lower: this.bound(lower), upper: this.bound(upper), loop });
  }

  /** For an interval within a Minibex formula. Its name is none that a file can declare. */
  addUnnamed(bounds: Bounds, span: Span): Node {
    const family = { name: `interval ${this.parameters.ranges.size + 1}`, ranges: [] };
    this.checkRoom("param", family, span);
    return this.declare("param", family, () => this.addRange("param", bounds)) as Node;
  }

  /** Undefined if the unknown is no angle. In a kept loop, it is that of the first turn. */
  angleNameOf({ index }: Node): string | undefined {
    const { family, first = 0 } = this.angles.findLast(({ first }) => first <= index) ?? {};
    return family && index - first < sizeOf(family.ranges) ? memberName(family, index - first) : undefined;
  }

  private declaredAs(role: Role): Inputs["variables"] {
    return role === "var" ? this.variables : this.parameters;
  }

  private bound(end: Scalar): Node | undefined {
    if (typeof end !== "number") return end;
    return Number.isFinite(end) ? this.graph.integer(end) : undefined;
  }
}
