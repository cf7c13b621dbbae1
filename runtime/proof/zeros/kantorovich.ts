import { ballOutward, isSubset, largest, subtractBoxes } from "../../arithmetic/boxes.js";
import { magnitude } from "../../arithmetic/measures.js";
import { pointBox } from "../../arithmetic/packed.js";
import { addDown, addUp, divUp, mulUp, sqrtDown, subDown } from "../../arithmetic/rounding.js";
import type { System } from "../../backends/system.js";
import type { PackedBox, Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import type { VerifiedSolver } from "../linear/verified-solver.js";
import { assertZeros } from "./assert.js";
import type { BoundEquations, FoundStatus, ProvedZero, ZeroClaim } from "./claims.js";
import type { ZeroFailure } from "./failure.js";
import { LinearForm } from "./linear-form.js";

export type TwiceDifferentiable = BoundEquations & Required<Pick<System, "derivative">>;

/** The constants are upper bounds in the maximum norm, and ∞ where there is none. */
export interface KantorovichConstants {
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

/** χ is taken on `region`. The claimed box is the ball of radius γ about the centre, or the whole region. */
export interface KantorovichWitness extends Readonly<KantorovichConstants> {
  readonly rule: "Kantorovich";
  readonly centre: Point;
  readonly region: PackedBox;
}

/** The claim is about the ball. Beside one, the failure says why it is not of a unique zero. */
export type KantorovichProof = { readonly constants: KantorovichConstants } & (
  | { readonly zero: ZeroClaim<FoundStatus, KantorovichWitness>; readonly failure?: ZeroFailure }
  | { readonly zero?: undefined; readonly failure: ZeroFailure }
);

/** Kantorovich's theorem: if h ≤ ½ and χ holds within γ of z, a zero lies there. */
export function proveByKantorovich(
  equations: TwiceDifferentiable,
  X: PackedBox,
  z: Point,
  solver: VerifiedSolver,
  listener?: ProofListener,
): KantorovichProof {
  const n = equations.pattern.rows;
  const chi = lipschitzConstant(equations, X);
  const constants = { beta: Infinity, chi, eta: Infinity, h: Infinity, gamma: Infinity };
  const fail = (failure: ZeroFailure): KantorovichProof => ({ constants, failure });

  const form = new LinearForm(equations);
  if (!form.setCentre(z) || !form.cover(form.centre, "derivative"))
    return fail({ cause: "undefined at point" });
  if (!solver.prove(form.matrix)) return fail({ cause: "linear", failure: solver.failure });
  const solution = new Float64Array(2 * n);
  const normOfSolution = (b: PackedBox): number =>
    solver.enclose(b, solution) ? largest(solution) : Infinity;
  const beta = (constants.beta = normOfSolution(
    ballOutward(new Float64Array(n), new Float64Array(n).fill(1)),
  ));
  const eta = (constants.eta = normOfSolution(form.value));
  if (chi === Infinity) return fail({ cause: "no Lipschitz constant" });

  const growth = mulUp(beta, chi);
  const h = (constants.h = mulUp(growth, eta));
  if (!(h <= 0.5)) return fail({ cause: "h above a half" });
  const gamma = (constants.gamma = divUp(2 * eta, addDown(1, sqrtDown(subDown(1, 2 * h)))));
  const ball = ballOutward(z, new Float64Array(n).fill(gamma));
  if (!(gamma < Infinity && isSubset(ball, X))) return fail({ cause: "ball outside box" });

  // Within 1/(βχ) of z, ‖I − f′(z)⁻¹f′(x)‖ < 1, which leaves no second zero. For the exact ball this says h < ½.
  subtractBoxes(ball, form.centre, solution);
  const isSole = mulUp(growth, largest(solution)) < 1;
  const witness: KantorovichWitness = {
    rule: "Kantorovich",
    centre: z.slice(),
    region: X.slice(),
    ...constants,
  };
  const zero = assertZeros(isSole ? "unique" : "exists", ball, witness, equations, listener);
  return isSole ? { constants, zero } : { constants, zero, failure: { cause: "h at a half" } };
}

/**
 * From the ball to the whole region, of radius r about z. Between a zero within γ of z and any point of the region, the
 * mean S of f′ has ‖I − f′(z)⁻¹S‖ ≤ βχ(γ + r)/2. Below 1, that leaves no second zero.
 */
export function extendKantorovich(
  premise: ZeroClaim<FoundStatus, KantorovichWitness>,
  listener?: ProofListener,
): ProvedZero {
  const { witness } = premise;
  const { beta, chi, gamma, centre, region } = witness;
  const offset = pointBox(centre);
  subtractBoxes(region, offset, offset);
  const isSole = mulUp(mulUp(beta, chi), addUp(gamma, largest(offset))) < 2;
  return assertZeros(isSole ? "unique" : "exists", region, witness, premise, listener);
}

/** The greatest sum, over one equation, of the magnitudes of its second derivatives. */
function lipschitzConstant(equations: TwiceDifferentiable, X: PackedBox): number {
  const { derivative, pattern } = equations;
  const second = new Float64Array(2 * derivative.pattern.column.length);
  if (!equations.value(X, new Float64Array(2 * pattern.rows)) || !derivative.jacobian(X, second))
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
