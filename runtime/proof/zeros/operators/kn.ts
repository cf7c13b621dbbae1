// The operator of Alefeld and Platzöder 1983, and their Algorithm A.
import { multiplyVector } from "../../../arithmetic/dot-products.js";
import { pointBox } from "../../../arithmetic/packed.js";
import { type Elimination, createElimination } from "../../linear/elimination.js";
import { expandPacked, fullPattern, midpoints } from "../../../matrix/pattern.js";
import type { Pattern } from "../../../types.js";
import { intersect, subtractBoxes, widthRatio } from "../../../arithmetic/boxes.js";
import type { LinearForm } from "../linear-form.js";
import { REASONS, linearReason } from "../../../papers/nonlinear/reasons.js";
import { type Effect, type Operator, mapsIntoBox } from "./operator.js";

type KnEffect = Effect & { /** The greatest d(kn)ᵢ / d(X)ᵢ. */ ratio: number };

/** A point matrix A with its factors, which keep its band. */
class Factored {
  private readonly pattern: Pattern;
  private readonly elimination: Elimination;
  private readonly A: Float64Array;
  private readonly difference: Float64Array;

  constructor(pattern: Pattern) {
    this.pattern = pattern;
    this.elimination = createElimination(pattern);
    this.A = new Float64Array(2 * pattern.column.length);
    this.difference = new Float64Array(2 * pattern.column.length);
  }

  /** Sets A to the midpoint of a packed matrix. Returns the reason if A is not proved nonsingular. */
  factor(matrix: Float64Array): string | undefined {
    const middle = this.difference.subarray(0, this.pattern.column.length);
    midpoints(matrix, middle);
    pointBox(middle, this.A);
    return this.elimination.factorPoint(middle) ? undefined : linearReason(this.elimination.failure);
  }

  /**
   * kn(X, A) = z − IGA(A, f(z) − (A − M)(X − z)). It contains Krawczyk's K(X) with C = A⁻¹, and so proves the same:
   * a zero if it lies in X, and M regular if it is narrower than X.
   */
  kn(form: LinearForm, image: Float64Array, M: Float64Array = form.matrix): KnEffect | string {
    subtractBoxes(this.A, M, this.difference);
    multiplyVector(this.pattern, this.difference, form.offset, image);
    subtractBoxes(form.value, image, image);
    if (!this.elimination.solve(image, image)) return REASONS.overflow;
    const regular = widthRatio(image, form.offset) < 1;
    subtractBoxes(form.centre, image, image);
    return { exists: mapsIntoBox(form, image), regular, ratio: widthRatio(image, form.box) };
  }
}

/** kn(X, mid M). */
export function knOperator(pattern: Pattern): Operator {
  const A = new Factored(pattern);
  return (form, image) => A.factor(form.matrix) ?? A.kn(form, image);
}

/** kn(X, A) for a given dense A. */
export function knOperatorWith(pattern: Pattern, dense: Float64Array): Operator {
  const A = new Factored(fullPattern(pattern.rows));
  const M = new Float64Array(2 * dense.length);
  pointBox(dense, M);
  const failure = A.factor(M);
  return (form, image) => {
    expandPacked(pattern, form.matrix, M);
    return failure ?? A.kn(form, image, M);
  };
}

export interface AlgorithmASettings {
  /** Below 1. It defaults to the width ratio of the first step. */
  alpha?: number;
  /** The paper's variant: stop renewing A after the first (∗∗). */
  freeze?: boolean;
}

/** Algorithm A, as an operator that remembers B and α from one step to the next. */
export class AlgorithmA {
  /** The width ratio that a step must meet to renew B. */
  alpha = NaN;
  /** Whether the first step met the α condition. The paper goes on only then. */
  started = false;
  /** The case of each step after the first. */
  branches: ("*" | "**")[] = [];
  private A: Factored;
  private B: Factored;
  private frozen = false;
  private readonly settings: AlgorithmASettings;
  private readonly other: Float64Array;

  constructor(pattern: Pattern, settings: AlgorithmASettings = {}) {
    this.settings = settings;
    this.A = new Factored(pattern);
    this.B = new Factored(pattern);
    this.other = new Float64Array(2 * pattern.rows);
  }

  /** Call this before the first step on another box. */
  restart(): void {
    this.alpha = NaN;
    this.started = this.frozen = false;
    this.branches = [];
  }

  readonly operator: Operator = (form, image) =>
    this.started ? this.next(form, image) : this.first(form, image);

  private first(form: LinearForm, image: Float64Array): Effect | string {
    const effect = this.B.factor(form.matrix) ?? this.B.kn(form, image);
    if (typeof effect === "string") return effect;
    this.alpha = this.settings.alpha ?? effect.ratio;
    this.started = effect.ratio <= this.alpha && this.alpha < 1;
    return effect;
  }

  private next(form: LinearForm, image: Float64Array): Effect | string {
    const withA = (this.frozen ? undefined : this.A.factor(form.matrix)) ?? this.A.kn(form, image);
    if (!this.frozen && typeof withA !== "string" && withA.ratio <= this.alpha) {
      this.branches.push("*");
      [this.A, this.B] = [this.B, this.A];
      return withA;
    }
    this.branches.push("**");
    if (typeof withA === "string") return this.B.kn(form, image);
    this.frozen = this.settings.freeze === true;
    const withB = this.B.kn(form, this.other);
    if (typeof withB === "string") return withA;
    if (!intersect(image, this.other)) image.set([Infinity, -Infinity]);
    // That the intersection lies in X would prove nothing: one of the two images must.
    return { exists: withA.exists || withB.exists, regular: withA.regular || withB.regular };
  }
}
