// Inner values for a zero that was proved without remainders, as in a large system or one with `perp` rows.
import { centreOf, isBounded, isSubset } from "../../arithmetic/boxes.js";
import { pack } from "../../arithmetic/packed.js";
import { pairs } from "../../backends/pair-methods.js";
import type { System } from "../../backends/system.js";
import { moveToEnd, takesValues } from "../../proof/tolerances/corners.js";
import { hasWideParameters, isWideRange } from "../../proof/zeros/parameters.js";
import { checkConditions } from "../../proof/zeros/placement.js";
import type { PackedBox } from "../../types.js";
import type { Spread } from "../tolerances/spread.js";
import { ZeroProver } from "./prover.js";

/** With more wide parameters, or more unknowns, only the lowest and the highest corner are visited. */
const FEW_PARAMETERS = 4;
const FEW_UNKNOWNS = 1000;

/**
 * The box must hold exactly one solution for each value. Where f is continuous on it and the side conditions hold, that
 * solution moves continuously, and so takes every value between those that it has at some corners.
 */
export function spreadAtCorners(system: System, box: PackedBox): Spread | undefined {
  const { parameters } = system;
  if (!hasWideParameters(system) || !isBounded(parameters) || !isBounded(box)) return undefined;
  if (!system.value(box, box.slice()) || checkConditions(system, box) !== "met") return undefined;
  const wide = [...system.parameterNames.keys()].filter((j) => isWideRange(parameters, 2 * j));
  const isSmall = wide.length <= FEW_PARAMETERS && box.length <= 2 * FEW_UNKNOWNS;
  const inner = box.map((_, k) => (k & 1 ? -Infinity : Infinity));
  for (const bits of isSmall ? Array(1 << wide.length).keys() : [0, -1]) {
    const corner = parameters.slice();
    wide.forEach((j, s) => moveToEnd(system, corner, j, ((bits >> s) & 1) === 1));
    const zero = zeroIn(system.with(corner), box);
    if (!zero || !isSubset(zero, box) || !takesValues(system, corner)) continue;
    for (let k = 0; k < box.length; k += 2) {
      inner[k] = Math.min(inner[k], zero[k + 1]);
      inner[k + 1] = Math.max(inner[k + 1], zero[k]);
    }
  }
  return { box, outer: box, inner, influences: [] };
}

/** Where Newton's operator fails on `perp` rows, their own methods are asked. */
function zeroIn(system: System, box: PackedBox): PackedBox | undefined {
  const prover = new ZeroProver(system);
  const point = centreOf(box);
  prover.polish(point);
  const { zero } = prover.proveNear(point);
  if (zero) return zero.box;
  const findings = system.complementarity && pairs.methods?.solve(system, { box, innerBox: box });
  const proved = findings?.found.find(({ status }) => status === "unique");
  return proved && pack(proved.box);
}
