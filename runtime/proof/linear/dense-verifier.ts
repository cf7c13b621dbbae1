import { isBounded } from "../../arithmetic/boxes.js";
import { sumErrorUp } from "../../arithmetic/error-bounds.js";
import { down, up } from "../../arithmetic/rounding.js";
import { multiplyPointMatrixAccurately } from "../../matrix/accurate-product.js";
import { type LinearFailure, MAY_BE_SINGULAR, SINGULAR } from "../../matrix/failure.js";
import { PointProducts } from "../../matrix/interval-products.js";
import { expandPoint, fullPattern, midpoints } from "../../matrix/pattern.js";
import { type Scaling, createScaling, equilibrate, scaleMatrix, scaleVector } from "../../matrix/scaling.js";
import type { PackedBox, PackedEntries, Pattern } from "../../types.js";
import { type ComparisonSolver, createComparisonSolver } from "./comparison.js";
import type { GuessedInverter, LinearGuesses } from "./guesses.js";
import type { PreconditionedWitness } from "./witnesses.js";

/** Below this relative width, a proof is more likely to fail from rounding than from the intervals. */
const THIN = 1e-13;
const NEAR_IDENTITY = 1e-3;

function isThin(packed: PackedEntries): boolean {
  for (let at = 0; at < packed.length; at += 2) {
    if (packed[at + 1] - packed[at] > THIN * Math.max(1, Math.abs(packed[at]))) return false;
  }
  return true;
}

/**
 * Scales A, multiplies it by an approximate inverse R of its midpoint, and proves G = R·A an H-matrix. Then R and every
 * member of A are nonsingular, and the solutions are among those of G·x = R·b.
 */
export class DenseVerifier {
  failure: LinearFailure = SINGULAR;
  private readonly pattern: Pattern;
  private readonly full: Pattern;
  private readonly scaling: Scaling;
  private readonly scaled: PackedEntries;
  private readonly middle: Float64Array;
  private readonly inverse: Float64Array;
  private readonly product: PackedEntries;
  private readonly comparison: ComparisonSolver;
  private readonly invert: GuessedInverter;
  private readonly products: PointProducts;
  private readonly coupling: Float64Array;
  private readonly size: Float64Array;
  /** Set when G is itself preconditioned. */
  private second: DenseVerifier | undefined;

  constructor(
    pattern: Pattern,
    private readonly guesses: LinearGuesses,
  ) {
    const n = pattern.rows;
    this.pattern = pattern;
    this.full = pattern.column.length === n * n ? pattern : fullPattern(n);
    this.scaling = createScaling(n);
    this.scaled = new Float64Array(2 * pattern.column.length);
    this.inverse = new Float64Array(n * n);
    this.middle = this.full === pattern ? this.inverse : new Float64Array(pattern.column.length);
    this.product = new Float64Array(2 * n * n);
    this.comparison = createComparisonSolver(this.full, guesses);
    this.invert = guesses.createInverter(n);
    this.products = new PointProducts(pattern);
    this.coupling = new Float64Array(n);
    this.size = new Float64Array(n);
  }

  /** With `twice`, G may be preconditioned again: even a meaningless R lowers the condition number (Rump 2009). */
  prove(packed: PackedEntries, twice: boolean): boolean {
    const { pattern, scaling, scaled, middle, inverse, product } = this;
    this.second = undefined;
    midpoints(packed, middle);
    equilibrate(pattern, middle, scaling);
    scaleMatrix(pattern, packed, scaling, scaled);
    midpoints(scaled, middle);
    if (middle !== inverse) expandPoint(pattern, middle, inverse);
    this.failure = SINGULAR;
    if (!this.invert(inverse, inverse)) return false;
    this.failure = MAY_BE_SINGULAR;
    this.products.multiplyPointMatrix(inverse, scaled, product);
    // A proof that barely succeeds gives wide enclosures, so a thorough solver goes on from there too.
    const suffices = (proved: boolean): boolean => proved && (!twice || this.isNearIdentity());
    let proved = this.proveProduct();
    if (suffices(proved) || !isThin(scaled)) return proved;
    multiplyPointMatrixAccurately(this.products, inverse, scaled, product);
    proved = this.proveProduct();
    if (suffices(proved) || !twice) return proved;
    const second = new DenseVerifier(this.full, this.guesses);
    if (!second.prove(product, false)) return proved;
    this.second = second;
    return true;
  }

  /** After a proof. `out` may be `b`. */
  enclose(b: PackedBox, out: PackedBox): boolean {
    scaleVector(b, this.scaling.row, out);
    this.products.multiplyPointVector(this.inverse, out, out);
    if (!(this.second ? this.second.enclose(out, out) : this.solveProduct(out))) return false;
    scaleVector(out, this.scaling.column, out);
    return isBounded(out);
  }

  /** After a proof, and until the next. */
  witness(): PreconditionedWitness {
    const premise = (this.second ?? this.comparison).witness();
    return { rule: "preconditioned", scaling: this.scaling, preconditioner: this.inverse, premise };
  }

  /** Judged by the diagonal and the coupling, which do not depend on the scaling. */
  private isNearIdentity(): boolean {
    const n = this.pattern.rows;
    return this.coupling.every(
      (coupling, i) => coupling + Math.abs(1 - this.product[2 * (i * n + i)]) < NEAR_IDENTITY,
    );
  }

  /** Also finds αᵢ ≤ Σⱼ MᵢⱼMⱼᵢ/Mⱼⱼ over j ≠ i, for M = ⟨G⟩. Dropping M's other entries shows (M⁻¹)ᵢᵢ ≥ 1/(Mᵢᵢ − αᵢ). */
  private proveProduct(): boolean {
    if (!this.comparison.prove(this.product)) return false;
    const n = this.pattern.rows;
    const m = this.comparison.matrix;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) {
        // Leaving a term out only lowers the bound; so those that are negligible, or could underflow, are left out.
        const ratio = -m[i * n + j] / m[j * n + j];
        if (ratio > 1e-100) sum -= ratio * m[j * n + i];
      }
      const coupling = down(sum - sumErrorUp(sum, n + 1));
      this.coupling[i] = coupling > 0 ? coupling : 0;
    }
    return true;
  }

  /**
   * Overwrites z with the enclosure of Hansen, Bliek, Rohn, Ning and Kearfott. With u ≥ M⁻¹|z| and βᵢ = uᵢ(Mᵢᵢ − αᵢ) − |zᵢ|,
   * the rest of row i has Σⱼ|Gᵢⱼxⱼ| ≤ βᵢ + αᵢ|xᵢ|, and so xᵢ ∈ (zᵢ ± βᵢ)/(Gᵢᵢ ± αᵢ).
   */
  private solveProduct(z: PackedBox): boolean {
    const { size, coupling, product, comparison } = this;
    const n = size.length;
    for (let i = 0; i < n; i++) size[i] = Math.max(-z[2 * i], z[2 * i + 1]);
    if (!comparison.bound(size, size)) return false;
    for (let i = 0; i < n; i++) {
      const at = i * n + i;
      const negative = product[2 * at] < 0;
      const least = down(comparison.matrix[at] - coupling[i]);
      const most = up(Math.max(-product[2 * at], product[2 * at + 1]) + coupling[i]);
      if (!(least > 0)) return false;
      const reach = up(size[i] * up(comparison.matrix[at] - coupling[i]));
      const beta = Math.max(0, up(reach - Math.max(-z[2 * i], z[2 * i + 1])));
      const lower = down((negative ? -z[2 * i + 1] : z[2 * i]) - beta);
      const upper = up((negative ? -z[2 * i] : z[2 * i + 1]) + beta);
      z[2 * i] = down(lower / (lower > 0 ? most : least));
      z[2 * i + 1] = up(upper / (upper > 0 ? least : most));
    }
    return true;
  }
}
