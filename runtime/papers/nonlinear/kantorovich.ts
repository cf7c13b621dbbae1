import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { magnitude } from "../../arithmetic/measures.js";
import { unpack } from "../../arithmetic/packed.js";
import { addDown, addUp, divUp, mulUp, sqrtDown, subDown } from "../../arithmetic/rounding.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import type { Equations, System } from "../../backends/system.js";
import type { Box, IntervalLike, Verdict } from "../../types.js";
import { ballOutward, centreOf, isSubset, largest, subtractBoxes } from "../../arithmetic/boxes.js";
import { type PointLike, orderOf, readBox, readPoint } from "./input.js";
import { LinearForm } from "../../proof/zeros/linear-form.js";
import { REASONS, linearReason } from "./reasons.js";

/** The constants are upper bounds in the maximum norm, and ∞ where there is none. */
export interface KantorovichVerdict extends Verdict {
  /** The ball of radius γ about the centre, or the given box if nothing is proved. */
  box: Box;
  /** ‖f′(z)⁻¹‖. */
  beta: number;
  /** A Lipschitz constant of f′ on the given box. */
  chi: number;
  /** ‖f′(z)⁻¹f(z)‖. */
  eta: number;
  /** βχη. */
  h: number;
  /** 2η / (1 + √(1 − 2h)). */
  gamma: number;
}

/** Kantorovich's theorem: if h ≤ ½ and χ holds within γ of z, a zero lies there. `box` is where χ is taken. */
export function kantorovichTest(
  system: Equations & Pick<System, "derivative">,
  box: readonly IntervalLike[],
  options: { centre?: PointLike } = {},
): KantorovichVerdict {
  const n = orderOf(system);
  const X = readBox(box, n);
  const z = options.centre === undefined ? centreOf(X) : readPoint(options.centre, "centre", n);
  const constants = {
    beta: Infinity,
    chi: lipschitzConstant(system, X),
    eta: Infinity,
    h: Infinity,
    gamma: Infinity,
  };
  const fail = (reason: string): KantorovichVerdict => ({
    version: 1,
    status: "unknown",
    box: unpack(X),
    reason,
    ...constants,
  });

  const form = new LinearForm(system);
  const solver = createVerifiedSolver(system.pattern, createLinearGuesses(), { thorough: true });
  if (!form.setCentre(z) || !form.cover(form.centre, "derivative")) return fail(REASONS.undefinedAtPoint);
  if (!solver.prove(form.matrix)) return fail(linearReason(solver.failure));
  const solution = new Float64Array(2 * n);
  const normOfSolution = (b: Float64Array): number =>
    solver.enclose(b, solution) ? largest(solution) : Infinity;
  const beta = (constants.beta = normOfSolution(
    ballOutward(new Float64Array(n), new Float64Array(n).fill(1)),
  ));
  const eta = (constants.eta = normOfSolution(form.value));
  if (constants.chi === Infinity)
    return fail("undefined: f′ may be undefined, discontinuous or unbounded in the box");

  const growth = mulUp(beta, constants.chi);
  const h = (constants.h = mulUp(growth, eta));
  if (!(h <= 0.5)) return fail("no convergence: h = βχη may be above 1/2");
  const gamma = (constants.gamma = divUp(2 * eta, addDown(1, sqrtDown(subDown(1, 2 * h)))));
  const ball = ballOutward(z, new Float64Array(n).fill(gamma));
  if (!(gamma < Infinity && isSubset(ball, X)))
    return fail("no convergence: the ball of radius γ is not inside the box");

  // Within 1/(βχ) of z, ‖I − f′(z)⁻¹f′(x)‖ < 1, which leaves no second zero. For the exact ball this says h < ½.
  subtractBoxes(ball, form.centre, solution);
  if (mulUp(growth, largest(solution)) < 1)
    return { version: 1, status: "unique", box: unpack(ball), ...constants };
  return {
    version: 1,
    status: "exists",
    box: unpack(ball),
    reason: "uniqueness needs h below 1/2",
    ...constants,
  };
}

/** The greatest sum, over one equation, of the magnitudes of its second derivatives. */
function lipschitzConstant(system: Equations & Pick<System, "derivative">, X: Float64Array): number {
  const { derivative, pattern } = system;
  if (!derivative)
    throw new InputError("Kantorovich's test needs a system compiled with secondDerivatives: true");
  const second = new Float64Array(2 * derivative.pattern.column.length);
  if (!system.value(X, new Float64Array(2 * pattern.rows)) || !derivative.jacobian(X, second))
    return Infinity;
  const start = (row: number): number => 2 * derivative.pattern.rowStart[pattern.rowStart[row]];
  let chi = 0;
  for (let row = 0; row < pattern.rows; row++) {
    let sum = 0;
    for (let k = start(row); k < start(row + 1); k += 2)
      sum = addUp(sum, magnitude(second[k], second[k + 1]));
    chi = Math.max(chi, sum);
  }
  return chi >= 0 ? chi : Infinity;
}
