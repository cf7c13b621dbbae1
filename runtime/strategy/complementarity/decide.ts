import { pointBox } from "../../arithmetic/packed.js";
import { groupByKey } from "../../matrix/pattern.js";
import type { Verdict } from "../../types.js";
import type { Budget } from "./budget.js";
import { EXACT_ORDER, searchExactly } from "../../proof/complementarity/exact/search.js";
import { proveInfeasible } from "../../proof/complementarity/farkas.js";
import { lemkeCandidates, scatteredCandidates } from "../../guess/complementarity/fallbacks.js";
import { fewStepCandidates } from "../../guess/complementarity/few-steps.js";
import { guessSupport, pivot } from "../../guess/complementarity/pivoting.js";
import { asMixed } from "../../questions/lcp/input.js";
import { gather, principalPart, scatterPacked } from "../../matrix/parts.js";
import type { LinearProblem, MixedProblem } from "./problem.js";
import { encloseSolution } from "../../proof/complementarity/enclose.js";
import { encloseStepByElimination } from "../../proof/complementarity/schur.js";

/** A verdict with a packed box. */
export interface Outcome {
  status: Verdict["status"];
  box: Float64Array | null;
  reason?: string;
}

const NONE: Outcome = { status: "none", box: null };
export const TIMED_OUT: Outcome = { status: "unknown", box: null, reason: "the time ran out" };

/** How many approximate solutions are kept for exact arithmetic after their proofs have failed. */
const MOST_UNPROVED = 40;

/** Proves a solution, an isolated one if possible, or that there is none. The cheap methods come first. */
export function decide(
  problem: LinearProblem,
  mixed: MixedProblem,
  budget: Budget,
  start?: Float64Array,
): Outcome {
  const attempts = new Attempts(problem, mixed, budget);
  // The solution that the user points at comes before any other, even if it is harder to prove.
  const pointed =
    start && (attempts.prove([pivot(problem, guessSupport(problem, start))]) ?? attempts.proveExactly());
  if (pointed) return pointed;
  const quick = attempts.prove(fewStepCandidates(problem));
  if (quick) return quick;

  const groups = independentGroups(problem);
  if (groups.length > 1) return decideEach(problem, groups, budget);
  if (attempts.unproved.length === 0 && !budget.timedOut && proveInfeasible(problem, budget)) return NONE;
  const vertex = attempts.prove(lemkeCandidates(problem));
  if (vertex) return vertex;
  const near = attempts.proveExactly();
  if (near?.status === "unique" || near?.status === "none") return near;
  const last =
    attempts.prove(scatteredCandidates(problem)) ??
    attempts.proveExactly() ??
    attempts.searchFrom() ??
    attempts.exactPoint();
  if (last) return last;
  if (budget.timedOut) return TIMED_OUT;
  const exact =
    problem.pattern.rows > EXACT_ORDER ? `is not tried above order ${EXACT_ORDER}` : "reached its limit";
  return { status: "unknown", box: null, reason: `${attempts.obstacle}; exact arithmetic ${exact}` };
}

/** Tries to prove approximate solutions, each support once, and remembers what failed. */
class Attempts {
  readonly unproved: Float64Array[] = [];
  obstacle = "neither a solution with a nonsingular support nor a Farkas vector was found";
  private readonly supports = new Set<string>();
  private triedExactly = 0;
  /** A solution that is not proved isolated. */
  private existing: Outcome | undefined;

  constructor(
    private readonly problem: LinearProblem,
    private readonly mixed: MixedProblem,
    private readonly budget: Budget,
  ) {}

  prove(candidates: Iterable<Float64Array | null>): Outcome | undefined {
    if (this.budget.timedOut) return undefined;
    for (const x of candidates) {
      const support = x?.map((value) => Number(value > 0)).join("");
      if (x && support && !this.supports.has(support)) {
        this.supports.add(support);
        const box = encloseSolution(this.mixed, x, encloseStepByElimination);
        if (typeof box !== "string") return { status: "unique", box };
        if (this.unproved.length === 0) this.obstacle = box;
        if (this.unproved.length < MOST_UNPROVED) this.unproved.push(x);
      }
      if (this.budget.timedOut) break;
    }
    return undefined;
  }

  proveExactly(): Outcome | undefined {
    while (this.triedExactly < this.unproved.length) {
      const outcome = this.searchFrom(this.unproved[this.triedExactly++]);
      if (outcome !== this.existing) return outcome;
    }
    return this.existing;
  }

  /**
   * The narrowest box of an isolated solution holds no other: that would have the same support,
   * and then the segment between the two would be solutions too.
   */
  searchFrom(near?: Float64Array): Outcome | undefined {
    const solution = searchExactly(this.problem, this.budget, near);
    if (solution === null) return this.existing;
    if (solution === "none") return NONE;
    const box = solution.box();
    const isolated = solution.isIsolated(this.budget);
    const keepsSupport = box.every((end, k) => end > 0 || box[k | 1] === 0);
    if (isolated && keepsSupport) return { status: "unique", box };
    const reason =
      isolated === false
        ? "the solution is not isolated: a segment of solutions starts at it"
        : "the solution is degenerate or beyond the range of doubles, and is not proved isolated";
    return (this.existing ??= { status: "exists", box, reason });
  }

  /** A candidate that solves the problem without any error needs no regular matrix, at any order. */
  exactPoint(): Outcome | undefined {
    for (const candidate of this.unproved) {
      const x = candidate.map((value) => Math.max(0, value));
      const w = this.mixed.residual(x)!;
      if (x.every((value, i) => w[2 * i] >= 0 && (value === 0 || w[2 * i + 1] === 0)))
        return { status: "exists", box: pointBox(x), reason: this.obstacle };
    }
    return undefined;
  }
}

/** The sets of indices that M does not couple, by union and find. */
function independentGroups({ pattern: { rows, rowStart, column } }: LinearProblem): Int32Array[] {
  const parent = new Int32Array(rows).map((_, i) => i);
  const rootOf = (i: number): number => {
    while (parent[i] !== i) i = parent[i] = parent[parent[i]];
    return i;
  };
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const root = rootOf(i);
      parent[rootOf(column[k])] = root;
    }
  }
  const { start, member } = groupByKey(
    parent.map((_, i) => rootOf(i)),
    rows,
  );
  return Array.from(parent, (_, i) => member.subarray(start[i], start[i + 1])).filter(
    (group) => group.length > 0,
  );
}

function decideEach(problem: LinearProblem, groups: Int32Array[], budget: Budget): Outcome {
  const box = new Float64Array(2 * problem.pattern.rows);
  let weakest: Outcome = { status: "unique", box };
  for (const indices of groups) {
    const { pattern, entries } = principalPart(problem.pattern, indices);
    const values = gather(problem.values, entries);
    const part = { pattern, values, q: gather(problem.q, indices), lower: new Float64Array(indices.length) };
    const outcome = decide(part, asMixed(part), budget);
    if (outcome.status === "none") return NONE;
    if (outcome.box === null) weakest = outcome;
    else scatterPacked(outcome.box, indices, box);
    if (outcome.status === "exists" && weakest.status === "unique") weakest = { ...outcome, box };
    if (budget.timedOut) return TIMED_OUT;
  }
  return weakest;
}
