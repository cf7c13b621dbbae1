import { type Int, lowestBit } from "../../arithmetic/lanes.js";
import { LOGARITHM, PRODUCT, ROOT_SUM, SQUARE } from "./kinds.js";
import { Network } from "./network.js";
import { evenUp } from "./vectors.js";

/** The unknowns that a node depends on are the bits of one integer. */
export const MOST_UNKNOWNS = 32;

/** The products of two unknowns that occur when a network is expanded to the second order. */
export class Monomials {
  /** For each node, the unknowns that it depends on. */
  readonly support: Int32Array;
  /** A form has the unknowns, then the monomials from `first` on, and `width` coefficients in all. Both are even. */
  readonly first: Int;
  count: Int = 0;
  /** For unknowns i and j, their monomial's place in a form stands at `i * MOST_UNKNOWNS + j`; 0 if it has none. */
  readonly place: Int32Array = new Int32Array(MOST_UNKNOWNS * MOST_UNKNOWNS);
  /** Whether some monomial comes from two nodes, so that they may cancel in it. */
  isShared: boolean = false;

  constructor(private readonly network: Network) {
    this.support = new Int32Array(network.nodes);
    this.first = evenUp(network.unknowns);
  }

  get width(): Int {
    return this.first + evenUp(this.count);
  }

  collect(): void {
    const { network, support } = this;
    const { kind, first, second } = network;
    for (let j = 0; j < network.unknowns; j++) support[j] = 1 << j;
    for (let node = network.leaves; node < network.nodes; node++) {
      if (kind[node] <= ROOT_SUM) {
        for (let k = first[node]; k < second[node]; k++) support[node] |= support[network.termAt[k] >> 1];
        continue;
      }
      support[node] = support[first[node]] | support[second[node]];
      if (kind[node] === PRODUCT) this.addProducts(support[first[node]], support[second[node]]);
      else if (kind[node] <= LOGARITHM)
        this.addProducts(support[node], support[second[node]] || support[node]);
    }
  }

  /** A network of the unknowns, the monomials, and a sum of them all for each equation and then each condition. */
  flatten(): Network {
    const { unknowns, equations, conditions } = this.network;
    const rows = equations.length + conditions.length;
    const terms = unknowns + this.count;
    const ownEquations = new Int32Array(equations.length);
    const ownConditions = new Int32Array(conditions.length);
    const flat = new Network(
      unknowns,
      unknowns,
      this.count + rows,
      2 * rows * terms,
      new Float64Array(0),
      ownEquations,
      ownConditions,
    );
    for (let i = 0; i < unknowns; i++) {
      for (let j = i; j < unknowns; j++) {
        const place = this.place[i * MOST_UNKNOWNS + j];
        if (place === 0) continue;
        const node = unknowns + place - this.first;
        flat.kind[node] = i === j ? SQUARE : PRODUCT;
        flat.first[node] = i;
        flat.second[node] = j;
      }
    }
    for (let row = 0; row < rows; row++) {
      const node = terms + row;
      if (row < equations.length) ownEquations[row] = node;
      else ownConditions[row - equations.length] = node;
      flat.kind[node] = ROOT_SUM;
      flat.first[node] = row * terms;
      flat.second[node] = (row + 1) * terms;
      for (let k = 0; k < terms; k++) flat.termAt[row * terms + k] = 2 * k;
    }
    flat.passCost = 7 * this.count + 0.5 * rows * terms;
    return flat;
  }

  private addProducts(ones: Int, others: Int): void {
    const { place } = this;
    const known = this.first + this.count;
    for (; ones !== 0; ones &= ones - 1) {
      for (let rest = others; rest !== 0; rest &= rest - 1) {
        const at = lowestBit(ones) * MOST_UNKNOWNS + lowestBit(rest);
        if (place[at] === 0) place[at] = this.first + this.count++;
        else if (place[at] < known) this.isShared = true;
        place[lowestBit(rest) * MOST_UNKNOWNS + lowestBit(ones)] = place[at];
      }
    }
  }
}
