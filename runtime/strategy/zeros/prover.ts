import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { type Polisher, createPolisher } from "../../guess/polish.js";
import type { ProofListener } from "../../proof/claim.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import type { BoundEquations, ProvedZero } from "../../proof/zeros/claims.js";
import type { ZeroFailure } from "../../proof/zeros/failure.js";
import { InclusionRules } from "../../proof/zeros/inclusion.js";
import { NewtonOperator } from "../../proof/zeros/operators/newton.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import { UniquenessRules } from "../../proof/zeros/uniqueness.js";
import type { Enclosure, PackedBox, Point } from "../../types.js";
import { includeByInflation, narrowWhileWide } from "./inflation.js";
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
}

/** Above this order the polisher is let go after each use, so that the proof can have its memory. */
const LARGEST_KEPT_POLISHER = 50_000;

interface ProverWorkspace {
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

  /** Damped Newton, in place, with its steps kept `within` a box if one is given. True if it seems to have converged. */
  polish(point: Point, within?: PackedBox): boolean {
    const polisher = this.polisher ?? createPolisher(this.equations);
    if (point.length <= LARGEST_KEPT_POLISHER) this.polisher = polisher;
    return polisher(point, within);
  }

  /** Proves a zero near the point. Its box need not hold the point itself. */
  proveNear(point: Point): ZeroAttempt {
    const { equations } = this;
    const { operator, enclosure, listener } = this.settings;
    const { inclusion } = this.prepare();
    const included: ProvedZero | ZeroFailure = inclusion.setCentre(point)
      ? includeByInflation(inclusion, enclosure ? [enclosure] : ["derivative", "slope"])
      : { cause: "undefined at point" };
    if (!("cause" in included)) {
      const zero = narrowWhileWide(inclusion, included, enclosure ?? "slope");
      return zero.status === "unique" ? { zero } : this.raise(zero, { cause: "not regular" });
    }
    if (operator || enclosure) return { failure: included };
    const zero = exactZeroNear(equations, point, listener) ?? signChangeNear(equations, point, listener);
    return zero ? this.raise(zero, included) : { failure: included };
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
    return (this.workspace = { inclusion, uniqueness });
  }
}
