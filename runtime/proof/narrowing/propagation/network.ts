import { startsOf } from "../../../program/tables.js";
import { SUM_CODE, type Tape } from "../../../backends/tape.js";
import { inverseOf } from "../../../operations/inverses.js";
import { ELEMENTARY_COST, type Enclose, type Invert } from "../../../operations/operation.js";

export const VARIABLE = 0;
/** A parameter or constant, which is never narrowed. */
export const INPUT = 1;
export const SUM = 2;
/** A sum that nothing uses, so that only its backward step matters. */
export const ROOT_SUM = 3;
export const UNARY = 4;
export const BINARY = 5;

/** A tape, rearranged for propagation. Offsets are twice the node numbers. */
export interface Network {
  readonly nodes: number;
  readonly kind: Uint8Array;
  /** For a sum, its first and end term. Otherwise the offsets of the arguments. */
  readonly first: Int32Array;
  readonly second: Int32Array;
  readonly enclose: readonly Enclose[];
  readonly invert: readonly Invert[];
  /** For each term, the offset of the bound that makes it least. */
  readonly leastAt: Int32Array;
  readonly coefficientAt: Int32Array;
  /** Each coefficient's lower bound. */
  readonly coefficient: Float64Array;
  readonly longestSum: number;
  readonly parentStart: Int32Array;
  readonly parents: Int32Array;
  /** Roughly what one step on each node costs, in units of one term of a sum. */
  readonly cost: Int32Array;
}

const keepAll = (): boolean => true;

export function buildNetwork(tape: Tape): Network {
  const { variables, leaves, operations, codes, start, operands, inputs } = tape;
  const nodes = leaves + codes.length;
  const kind = new Uint8Array(nodes).fill(INPUT, variables, leaves);
  const [first, second, cost] = [0, 0, 0].map(() => new Int32Array(nodes));
  const enclose = new Array<Enclose>(nodes).fill(keepAll);
  const invert = new Array<Invert>(nodes).fill(keepAll);
  const leastAt: number[] = [];
  const coefficientAt: number[] = [];
  const parentsOf = Array.from({ length: nodes }, (): number[] => []);
  let longestSum = 0;

  codes.forEach((code, k) => {
    const node = leaves + k;
    const own = operands.subarray(start[k], start[k + 1]);
    for (const child of own) if (kind[child] !== INPUT) parentsOf[child].push(node);
    if (code === SUM_CODE) {
      kind[node] = SUM;
      first[node] = leastAt.length;
      for (let i = 0; i < own.length; i += 2) {
        coefficientAt.push(2 * own[i]);
        leastAt.push(2 * own[i + 1] + (inputs[2 * (own[i] - variables)] < 0 ? 1 : 0));
      }
      second[node] = leastAt.length;
      cost[node] = 4 + own.length / 2;
      longestSum = Math.max(longestSum, own.length / 2);
    } else {
      const operation = operations[code];
      kind[node] = own.length === 1 ? UNARY : BINARY;
      first[node] = 2 * own[0];
      second[node] = 2 * own[own.length - 1];
      enclose[node] = operation.enclose;
      invert[node] = inverseOf(operation) ?? keepAll;
      cost[node] = operation.cost ?? ELEMENTARY_COST;
    }
  });
  parentsOf.forEach((parents, node) => {
    if (kind[node] === SUM && parents.length === 0) kind[node] = ROOT_SUM;
  });
  return {
    nodes,
    kind,
    first,
    second,
    enclose,
    invert,
    leastAt: Int32Array.from(leastAt),
    coefficientAt: Int32Array.from(coefficientAt),
    coefficient: Float64Array.from(coefficientAt, (offset) => inputs[offset - 2 * variables]),
    longestSum,
    parentStart: startsOf(Int32Array.from(parentsOf, (parents) => parents.length)),
    parents: Int32Array.from(parentsOf.flat()),
    cost,
  };
}
