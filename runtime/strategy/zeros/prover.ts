// From an approximate zero to a proved one, by ε-inflation.
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { subDown, addUp } from "../../arithmetic/rounding.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure } from "../../types.js";
import { hull, intersect, isBounded, largest } from "../../arithmetic/boxes.js";
import { LinearForm } from "../../proof/zeros/linear-form.js";
import { newtonOperator } from "../../proof/zeros/operators/newton.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import { createPolisher } from "../../guess/polish.js";
import { REASONS } from "../../papers/nonlinear/reasons.js";
import { exactZeroNear, signChangeNear } from "./singular.js";

/** Every claim holds for each value of the parameters. With `exists`, the reason says why no more was proved. */
export type Proof =
  | { status: "unique" | "exists"; box: Float64Array; reason?: string }
  | { status: "unknown"; box?: undefined; reason: string };

/** Proofs about the zeros of square equations. It knows neither the declared box nor the side conditions. */
export interface Prover {
  /** Damped Newton, in place, with its steps kept `within` a box if one is given. True if it seems to have converged. */
  polish(point: Float64Array, within?: Float64Array): boolean;
  /** A fresh packed box about a zero near the point. It need not hold the point itself. */
  proveNear(point: Float64Array): Proof;
  /** True if the Jacobian enclosure over the box is regular. */
  provesAtMostOne(box: Float64Array): boolean;
  /** Given that `zero` holds a zero: true if the hull of both boxes holds no other. It reaches further than `provesAtMostOne`. */
  provesAlone(zero: Float64Array, box: Float64Array): boolean;
}

export interface ProverSettings {
  /** By default Newton's, with the verified solver that suits the matrix, and then the tests for singular zeros. */
  operator?: Operator;
  /** By default derivatives, and slopes where those fail. */
  enclosure?: Enclosure;
  /** Try costlier proofs of regularity before giving up. That pays for one proof, but not for each box of a search. */
  thorough?: boolean;
}

const MOST_INFLATIONS = 16;
const MOST_NARROWINGS = 24;
const INFLATION = 0.125;
/** A width of up to this share of a number counts as a few ulps. */
const FEW_ULPS = 4 * Number.EPSILON;
/** Beside the largest component, this much is as good as 0. */
const NEGLIGIBLE = 1e-20;

export function createProver(equations: Equations, settings: ProverSettings = {}): Prover {
  const n = equations.pattern.rows;
  const solver = createVerifiedSolver(equations.pattern, createLinearGuesses(), {
    thorough: settings.thorough,
  });
  const operator = settings.operator ?? newtonOperator(solver);
  const enclosures: Enclosure[] = settings.enclosure ? [settings.enclosure] : ["derivative", "slope"];
  const form = new LinearForm(equations);
  const box = new Float64Array(2 * n);
  const image = new Float64Array(2 * n);
  let polisher: Prover["polish"] | undefined;

  const provesAtMostOne = (region: Float64Array): boolean =>
    equations.jacobian(region, form.matrix) && solver.prove(form.matrix);

  // Another zero y would give 0 = f(y) − f(x) = S·(y − x), for the zero x and some S in the slope enclosure.
  const provesAlone = (zero: Float64Array, region: Float64Array): boolean =>
    equations.slope(zero, hull(zero, region, box), form.matrix) && solver.prove(form.matrix);

  /** Sets `box` to the hull of the centre and `core`, and a margin. */
  function inflate(core: Float64Array, share: number, floor: number): void {
    hull(core, form.centre, box);
    for (let k = 0; k < 2 * n; k += 2) {
      const margin = INFLATION * (box[k + 1] - box[k]) + share * Math.abs(form.centre[k]) + floor;
      // A side that the core leaves at the centre may be the edge of the domain.
      if (share > 0 || box[k] < form.centre[k]) box[k] = subDown(box[k], margin);
      if (share > 0 || box[k + 1] > form.centre[k]) box[k + 1] = addUp(box[k + 1], margin);
    }
  }

  /** Inflates until the image lies in the box. A generous margin usually passes at once; without one, a domain's edge can be nearer. */
  function include(enclosure: Enclosure, generous: boolean): Proof {
    const share = generous ? FEW_ULPS : 0;
    const floor = generous ? NEGLIGIBLE * largest(form.centre) + 1e-290 : 0;
    inflate(form.centre, share, floor);
    for (let round = 0; round < MOST_INFLATIONS; round++) {
      if (!form.cover(box, enclosure)) return { status: "unknown", reason: REASONS.undefinedOnBox };
      const effect = operator(form, image);
      if (typeof effect === "string") return { status: "unknown", reason: effect };
      if (!isBounded(image))
        return { status: "unknown", reason: effect.regular ? REASONS.overflow : REASONS.singular };
      if (effect.exists) {
        return {
          status: effect.regular && enclosure === "derivative" ? "unique" : "exists",
          box: image.slice(),
        };
      }
      inflate(image, share, floor);
    }
    return { status: "unknown", reason: REASONS.noInclusion };
  }

  /** Applies the operator again while that shrinks a component that is wider than a few ulps. */
  function narrow(zero: Float64Array): void {
    const negligible = NEGLIGIBLE * largest(zero);
    const isWide = (k: number): boolean =>
      zero[k + 1] - zero[k] > (zero[k] > 0 || zero[k + 1] < 0 ? FEW_ULPS * Math.abs(zero[k]) : negligible);
    const someComponent = (test: (k: number) => boolean): boolean =>
      zero.some((_, k) => k % 2 === 0 && test(k));
    for (let round = 0; round < MOST_NARROWINGS && someComponent(isWide); round++) {
      if (!form.cover(zero, settings.enclosure ?? "slope") || typeof operator(form, image) === "string")
        return;
      const gains = someComponent(
        (k) => isWide(k) && image[k + 1] - image[k] < 0.97 * (zero[k + 1] - zero[k]),
      );
      if (!intersect(zero, image) || !gains) return;
    }
  }

  /**
   * A row with f(z) = 0 exactly, and just one entry of M that is not exactly 0, pins that unknown to z: as at an
   * active bound of a complementarity problem. `form` must cover the box.
   */
  function pinExactComponents(zero: Float64Array): void {
    const { rowStart, column } = equations.pattern;
    const { value, matrix, centre } = form;
    for (let i = 0; i < n; i++) {
      if (value[2 * i] !== 0 || value[2 * i + 1] !== 0) continue;
      let entries = 0;
      let last = 0;
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
        const j = 2 * column[k];
        const isPinned = zero[j] === centre[j] && zero[j + 1] === centre[j];
        if (isPinned || (matrix[2 * k] === 0 && matrix[2 * k + 1] === 0)) continue;
        entries++;
        last = k;
      }
      const j = 2 * column[last];
      if (entries === 1 && (matrix[2 * last] > 0 || matrix[2 * last + 1] < 0)) zero.fill(centre[j], j, j + 2);
    }
  }

  function proveRegular(): Proof {
    let failure: Proof | undefined;
    for (const enclosure of enclosures) {
      for (const generous of [true, false]) {
        const proof = include(enclosure, generous);
        if (proof.box) return proof;
        failure ??= proof;
        if (proof.reason === REASONS.noInclusion) break;
      }
    }
    return failure!;
  }

  function proveNear(point: Float64Array): Proof {
    const defined = isBounded(point) && form.setCentre(point);
    const proof: Proof = defined ? proveRegular() : { status: "unknown", reason: REASONS.undefinedAtPoint };
    if (proof.box) {
      if (largest(form.value) === 0) proof.box.set(form.centre);
      pinExactComponents(proof.box);
      narrow(proof.box);
      return proof.status === "unique" ? proof : raise(proof.box, REASONS.notRegular);
    }
    if (settings.operator || settings.enclosure) return proof;
    const zero = exactZeroNear(equations, point) ?? signChangeNear(equations, point);
    return zero ? raise(zero, proof.reason) : proof;
  }

  /** A multiple zero stays `exists` even in a box of one point, since `unique` is taken to mean a simple one. */
  function raise(zero: Float64Array, reason: string): Proof {
    return provesAtMostOne(zero) ? { status: "unique", box: zero } : { status: "exists", box: zero, reason };
  }

  return {
    polish: (point, within) => (polisher ??= createPolisher(equations))(point, within),
    proveNear,
    provesAtMostOne,
    provesAlone,
  };
}
