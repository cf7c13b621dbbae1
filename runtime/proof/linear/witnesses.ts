// The rules of linear algebra, with their hints. Rows and columns are those of the matrix as it was given.
import type { Scaling } from "../../matrix/scaling.js";
import type { PackedBox, Point } from "../../types.js";

/** ⟨A⟩v > 0, where row i has its diagonal entry in `diagonalColumn[i]`. */
export interface ComparisonWitness {
  readonly rule: "H-matrix";
  readonly diagonalColumn: Int32Array;
  readonly vector: Point;
}

/** The dense `preconditioner` times the matrix, scaled first if there is a `scaling`, is nonsingular by the `premise`. */
export interface PreconditionedWitness {
  readonly rule: "preconditioned";
  readonly scaling?: Scaling;
  readonly preconditioner: Float64Array;
  readonly premise: RegularityWitness;
}

/** No singular value of the scaled matrix is below `least`, by the inertia of the reordered [0 Aᵀ; A 0] − shift·I. */
export interface SingularValueWitness {
  readonly rule: "singular value";
  readonly scaling: Scaling;
  readonly rowPosition: Int32Array;
  readonly columnPosition: Int32Array;
  readonly shift: number;
  readonly least: number;
}

/** Elimination in interval arithmetic finds no zero in the pivot at (`rows[k]`, `columns[k]`) of any step k. */
export interface EliminationWitness {
  readonly rule: "elimination";
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** Rohn's 2ⁿ point systems give the hull. Without a `premise`, they also reach every right-hand side in [−1, 1]ⁿ. */
export interface VerticesWitness {
  readonly rule: "vertices";
  readonly premise?: RegularityWitness;
}

/** Why every member of an interval matrix is nonsingular. Each rule also gives a way to enclose A⁻¹b. */
export type RegularityWitness =
  ComparisonWitness | PreconditionedWitness | SingularValueWitness | EliminationWitness | VerticesWitness;

/** The box is the intersection of these enclosures of A⁻¹b. */
export interface LinearSolutionWitness {
  readonly rule: "linear solution";
  readonly enclosures: readonly {
    readonly by: RegularityWitness;
    /** Each gives a further enclosure, centre + A⁻¹(b − A·centre). */
    readonly centres: readonly Point[];
  }[];
}

/** (I − |A|)·vector > 0, and the box is the `iterate`, widened until x ↦ A·x + b maps it into itself. */
export interface LinearContractionWitness {
  readonly rule: "linear contraction";
  readonly vector: Point;
  readonly iterate: PackedBox;
}
