import { isBounded } from "../../arithmetic/boxes.js";
import { sumErrorUp } from "../../arithmetic/error-bounds.js";
import { down, up } from "../../arithmetic/rounding.js";
import { diagonalEntries } from "../../matrix/pattern.js";
import type { PackedEntries, Pattern, Point } from "../../types.js";
import type { GuessedSolver, LinearGuesses } from "./guesses.js";
import type { ComparisonWitness } from "./witnesses.js";

const VECTOR_ATTEMPTS = 4;
const SMALL_CORRECTION = 1e-3;
/** Keeps the right-hand side of inverse iteration positive, and well above what underflow may take from M·v. */
const LEAST_LOAD = 1e-300;

/**
 * Proofs with the comparison matrix M = ⟨A⟩. A vector v > 0 with M·v > 0 shows M⁻¹ ≥ 0, and then every member of A
 * is nonsingular, with |A⁻¹| ≤ M⁻¹ (Ostrowski). Floating point finds v, and only the one product is verified.
 */
export class ComparisonSolver {
  /** M, on the pattern of A. */
  readonly matrix: Float64Array;
  /** v, after a proof. */
  readonly vector: Point;
  private readonly pattern: Pattern;
  private readonly factors: GuessedSolver;
  /** A positive lower bound of M·v. */
  private readonly image: Point;
  private readonly solution: Point;
  private readonly defect: Point;
  private shaped: { readonly vector: Point; readonly image: Point } | undefined;
  private diagonal: Int32Array | null;
  private proved = false;

  constructor(pattern: Pattern, factors: GuessedSolver, diagonal: Int32Array | null) {
    const n = pattern.rows;
    this.pattern = pattern;
    this.factors = factors;
    this.diagonal = diagonal;
    this.matrix = new Float64Array(pattern.column.length);
    this.vector = new Float64Array(n);
    this.image = new Float64Array(n);
    this.solution = new Float64Array(n);
    this.defect = new Float64Array(n);
  }

  /** Proves A an H-matrix. Any entries may be named as its diagonal; it checks that each row and column has one. */
  prove(packed: PackedEntries, diagonal: Int32Array | null = this.diagonal): boolean {
    const { matrix, vector, image } = this;
    const { rows, rowStart, column } = this.pattern;
    this.diagonal = diagonal;
    this.proved = false;
    if (!diagonal) return false;
    for (let p = 0; p < matrix.length; p++) matrix[p] = Math.min(packed[2 * p], -packed[2 * p + 1]);
    for (let j = 0; j < rows; j++) vector[j] = 0;
    for (let i = 0; i < rows; i++) {
      const p = diagonal[i];
      if (!(p >= rowStart[i] && p < rowStart[i + 1] && vector[column[p]] === 0)) return false;
      matrix[p] = Math.max(packed[2 * p], -packed[2 * p + 1]);
      if (!(matrix[p] > 0)) return false;
      vector[column[p]] = 1;
    }
    if (!this.factors.factor(matrix)) return false;
    // Inverse iteration tends to the Perron vector, which leaves the same relative margin in every row, however scaled.
    for (let attempt = 0; attempt < VECTOR_ATTEMPTS && !this.proved; attempt++) {
      this.iterate(diagonal, vector, vector, image);
      if (!allPositive(vector)) return false;
      this.proved = allPositive(image);
    }
    return this.proved;
  }

  /** After a proof, and until the next. */
  witness(): ComparisonWitness {
    const { column } = this.pattern;
    return { rule: "H-matrix", diagonalColumn: this.diagonal!.map((p) => column[p]), vector: this.vector };
  }

  /** Forgets the proof, and lends the room of M until the next one. */
  release(): Float64Array {
    this.proved = false;
    return this.matrix;
  }

  /** Writes a vector ≥ M⁻¹u, for u ≥ 0. `out` may be `u`. */
  bound(u: Point, out: Point): boolean {
    if (!this.proved || !this.diagonal) return false;
    const { vector, image, solution, defect } = this;
    const n = vector.length;
    this.factors.solve(u, solution);
    this.multiplyDown(solution, defect);
    for (let i = 0; i < n; i++) {
      defect[i] = up(u[i] - defect[i]);
      out[i] = Infinity;
    }
    if (!this.correct(vector, image, out)) {
      // The vector v swamps some small components. One in the shape of the solution does not.
      const shaped = (this.shaped ??= { vector: new Float64Array(n), image: new Float64Array(n) });
      this.iterate(this.diagonal, solution, shaped.vector, shaped.image);
      if (allPositive(shaped.image)) this.correct(shaped.vector, shaped.image, out);
    }
    return isBounded(out, n);
  }

  /**
   * If the defect u − M·y is at most δ·M·v, then M⁻¹u ≤ y + δv; this lowers `out` to that, given a positive lower bound of M·v.
   * Returns whether δv is small beside y.
   */
  private correct(v: Point, image: Point, out: Point): boolean {
    const { solution, defect } = this;
    let delta = 0;
    for (let i = 0; i < v.length; i++) delta = Math.max(delta, defect[i] / image[i]);
    delta = up(delta);
    let small = true;
    for (let j = 0; j < v.length; j++) {
      out[j] = Math.min(out[j], up(solution[j] + up(delta * v[j])));
      small &&= delta * v[j] <= SMALL_CORRECTION * solution[j];
    }
    return small;
  }

  /** One step of inverse iteration: v ≈ M⁻¹·diag(M)·x, and a lower bound of M·v. `v` may be `x`. */
  private iterate(diagonal: Int32Array, x: Point, v: Point, image: Point): void {
    const { rows, column } = this.pattern;
    for (let i = 0; i < rows; i++) image[i] = this.matrix[diagonal[i]] * x[column[diagonal[i]]] + LEAST_LOAD;
    this.factors.solve(image, v);
    this.multiplyDown(v, image);
  }

  /** A lower bound of M·x, or NaN. */
  private multiplyDown(x: Point, out: Point): void {
    const { rows, rowStart, column } = this.pattern;
    const { matrix } = this;
    for (let i = 0; i < rows; i++) {
      let sum = 0;
      let size = 0;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) {
        const term = matrix[p] * x[column[p]];
        sum += term;
        size += Math.abs(term);
      }
      out[i] = down(sum - sumErrorUp(size, rowStart[i + 1] - rowStart[i]));
    }
  }
}

function allPositive(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!(values[i] > 0 && values[i] < Infinity)) return false;
  return true;
}

/** For the matrix's own diagonal. */
export function createComparisonSolver(pattern: Pattern, guesses: LinearGuesses): ComparisonSolver {
  return new ComparisonSolver(pattern, guesses.createUnpivotedSolver(pattern), diagonalEntries(pattern));
}
