import { largest } from "../../arithmetic/boxes.js";
import { preciseFunctions } from "../../backends/precise-functions.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { type Polisher, createPolisher } from "../../guess/polish.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";
import type { ProofListener } from "../../proof/claim.js";
import { type VerifiedSolver, createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import type { BoundEquations, ProvedZero } from "../../proof/zeros/claims.js";
import type { ZeroFailure } from "../../proof/zeros/failure.js";
import { InclusionRules, type IsolatedZero } from "../../proof/zeros/inclusion.js";
import { NewtonOperator } from "../../proof/zeros/operators/newton.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import { UniquenessRules } from "../../proof/zeros/uniqueness.js";
import type { Enclosure, PackedBox, Point } from "../../types.js";
import type { Spread } from "../tolerances/spread.js";
import { includeByInflation, isolateConverged, narrowWhileWide } from "./inflation.js";
import { exactZeroNear, signChangeNear } from "./singular.js";

/** Beside a zero, the failure says why it is not proved unique. */
export type ZeroAttempt =
  | { readonly zero: ProvedZero; readonly failure?: ZeroFailure }
  | { readonly zero?: undefined; readonly failure: ZeroFailure };

export interface ProverSettings {
  /** By default Newton's, with the verified solver that suits the matrix, and then the tests for singular zeros. */
  operator?: Operator;
  /** By default derivatives, and slopes where those fail. */
  enclosure?: Enclosure;
  /** Try costlier proofs of regularity before giving up. That pays for one proof, but not for each box of a search. */
  thorough?: boolean;
  listener?: ProofListener;
  /** Ends work that evaluates nothing, as exact arithmetic does. Once true, it stays so. */
  isLate?: () => boolean;
  /** Is told how far each zero that is proved for wide parameters moves. */
  onSpread?: (spread: Spread, zero: ProvedZero) => void;
}

/** Above this order the polisher is let go after each use, so that the proof can have its memory. */
const LARGEST_KEPT_POLISHER = 50_000;

/** Polishing again may move a point by this share of its size, and it is still the same zero that is asked about. */
const NEAR = 1e-4;

interface ProverWorkspace {
  readonly solver: VerifiedSolver;
  readonly inclusion: InclusionRules;
  readonly uniqueness: UniquenessRules;
}

/** From an approximate zero of square equations to a proved one. It knows no declared box and no side conditions. */
export class ZeroProver {
  private polisher: Polisher | undefined;
  private workspace: ProverWorkspace | undefined;

  constructor(
    private readonly equations: BoundEquations,
    private readonly settings: ProverSettings = {},
  ) {}

  get uniqueness(): UniquenessRules {
    return this.prepare().uniqueness;
  }

  /** Damped Newton, in place, as `Polisher` describes. */
  polish(point: Point, within?: PackedBox, mostFactorisations?: number): boolean | undefined {
    const polisher = this.polisher ?? createPolisher(this.equations);
    if (point.length <= LARGEST_KEPT_POLISHER) this.polisher = polisher;
    return polisher(point, within, mostFactorisations);
  }

  /** The one zero in and about a box, if that is already very narrow. */
  isolate(box: ReadonlyBox): IsolatedZero | undefined {
    return isolateConverged(this.prepare().inclusion, box);
  }

  /** Proves a zero near the point. Its box need not hold the point itself. */
  proveNear(point: Point): ZeroAttempt {
    const { equations } = this;
    const { operator, enclosure, listener } = this.settings;
    const { inclusion } = this.prepare();
    const included: ProvedZero | ZeroFailure = inclusion.setCentre(point)
      ? this.includeAbout(point)
      : { cause: "undefined at point" };
    if (!("cause" in included)) {
      const zero = narrowWhileWide(inclusion, included, enclosure ?? "slope");
      return zero.status === "unique" ? { zero } : this.raise(zero, { cause: "not regular" });
    }
    if (operator || enclosure) return { failure: included };
    const zero = exactZeroNear(equations, point, listener) ?? signChangeNear(equations, point, listener);
    return zero ? this.raise(zero, included) : { failure: included };
  }

  /**
   * The rounding of sin, exp and the like in f(z) widens the image, perhaps until the Jacobian over it may be singular.
   * A bound in norm magnifies it by up to √n/σmin, so then f(z) is sharpened at once; otherwise only as a last resort.
   */
  private includeAbout(point: Point): ProvedZero | ZeroFailure {
    const { enclosure, operator, thorough } = this.settings;
    const { inclusion, solver } = this.prepare();
    const enclosures: Enclosure[] = enclosure ? [enclosure] : ["derivative", "slope"];
    if (operator) return includeByInflation(inclusion, enclosures);
    let gains: boolean | undefined;
    const sharpensOnce = (): boolean =>
      gains === undefined && solver.method === "singular value" && (gains = inclusion.sharpen());
    const included = includeByInflation(inclusion, enclosures, sharpensOnce);
    if (!("cause" in included) || !thorough || !(gains ?? inclusion.sharpen())) return included;
    const centre = this.polishPrecisely(point);
    if (!centre || !inclusion.setCentre(centre)) return included;
    inclusion.sharpen();
    const again = includeByInflation(inclusion, enclosures);
    return "cause" in again ? included : again;
  }

  /** The same rounding has kept the point from the zero. */
  private polishPrecisely(point: Point): Point | undefined {
    const { equations } = this;
    const residual: BoundEquations["residual"] = (x, out) => equations.residual(x, out, preciseFunctions);
    const centre = point.slice();
    const arrived = createPolisher(Object.setPrototypeOf({ residual }, equations))(centre);
    return arrived && largest(centre.map((x, i) => x - point[i])) <= NEAR * largest(point)
      ? centre
      : undefined;
  }

  private raise(zero: ProvedZero, failure: ZeroFailure): ZeroAttempt {
    const unique = this.uniqueness.byJacobian(zero, zero.box);
    return unique ? { zero: unique } : { zero, failure };
  }

  private prepare(): ProverWorkspace {
    if (this.workspace) return this.workspace;
    const { equations } = this;
    const { operator, thorough, listener } = this.settings;
    const solver = createVerifiedSolver(equations.pattern, createLinearGuesses(), { thorough });
    const inclusion = new InclusionRules(equations, operator ?? new NewtonOperator(solver), listener);
    const uniqueness = new UniquenessRules(equations, solver, inclusion.matrix, listener);
    return (this.workspace = { solver, inclusion, uniqueness });
  }
}
