import { disjointAt, hull, isSubset } from "../../arithmetic/boxes.js";
import type { Budget } from "./budget.js";
import { type Outcome, TIMED_OUT } from "./decide.js";
import { searchExactly } from "../../proof/complementarity/exact/search.js";
import { iterateOperator, TIGHT_ORDER } from "../../papers/complementarity/operator.js";
import type { LinearProblem, MixedProblem } from "./problem.js";
import { holdsAtMostOne, rangeOver } from "../../proof/complementarity/enclose.js";
import { encloseStepByElimination } from "../../proof/complementarity/schur.js";

/** Whether some pair has a negative side, or two positive ones, all over the finite box. */
export function isExcluded(problem: MixedProblem, box: Float64Array): boolean {
  const region = box.map((end, k) => (k & 1 ? end : Math.max(end, 0)));
  if (region.some((end) => end < 0)) return true;
  const corner = region.filter((_, k) => k % 2 === 0);
  const w = rangeOver(problem.pattern, problem.jacobian(region)!, problem.residual(corner)!, corner, region);
  return corner.some((x, i) => w[2 * i + 1] < 0 || (x > 0 && w[2 * i] > 0));
}

/** Decides the finite box, given what was proved from its centre, and whether there is at most one solution anywhere. */
export function decideBox(
  problem: LinearProblem,
  mixed: MixedProblem,
  box: Float64Array,
  known: { outcome: Outcome; isAlone: boolean },
  budget: Budget,
): Outcome {
  const { outcome, isAlone } = known;
  if (outcome.status === "none") return { status: "none", box };
  const atMostOne = (region: Float64Array): boolean =>
    isAlone || holdsAtMostOne(mixed, region, encloseStepByElimination);
  const solution = outcome.box;
  let exists = solution !== null && isSubset(solution, box);
  if (solution && disjointAt(solution, box) >= 0 && atMostOne(hull(box, solution, box.slice())))
    return { status: "none", box };
  if (!exists && problem.pattern.rows <= TIGHT_ORDER) {
    const { status } = iterateOperator(problem, box, { steps: 5 });
    if (status === "none") return { status, box };
    exists = status === "exists";
  }
  if (exists && atMostOne(box)) return { status: "unique", box };

  const near = solution?.filter((_, k) => k % 2 === 0);
  const exact = searchExactly(problem, budget, near, box);
  if (exact === "none") return { status: "none", box };
  const alone = exact && (isAlone || exact.isAlone(budget));
  if (alone) return { status: "unique", box };
  if (alone === false) return { status: "exists", box, reason: "the box holds more than one solution" };
  if (exact || exists)
    return {
      status: "exists",
      box,
      reason: "the matrices of the active sets in the box are not proved regular",
    };
  if (budget.timedOut) return { ...TIMED_OUT, box };
  const reason =
    solution === null
      ? outcome.reason
      : disjointAt(solution, box) < 0
        ? "a solution lies within rounding error of the box's boundary"
        : "the solution that was found lies outside the box, and others are not ruled out";
  return { status: "unknown", box, reason };
}
