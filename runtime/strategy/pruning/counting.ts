import { ComplexPolynomials } from "../../backends/polynomials/complex.js";
import { Tracker } from "../../guess/homotopy/tracker.js";
import { Bezout } from "../../proof/narrowing/bezout.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Contractor, Narrowing } from "../../proof/narrowing/contractor.js";
import { hasInnerGap } from "../../proof/narrowing/cut.js";
import type { CountingState, PathEnd, PruningContext } from "./context.js";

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
    if (state.zeros.length === 0) [state.zeros, state.missing] = [Array(count).fill(null), count];
    // Where another has begun, the head start is over.
    const headStart = (HEAD_START * count * EVALUATIONS_PER_PATH * evaluationCost) / state.team.size;
    state.start = Math.min(state.start, headStart, state.told.length > 0 ? ledger.total : Infinity);
    while (state.told.length > 0) if (!this.note(state.told.pop()!)) return this.fail();
    while (state.missing > 0) {
      if (state.spent >= PACE * (ledger.total - state.start) || this.context.isOverdue()) return;
      const before = tracker.evaluations;
      const path = nextPath(state);
      const zero = tracker.track(path);
      const end = { path, zero: zero ? [...zero] : null };
      state.own.push(end);
      if (!this.note(end)) return this.fail();
      state.spent += (tracker.evaluations - before) * evaluationCost;
    }
    this.rule = Bezout.prove(tape, Float64Array.from(state.zeros.flat() as number[]), (point, inverse) =>
      tracker.invertAt(point, inverse),
    );
    if (!this.rule) this.fail();
  }

  /** False if the path has failed. */
  private note({ path, zero }: PathEnd): boolean {
    const { counting: state } = this.context.state;
    if (zero && state.zeros[path] === null) {
      state.zeros[path] = zero;
      state.missing--;
    }
    return zero !== null;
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
    const { counting: state } = this.context.state;
    state.hasFailed = true;
    state.zeros = [];
    state.own = state.own.filter(({ zero }) => !zero);
  }
}

/** The paths are dealt to a team in turn. Whoever has followed its own goes on from its place among those that are missing. */
function nextPath(state: CountingState): number {
  const { zeros, missing, team } = state;
  const seat = Math.floor(team.place * team.size);
  for (; seat + state.rounds * team.size < zeros.length; state.rounds++)
    if (zeros[seat + state.rounds * team.size] === null) return seat + state.rounds * team.size;
  let skipped = Math.floor(team.place * missing);
  return zeros.findIndex((zero) => zero === null && skipped-- === 0);
}
