import type { ProgramGraph } from "../program/graph.js";
import type { Listing } from "../program/loops.js";

/** Which inputs come before the stored values: none, the unknowns and parameters, or those with the centres between them. */
export type Inputs = "none" | "without centres" | "all";

/** Gives each value of a program its position in a row of values: the inputs, and then each stored operand's turns. */
export class Places {
  readonly firstParameter: number;
  readonly length: number;
  private readonly firstTurn: Int32Array;

  constructor(
    private readonly graph: ProgramGraph,
    inputs: Inputs,
    stored: Iterable<number>,
  ) {
    const { unknowns, firstNumber, count } = graph;
    this.firstParameter = inputs === "all" ? 2 * unknowns : unknowns;
    let next = inputs === "none" ? 0 : this.firstParameter + firstNumber - 2 * unknowns;
    this.firstTurn = new Int32Array(count - firstNumber).fill(-1);
    for (const operand of stored) {
      this.firstTurn[operand - firstNumber] = next;
      next += graph.sizeOf(operand);
    }
    this.length = next;
  }

  /** The position of an operand, in a turn of a loop that its own holds. */
  of(operand: number, loop = 0, turn = 0): number {
    const { graph } = this;
    const first = operand < graph.firstNumber ? -1 : this.firstTurn[operand - graph.firstNumber];
    if (first >= 0) return loop === 0 ? first : first + graph.loops.turnOf(graph.loopOf(operand), loop, turn);
    const input = graph.inputAt(operand, loop, turn);
    return input < 2 * graph.unknowns ? input : input - 2 * graph.unknowns + this.firstParameter;
  }

  ofListing({ loops, operands }: Listing): Int32Array {
    return this.graph.loops.unroll(loops, (item, loop, turn) => this.of(operands[item], loop, turn));
  }
}
