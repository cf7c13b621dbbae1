import { ComplexPolynomials } from "../../backends/polynomials/complex.js";
import { Tracker } from "../../guess/homotopy/tracker.js";
import { Bezout } from "../../proof/narrowing/bezout.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import { hasInnerGap } from "../../proof/narrowing/cut.js";
import type { PruningContext } from "./context.js";

/** A search that costs less than this is not worth reading the equations as polynomials for. */
const LEAST_WORK = 1e7;
/** About what a path takes, and the work of a product of discs. */
const EVALUATIONS_PER_PATH = 80;
const PRODUCT_COST = 3;
/** Tracking begins once the search has cost this share of what all paths will, and then gets twice the search's work. */
const HEAD_START = 0.25;
const PACE = 2;
/** The zeros may take this many numbers. */
const MOST_NUMBERS = 4e6;

/**
 * For polynomials with as many complex zeros as their degrees allow, as dense ones have: finds them all, a few paths
 * for each box, and from then on cuts between the real ones. Most other systems show a diverging path at once.
 */
export class Counting implements Contractor {
  private paths:
    { system: ComplexPolynomials; tracker: Tracker; count: number; evaluationCost: number } | undefined;
  private rule: Bezout | undefined;

  constructor(
    private readonly context: PruningContext,
    private readonly otherwise: Contractor,
  ) {}

  contract(box: BoxInHand): Narrowing {
    const { counting, ledger } = this.context.state;
    if (!this.rule && !counting.hasFailed && ledger.total > LEAST_WORK) this.advance();
    if (this.rule && !this.rule.narrow(box)) return "empty";
    return hasInnerGap(box) ? "open" : this.otherwise.contract(box);
  }

  private advance(): void {
    const { counting: state, ledger } = this.context.state;
    const { tape } = this.context.system;
    const paths = (this.paths ??= this.plan());
    if (!paths) return this.fail();
    const { tracker, count, evaluationCost } = paths;
    const length = 2 * tape.variables;
    const allowed = PACE * (ledger.total - HEAD_START * count * EVALUATIONS_PER_PATH * evaluationCost);
    while (state.zeros.length < count * length) {
      if (state.spent >= allowed || this.context.isOverdue()) return;
      const before = tracker.evaluations;
      const zero = tracker.track(state.zeros.length / length);
      if (!zero) return this.fail();
      state.zeros.push(...zero);
      state.spent += (tracker.evaluations - before) * evaluationCost;
    }
    this.rule = Bezout.prove(tape, Float64Array.from(state.zeros), (point, inverse) =>
      tracker.invertAt(point, inverse),
    );
    if (!this.rule) this.fail();
  }

  private plan(): Counting["paths"] {
    const { tape } = this.context.system;
    const n = tape.variables;
    const system = n * tape.operands.length < MOST_NUMBERS ? ComplexPolynomials.of(tape) : undefined;
    const count = system?.degrees.reduce((product, degree) => product * degree, 1) ?? Infinity;
    if (!system || 2 * n * count > MOST_NUMBERS) return undefined;
    return {
      system,
      tracker: new Tracker(system),
      count,
      evaluationCost: PRODUCT_COST * system.cost + 0.5 * n * n * (n + 6),
    };
  }

  private fail(): void {
    this.context.state.counting.hasFailed = true;
    this.context.state.counting.zeros = [];
  }
}
