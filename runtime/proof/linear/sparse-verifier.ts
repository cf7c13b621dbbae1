import { isBounded } from "../../arithmetic/boxes.js";
import { residualSizeUp } from "../../arithmetic/dot-products.js";
import { setWidened } from "../../arithmetic/error-bounds.js";
import { type LinearFailure, MAY_BE_SINGULAR, SINGULAR } from "../../matrix/failure.js";
import { midpoints } from "../../matrix/pattern.js";
import type { PackedBox, PackedEntries, Pattern, Point } from "../../types.js";
import { ComparisonSolver } from "./comparison.js";
import type { GuessedSparseSolver, LinearGuesses } from "./guesses.js";
import { boundBySingularValue, boundLeastSingularValue } from "./singular-value.js";
import type { RegularityWitness, SingularValueWitness } from "./witnesses.js";

/**
 * The proofs that store nothing of size n². For any x̃, A⁻¹b = x̃ + A⁻¹(b − A·x̃), and the last term is bounded
 * componentwise for an H-matrix, or else in norm by the least singular value.
 */
export class SparseVerifier {
  failure: LinearFailure = SINGULAR;
  private readonly pattern: Pattern;
  private readonly solver: GuessedSparseSolver;
  private readonly comparison: ComparisonSolver;
  private readonly matrix: PackedEntries;
  private readonly guess: Point;
  private readonly error: Point;
  private singularValue: SingularValueWitness | null = null;

  constructor(pattern: Pattern, guesses: LinearGuesses) {
    const n = pattern.rows;
    this.pattern = pattern;
    this.solver = guesses.createSparseSolver(pattern);
    this.comparison = new ComparisonSolver(pattern, this.solver.unpivoted, null);
    this.matrix = new Float64Array(2 * pattern.column.length);
    this.guess = new Float64Array(n);
    this.error = new Float64Array(n);
  }

  /** Copies the matrix and factors its midpoint. Either proof may follow. */
  load(packed: PackedEntries): boolean {
    const { solver, matrix } = this;
    for (let p = 0; p < matrix.length; p++) matrix[p] = packed[p];
    this.singularValue = null;
    const factored = solver.factor(this.middle());
    this.failure = factored ? MAY_BE_SINGULAR : solver.failure;
    return factored;
  }

  /** The rows may be in any order. */
  proveHMatrix(): boolean {
    return this.comparison.prove(this.matrix, this.solver.diagonal);
  }

  proveSingularValue(): boolean {
    this.singularValue = boundLeastSingularValue(
      this.pattern,
      this.matrix,
      this.solver.singularValueHints(this.middle()),
    );
    return this.singularValue !== null;
  }

  /** After one of the proofs. */
  enclose(b: PackedBox, out: PackedBox): boolean {
    const { guess, error, singularValue } = this;
    midpoints(b, guess);
    this.solver.solve(guess, guess);
    residualSizeUp(this.pattern, this.matrix, guess, b, error);
    const bounded = singularValue
      ? boundBySingularValue(singularValue, error)
      : this.comparison.bound(error, error);
    if (!bounded) return false;
    for (let j = 0; j < error.length; j++) setWidened(out, j, guess[j], guess[j], error[j]);
    return isBounded(out, 2 * error.length);
  }

  /** After one of the proofs, and until the next matrix is loaded. */
  witness(): RegularityWitness {
    return this.singularValue ?? this.comparison.witness();
  }

  /** It borrows the room of the comparison matrix, whose proof is void by then. */
  private middle(): Float64Array {
    const room = this.comparison.release();
    midpoints(this.matrix, room);
    return room;
  }
}
