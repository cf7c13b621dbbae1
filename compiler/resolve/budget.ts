import type { Reporter, Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { wordsOf } from "../graph/rational.js";
import { RATIONAL_SIZE } from "../graph/store.js";
import { LIMITS } from "../limits.js";

const WORD = 1n << 64n;
/** Making a node costs about as much as this many steps. */
const NEW_NODE_STEPS = 6;

/** Counts work and memory, and ends the compilation when either runs out. */
export class Budget {
  /** The statement that is being resolved. */
  place: Span = { start: 0, end: 0 };
  private steps = 0;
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

  /** Charges for a result. A long rational takes time for its gcd. */
  account(node: Node): void {
    const words = node.value ? wordsOf(node.value) : 0;
    this.steps += 1 + (node.value && node.value.d >= WORD ? words * words : words);
    if (node.id <= this.newest) return;
    this.newest = node.id;
    this.steps += NEW_NODE_STEPS;
  }

  /** Checks that there is room for the coefficients that a sum has gathered, before it makes them. */
  checkRoom(coefficients = 0): void {
    if (this.graph.size + coefficients * (1 + RATIONAL_SIZE) > LIMITS.graph) {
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
