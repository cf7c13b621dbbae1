import { InputError } from "../../input-error.js";
import { unpack } from "../../arithmetic/packed.js";
import { isDense } from "../../matrix/pattern.js";
import { ballOutward, isBounded } from "../../arithmetic/boxes.js";
import { Budget } from "../../strategy/complementarity/budget.js";
import { decideBox, isExcluded } from "../../strategy/complementarity/decide-box.js";
import { decide, type Outcome } from "../../strategy/complementarity/decide.js";
import { searchExactly } from "../../proof/complementarity/exact/search.js";
import { asMixed, readLcp, readNumbers } from "./input.js";
import type { LinearProblem, MixedProblem } from "../../strategy/complementarity/problem.js";
import { isHMatrix, isPositiveDefinite } from "../../proof/complementarity/injective.js";
import type { Lcp, LcpOptions, LcpVerdict } from "./types.js";

/** A few seconds of exact arithmetic, where nothing else decides. */
const EXACT_WORK = 3e9;
/** Up to this order a little exact arithmetic is spent on showing that there is no other solution. */
const EXHAUSTIVE_ORDER = 12;
const EXHAUSTIVE_WORK = 2e7;
/** Up to this order, factorising a dense M is cheap even beside a solution that took no factorisation. */
const CHEAP_ORDER = 500;

/**
 * Proves a solution of x ≥ 0, Mx + q ≥ 0, xᵀ(Mx + q) = 0, or that there is none. No guess is needed.
 * Without a radius, `unique` also means that the solution is isolated.
 */
export function solveLcp(lcp: Lcp, options: LcpOptions = {}): LcpVerdict {
  const problem = readLcp(lcp);
  const { start, box, deadline } = readOptions(options, problem.pattern.rows);
  const mixed = asMixed(problem);
  if (box && isExcluded(mixed, box)) return verdictOf({ status: "none", box });

  const budget = new Budget(EXACT_WORK, deadline);
  let outcome = decide(problem, mixed, budget, start);
  const why = outcome.box && whyAlone(problem, mixed, outcome.box, options.global, budget);
  if (why) outcome = { status: "unique", box: outcome.box };
  if (box)
    outcome = decideBox(problem, mixed, box, { outcome, isAlone: Boolean(why) }, budget.renewed(EXACT_WORK));
  return { ...verdictOf(outcome), ...(why && outcome.status === "unique" && { globallyUnique: why }) };
}

function verdictOf({ status, box, reason }: Outcome): LcpVerdict {
  return { version: 1, status, box: box && unpack(box), ...(reason && { reason }) };
}

function readOptions(
  { at, radius, timeout = Infinity }: LcpOptions,
  n: number,
): { start?: Float64Array; box?: Float64Array; deadline: number } {
  if (typeof timeout !== "number" || !(timeout >= 0))
    throw new InputError("timeout: expected a number of seconds, 0 or more");
  const deadline = Date.now() + 1000 * timeout;
  const single = typeof at === "number" ? at : at?.length === 1 ? at[0] : undefined;
  const point =
    single === undefined ? (at as ArrayLike<number> | undefined) : new Array<number>(n).fill(single);
  const start = point === undefined ? undefined : readNumbers(point, "at", n);
  if (radius === undefined) return { start, deadline };
  if (start === undefined) throw new InputError("radius: it needs a centre; give `at` too");
  if (!Number.isFinite(radius) || radius < 0)
    throw new InputError("radius: expected a finite number, 0 or more");
  const box = ballOutward(
    start,
    start.map(() => radius),
  );
  if (!isBounded(box)) throw new InputError("radius: the box reaches beyond the range of doubles");
  return { start, box, deadline };
}

/** Why there is at most one solution anywhere, if that can be proved. */
function whyAlone(
  problem: LinearProblem,
  mixed: MixedProblem,
  solution: Float64Array,
  wanted: boolean | undefined,
  budget: Budget,
): LcpVerdict["globallyUnique"] {
  if (wanted === false) return undefined;
  const { pattern } = problem;
  const n = pattern.rows;
  const M = mixed.jacobian(solution)!;
  if (isHMatrix(mixed, M)) return "H-matrix";
  const x = solution.filter((_, k) => k % 2 === 0);
  const isCheap = n <= CHEAP_ORDER || !isDense(pattern) || 3 * x.filter((value) => value > 0).length >= n;
  if ((wanted || isCheap) && isPositiveDefinite(mixed, M)) return "positive definite";
  if (!wanted && n > EXHAUSTIVE_ORDER) return undefined;
  const share = budget.renewed(wanted ? EXACT_WORK : EXHAUSTIVE_WORK);
  const exact = searchExactly(problem, share, x);
  return exact !== null && exact !== "none" && exact.isAlone(share) ? "exhaustive search" : undefined;
}
