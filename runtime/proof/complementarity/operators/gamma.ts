// The operator of Alefeld and Wang 2005. For any positive diagonal Δ, the solutions are the fixed points of
// max(0, x − Δ·l(x)). So for z in X, Γ = max(0, z − Δ·l(z) + (I − Δ·l′(X))(X − z)) holds every solution in X.
import { intersect, isSubset } from "../../../arithmetic/boxes.js";
import { sumErrorUp } from "../../../arithmetic/error-bounds.js";
import { magnitude } from "../../../arithmetic/measures.js";
import { pointBox } from "../../../arithmetic/packed.js";
import { addDown, addUp, mulDown, mulUp, subDown, subUp } from "../../../arithmetic/rounding.js";
import type { MixedProblem, Pairing } from "../../../backends/complementarity/problem.js";
import { diagonalOf } from "../../../matrix/parts.js";
import type { PackedBox, PackedEntries, Pattern, Point } from "../../../types.js";
import { assertClaim } from "../../assert-claim.js";
import type { Claim, ProofListener } from "../../claim.js";
import { createComparisonSolver } from "../../linear/comparison.js";
import type { LinearGuesses } from "../../linear/guesses.js";
import type { SameSolutionsWitness } from "../inference.js";
import type { SplitFailure, SplitProblem } from "./almost-linear.js";

interface GammaHints {
  /** z, which must lie in the box. */
  readonly centre: Point;
  /** Proposes Δ, which must be positive, from upper bounds of the diagonal of l′. */
  chooseDelta(diagonal: Point): Point;
}

export interface GammaWitness {
  readonly rule: "operator Γ";
  readonly centre: Point;
  readonly delta: Point;
  readonly pairing?: Pairing;
}

export interface GammaStartWitness {
  readonly rule: "H-matrix bound";
  /** v > 0 with ⟨M⟩v > 0. */
  readonly vector: Point;
  readonly pairing?: Pairing;
}

export type GammaFailure =
  SplitFailure | { readonly cause: "no H-matrix" | "overflow" | "undefined on start" };

/** Γ of the box. Undefined if l may be undefined on it, or a hint is not as it must be. */
export function encloseGamma({ l }: SplitProblem, box: PackedBox, hints: GammaHints): PackedBox | undefined {
  const jacobian = l.jacobian(box);
  if (!jacobian) return undefined;
  const delta = hints.chooseDelta(upperBoundsAt(jacobian, diagonalOf(l.pattern)));
  return imageUnder(l, jacobian, box, hints.centre, delta);
}

/** A box that holds the one solution that there is, and that Γ narrows. */
export class GammaEnclosure {
  private readonly diagonal: Int32Array;
  private current: PackedBox;

  private constructor(
    private readonly l: MixedProblem,
    readonly start: Claim<"unique", GammaStartWitness>,
    /** Encloses l′ over the current box, because it does over an earlier one. */
    private readonly bounds: PackedEntries,
    private readonly listener: ProofListener | undefined,
  ) {
    this.diagonal = diagonalOf(l.pattern);
    this.current = start.box;
  }

  /**
   * If M = D − B is an H-matrix with a positive diagonal and Φ is increasing, there is exactly one solution, and it lies
   * in [0, r] with (D − |B|)r = max(0, −Φ(0)). `leastDerivative` can only lower the bound of Φ′.
   */
  static begin(
    { l, linearPart }: SplitProblem,
    leastDerivative: number,
    guesses: LinearGuesses,
    listener?: ProofListener,
  ): GammaEnclosure | GammaFailure {
    const { pattern, pairing } = l;
    const diagonal = diagonalOf(pattern);
    const M = linearPart();
    if ("cause" in M) return M;
    const comparison = createComparisonSolver(pattern, guesses);
    if (!diagonal.every((k) => M[2 * k] > 0) || !comparison.prove(M)) return { cause: "no H-matrix" };
    const r = new Float64Array(pattern.rows);
    const atZero = l.residual(r);
    const deficit = atZero && r.map((_, i) => Math.max(0, -atZero[2 * i]));
    if (!deficit || !comparison.bound(deficit, r)) return { cause: "overflow" };
    const box = pointBox(r).map((end, k) => (k & 1 ? end : 0));

    const bounds = l.jacobian(box)?.slice();
    if (!bounds) return { cause: "undefined on start" };
    for (const k of diagonal) bounds[2 * k] = Math.min(bounds[2 * k], addDown(M[2 * k], leastDerivative));
    const witness = { rule: "H-matrix bound", vector: comparison.vector, pairing } as const;
    return new GammaEnclosure(l, assertClaim("unique", box, witness, listener), bounds, listener);
  }

  get box(): PackedBox {
    return this.current;
  }

  /** Takes the upper bound of Φ′, or both, from the current box. */
  renewDerivative(ends: "upper" | "both"): void {
    const { l, bounds } = this;
    const renewed = l.jacobian(this.current);
    if (!renewed) return;
    for (const k of this.diagonal) {
      if (ends === "both") bounds[2 * k] = renewed[2 * k];
      bounds[2 * k + 1] = renewed[2 * k + 1];
    }
  }

  /** X ← Γ ∩ X. False where `encloseGamma` gives nothing. */
  step({ centre, chooseDelta }: GammaHints): boolean {
    const { l, bounds, current: before, listener } = this;
    const delta = chooseDelta(upperBoundsAt(bounds, this.diagonal));
    const image = imageUnder(l, bounds, before, centre, delta);
    if (!image || !intersect(image, before)) return false;
    this.current = image;
    if (listener) {
      const witness: GammaWitness = {
        rule: "operator Γ",
        centre: centre.slice(),
        delta: delta.slice(),
        pairing: l.pairing,
      };
      listener.reduced({ before, after: [image], witness });
    }
    return true;
  }

  conclude(): Claim<"unique", SameSolutionsWitness> {
    return assertClaim(
      "unique",
      this.current,
      { rule: "same solutions", premise: this.start },
      this.listener,
    );
  }
}

function upperBoundsAt(jacobian: PackedEntries, entries: Int32Array): Point {
  const bounds = new Float64Array(entries.length);
  for (let i = 0; i < entries.length; i++) bounds[i] = jacobian[2 * entries[i] + 1];
  return bounds;
}

function imageUnder(
  l: MixedProblem,
  jacobian: PackedEntries,
  box: PackedBox,
  centre: Point,
  delta: Point,
): PackedBox | undefined {
  const { pattern } = l;
  if (centre.length !== pattern.rows || !isSubset(pointBox(centre), box)) return undefined;
  if (delta.length !== pattern.rows || !delta.every((factor) => factor > 0 && factor < Infinity))
    return undefined;
  const atZ = l.residual(centre);
  return atZ ? gammaFormula(pattern, jacobian, atZ, delta, centre, box) : undefined;
}

/** X − z is bounded by its magnitude, which loses nothing about the midpoint. NaN gives [0, ∞]. */
function gammaFormula(
  { rows, rowStart, column }: Pattern,
  jacobian: PackedEntries,
  atZ: PackedBox,
  delta: Point,
  z: Point,
  box: PackedBox,
): PackedBox {
  const reach = z.map((centre, j) => Math.max(subUp(centre, box[2 * j]), subUp(box[2 * j + 1], centre)));
  const image = new Float64Array(2 * rows);
  for (let i = 0; i < rows; i++) {
    let coupling = 0;
    let own = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const lower = jacobian[2 * k];
      const upper = jacobian[2 * k + 1];
      if (column[k] !== i) coupling += magnitude(lower, upper) * reach[column[k]];
      else own = Math.max(subUp(1, mulDown(delta[i], lower)), subUp(mulUp(delta[i], upper), 1));
    }
    coupling = addUp(coupling, sumErrorUp(coupling, rowStart[i + 1] - rowStart[i]));
    const spread = addUp(mulUp(own, reach[i]), mulUp(delta[i], coupling));
    const lower = subDown(z[i], addUp(mulUp(delta[i], atZ[2 * i + 1]), spread));
    const upper = addUp(z[i], subUp(spread, mulDown(delta[i], atZ[2 * i])));
    image[2 * i] = lower > 0 ? lower : 0;
    image[2 * i + 1] = upper === upper ? Math.max(0, upper) : Infinity;
  }
  return image;
}
