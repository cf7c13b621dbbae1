import { SCRATCH } from "../../runtime/backends/specification.js";
import { isFolded, type Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";

/**
 * Gives each stored node its place in the workspace, which holds scratch space, the box, the centre, the
 * parameters, the constants and the intermediate results, in that order. Until all constants are known,
 * a place is a number that `offset` turns into the true one.
 */
export class Layout {
  readonly constants: Node[] = [];
  private readonly places = new NodeMap<number>();
  private results = 0;
  private readonly inputs: number;

  constructor(
    private readonly variables: number,
    parameters: number,
  ) {
    this.inputs = 2 * variables + parameters;
  }

  place(node: Node): number {
    if (node.kind === "variable") return node.index;
    if (node.kind === "centre") return this.variables + node.index;
    if (node.kind === "parameter") return 2 * this.variables + node.index;
    let place = this.places.get(node);
    if (place === undefined) {
      place = isFolded(node) ? this.inputs + this.constants.push(node) - 1 : -++this.results;
      this.places.set(node, place);
    }
    return place;
  }

  offset(place: number): number {
    return SCRATCH + 2 * (place >= 0 ? place : this.inputs + this.constants.length - place - 1);
  }

  /** The position of a constant among the constants. */
  constantIndex(node: Node): number {
    return this.place(node) - this.inputs;
  }

  constantAt(place: number): Node | undefined {
    return this.constants[place - this.inputs];
  }

  get length(): number {
    return this.offset(-this.results - 1);
  }
}
