import type { Reporter, Span } from "../../grammar/diagnostics.js";
import { pastLimit } from "../../grammar/limits.js";
import type { Graph } from "../graph/graph.js";
import type { Node } from "../graph/node.js";
import { bitLength } from "../graph/rational.js";
import { LIMITS } from "../limits.js";

const WORD = 1n << 64n;
/** Making a node costs about as much as this many steps. */
const NEW_NODE_STEPS = 6;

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
    if (this.graph.size + this.rationals > LIMITS.graph) {
      this.refuse(pastLimit("the expression graph is too large", LIMITS.graph, "nodes and operands"));
    }
  }

  /** Charges for a result. A rational takes more memory than other nodes, and a long one time for its gcd. */
  account({ id, value }: Node): void {
    const isNew = id > this.newest;
    if (isNew) this.newest = id;
    this.steps += isNew ? NEW_NODE_STEPS : 1;
    if (value === undefined) return;
    const words = value.n < WORD && value.d < WORD ? 0 : (bitLength(value.n) + bitLength(value.d)) >> 6;
    if (isNew) this.rationals += 6 + words;
    this.steps += value.d < WORD ? words : words * words;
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
