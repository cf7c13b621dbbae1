import { InputError } from "../../input-error.js";
import { pointBox } from "../../arithmetic/packed.js";
import { addDown, addUp } from "../../arithmetic/rounding.js";
import { affineEnclosure } from "../../arithmetic/accurate-sums.js";
import type { Equations, System } from "../../backends/system.js";
import { fromSystem } from "../../strategy/complementarity/from-system.js";
import { readSquare } from "../../questions/lcp/input.js";
import { diagonalOf } from "../../matrix/parts.js";
import type { MixedProblem } from "../../strategy/complementarity/problem.js";
import type { Lcp } from "../../questions/lcp/types.js";

/** x ≥ 0 ⊥ l(x) ≥ 0: either a system whose rows are all of that form, or l = Mx + Φ(x) in its two parts. */
export type GammaProblem =
  | Pick<System, "pattern" | "complementarity">
  | {
      M: Lcp["M"];
      /** A system whose equation i is Φᵢ(xᵢ) = 0. */
      phi: Equations;
    };

export interface SplitProblem {
  l: MixedProblem;
  /** M, packed, if l = Mx + Φ(x) with Φ increasing on x ≥ 0; or else why that is not proved. */
  linearPart(): Float64Array | string;
}

const NOT_INCREASING = "Φ is not proved defined and increasing on x ≥ 0";

function orthant(n: number): Float64Array {
  return new Float64Array(2 * n).map((_, k) => (k & 1 ? Infinity : 0));
}

export function readGammaProblem(problem: GammaProblem): SplitProblem {
  if ("phi" in problem) return fromParts(problem.M, problem.phi);
  const n = problem.pattern.rows;
  const l = fromSystem(problem, new Float64Array(n));
  const { kind, variables } = problem.complementarity ?? {};
  if (!l || variables?.length !== n || variables.includes(-1))
    throw new InputError("system: each row must be `x >= 0 perp e >= 0`, with a different unknown x");
  return {
    l,
    // The least derivative counts as part of M, so that the rest is increasing.
    linearPart() {
      if (kind === "general") return "the system is not almost linear";
      const packed = l.jacobian(orthant(n))?.slice();
      if (!packed) return NOT_INCREASING;
      for (const k of diagonalOf(l.pattern)) packed[2 * k + 1] = packed[2 * k];
      return packed;
    },
  };
}

function fromParts(M: Lcp["M"], phi: Equations): SplitProblem {
  const { pattern, values } = readSquare(M, "M");
  const n = pattern.rows;
  const { rows, columns, rowStart, column } = phi?.pattern ?? {};
  const isDiagonal =
    rows === n && columns === n && column.every((j, k) => rowStart[j] === k && rowStart[j + 1] === k + 1);
  if (!isDiagonal)
    throw new InputError(`phi: expected a system of ${n} equations, each in its own unknown alone`);

  const diagonal = diagonalOf(pattern);
  const zeros = new Float64Array(n);
  const [linear, rest] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  const slopes = new Float64Array(2 * column.length);
  const jacobian = pointBox(values);
  const l: MixedProblem = {
    pattern,
    lower: new Float64Array(2 * n),
    isLinear: false,
    residual(point) {
      affineEnclosure(pattern, values, point, zeros, linear);
      if (!phi.residual(point, rest)) return null;
      return linear.map((end, k) => (k & 1 ? addUp(end, rest[k]) : addDown(end, rest[k])));
    },
    jacobian(box) {
      if (!phi.jacobian(box, slopes)) return null;
      column.forEach((j, k) => {
        jacobian[2 * diagonal[j]] = addDown(values[diagonal[j]], slopes[2 * k]);
        jacobian[2 * diagonal[j] + 1] = addUp(values[diagonal[j]], slopes[2 * k + 1]);
      });
      return jacobian;
    },
  };
  const isIncreasing = (): boolean => phi.jacobian(orthant(n), slopes) && slopes.every((end) => end >= 0);
  return { l, linearPart: () => (isIncreasing() ? pointBox(values) : NOT_INCREASING) };
}
