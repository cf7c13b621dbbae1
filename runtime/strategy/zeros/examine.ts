// The last tries at the boxes that a search left without a proof of uniqueness.
import { pack, unpack } from "../../arithmetic/packed.js";
import { centreOf, hull, isBounded, isSubset } from "../../arithmetic/boxes.js";
import { placementOf } from "../../proof/zeros/placement.js";
import { createProver, type Prover } from "./prover.js";
import { exactZeroNear, MIRANDA_ORDER_LIMIT, unbracketed } from "./singular.js";
import type { System } from "../../backends/system.js";
import type { Box, Solution } from "../../types.js";
import { Polynomials } from "../../proof/narrowing/polynomials.js";
import { overlapGroups } from "./order.js";
import { hasWideParameters, proveForAllParameters } from "./parameters.js";
import { FINE, Resolution, SMALL } from "../resolution/resolution.js";

const MOST_GROWTH_STEPS = 12;
/** Splitting the parameters is dear, so only so many boxes get it. */
const MOST_SPLITS = 32;

/** Proves what more can be proved, and says why no more is known. */
export function examineUndecided(system: System, solutions: Solution[], isLate: () => boolean): Solution[] {
  const resolution = new Resolution(system);
  let splits = hasWideParameters(system) ? MOST_SPLITS : 0;

  const prover = createProver(system);
  const polynomials = new Polynomials(system);

  function improve({ status, box: sides }: Solution): Solution | undefined {
    const box = pack(sides);
    if (status === "unique" || !isBounded(box) || isLate()) return undefined;
    const only = splits-- > 0 ? onlyZeroAbout(system, box) : undefined;
    const zero = only ?? (status === "exists" ? box : someZeroAbout(system, box, resolution));
    if (!zero) return undefined;
    const place = placementOf(system, zero);
    if (place.kind !== "solution" || place.marks.outside) return undefined;
    const { boundary = false } = place.marks;
    // In a wide box across a boundary, the zero may lie far outside, and not just outside.
    if (boundary && sides.some((_, j) => resolution.share(zero, j) > SMALL)) return undefined;
    hull(box, zero, box);
    if (only || prover.provesAtMostOne(box) || polynomials.provesAtMostOne(box))
      return { status: "unique", box: unpack(zero), boundary };
    return status === "unknown" ? { status: "exists", box: unpack(box), boundary } : undefined;
  }

  const trials = solutions.map((solution) => {
    const better = improve(solution);
    const box = better
      ? unpack(hull(pack(better.box), pack(solution.box), pack(solution.box)))
      : solution.box;
    return { solution, better, box };
  });
  return overlapGroups(trials).flatMap((group) =>
    group.map(({ solution, better, box }) => {
      // A box that has grown into another may have proved that one's solution a second time.
      const isClear =
        better && group.every((other) => other.solution === solution || areApart(other.box, box));
      const chosen = isClear ? better : solution;
      return chosen.status === "unique"
        ? chosen
        : { ...chosen, reason: reasonFor(system, prover, pack(chosen.box)) };
    }),
  );
}

function areApart(a: Box, b: Box): boolean {
  return a.some(([lower, upper], j) => lower > b[j][1] || upper < b[j][0]);
}

/** A box that holds the one zero in and near the given box, for every value of the parameters. */
function onlyZeroAbout(system: System, box: Float64Array): Float64Array | undefined {
  const region = box.map((end, k) => end + (end - box[k ^ 1]) / 16 + (k % 2 ? FINE : -FINE) * Math.abs(end));
  return proveForAllParameters(system, centreOf(box), region);
}

/** An exact zero in the box; or else the box, perhaps grown a little, if it passes Miranda's test. */
function someZeroAbout(system: System, box: Float64Array, resolution: Resolution): Float64Array | undefined {
  const exact = exactZeroNear(system, centreOf(box));
  if (exact && isSubset(exact, box)) return exact;
  const grown = box.slice();
  for (let step = 0; step < MOST_GROWTH_STEPS && box.length <= 2 * MIRANDA_ORDER_LIMIT; step++) {
    const missing = unbracketed(system, grown);
    if (!missing?.length) return missing ? grown : undefined;
    for (const j of missing) {
      if (resolution.share(grown, j) > Math.max(FINE, 4 * resolution.share(box, j))) return undefined;
      const margin = 2 * (grown[2 * j + 1] - grown[2 * j]) + 1e-15 * Math.abs(grown[2 * j]) + 1e-100;
      grown[2 * j] -= margin;
      grown[2 * j + 1] += margin;
    }
  }
  return undefined;
}

function reasonFor(system: System, prover: Prover, box: Float64Array): string {
  if (!isBounded(box)) return "the box is unbounded, and the equations' signs out there could not be told";
  const value = new Float64Array(2 * system.pattern.rows);
  if (!system.value(box, value))
    return "the equations may be undefined or discontinuous here, as at a pole or a domain's edge";
  if (!isBounded(value)) return "the equations overflow here";
  if (system.conditions && placementOf(system, box).kind === "undecided" && prover.provesAtMostOne(box))
    return "a side condition may fail or be undefined here";
  if (hasWideParameters(system)) return "the number of solutions here may depend on the parameters' values";
  return "the Jacobian may be singular here, as at a multiple zero or a kink";
}
