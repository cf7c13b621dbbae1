import type { Reporter, Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { bitLength } from "../graph/rational.js";
import { LIMITS } from "../limits.js";

const WORD = 1n << 64n;
/** Making a node costs about as much as this many steps. */
const NEW_NODE_STEPS = 6;
/** A rational takes the memory of this many more nodes. */
const RATIONAL_SIZE = 4;

/** Counts work and memory, and ends the compilation when either runs out. */
export class Budget {
  /** The statement that is being resolved. */
  place: Span = { start: 0, end: 0 };
  private steps = 0;
  private rationals = 0;
  private newest = -1;

  constructor(
    private readonly graph: Graph,
    private readonly reporter: Reporter,
  ) {}

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > LIMITS.steps) {
      this.refuse(pastLimit("unrolling the loops and calls takes too long", LIMITS.steps, "steps"));
    }
    this.checkRoom();
  }

  /** Charges for a result, and for the rationals that were made with it. A long one takes time for its gcd. */
  account(node: Node): void {
    const { newest } = this;
    const words = wordsOf(node);
    this.steps += 1 + (node.value && node.value.d >= WORD ? words * words : words);
    if (node.id <= newest) return;
    this.newest = node.id;
    this.steps += NEW_NODE_STEPS;
    for (const parts of [[node], node.args, node.coefficients]) {
      for (const part of parts)
        if (part.value && part.id > newest) this.rationals += RATIONAL_SIZE + wordsOf(part);
    }
  }

  /** Checks that there is room for the coefficients that a sum has gathered, before it makes them. */
  checkRoom(coefficients = 0): void {
    if (this.graph.size + this.rationals + coefficients * (1 + RATIONAL_SIZE) > LIMITS.graph) {
      this.refuse(pastLimit("the expression graph is too large", LIMITS.graph, "nodes and operands"));
    }
  }

  refuse(message: string): never {
    // A mistake that is met in every turn of a loop uses up the budget, and is then the one to mend.
    this.reporter.throwIfAny();
    return this.reporter.abort(
      this.place,
      message,
      "name a part that many rows share with 'let', or make the model smaller",
    );
  }
}

/** The length of a long rational in 64-bit words, and 0 for any other node. */
function wordsOf({ value }: Node): number {
  return value === undefined || (value.n < WORD && value.d < WORD)
    ? 0
    : (bitLength(value.n) + bitLength(value.d)) >> 6;
}
