import { midpoint } from "../../arithmetic/measures.js";
import { hull, isSubset } from "../../arithmetic/boxes.js";
import { createProver } from "./prover.js";
import type { System } from "../../backends/system.js";

const MOST_PIECES = 256;
/** So many cuts in a row without a proof mean that the zero is singular for some value. */
const MOST_CUTS_IN_A_ROW = 24;

/** Whether some parameter is an interval, beyond the rounding of a decimal. */
export function hasWideParameters({ parameters }: System): boolean {
  return parameters.some(
    (upper, k) => k % 2 === 1 && upper - parameters[k - 1] > 1e-13 * Math.abs(parameters[k - 1]),
  );
}

/**
 * A box that holds a zero for every value of the parameters, where they are too wide for one proof. Their box is
 * cut into pieces with a proof each, and the hull of those holds a zero for any piece. With a `region`, that zero is
 * also proved to lie in it, and to be the only one there.
 */
export function proveForAllParameters(
  system: System,
  guess: Float64Array,
  region?: Float64Array,
): Float64Array | undefined {
  const pieces = [system.parameters];
  let zeros: Float64Array | undefined;
  for (let tried = 0; pieces.length; tried++) {
    if (tried === MOST_PIECES || pieces.length > MOST_CUTS_IN_A_ROW) return undefined;
    const piece = pieces.pop()!;
    const prover = createProver(system.with(piece), { enclosure: "derivative" });
    const point = guess.slice();
    if (!prover.polish(point)) return undefined;
    const zero = prover.proveNear(point).box;
    if (zero && (!region || (isSubset(zero, region) && prover.provesAlone(zero, region))))
      zeros = zeros ? hull(zeros, zero, zeros) : zero;
    else pieces.push(...halve(piece, system.parameters));
  }
  return zeros;
}

/** Cuts the side that is widest beside its own size. */
function halve(piece: Float64Array, whole: Float64Array): Float64Array[] {
  const share = (k: number): number =>
    (piece[k + 1] - piece[k]) / (Math.abs(whole[k]) + Math.abs(whole[k + 1])) || 0;
  let widest = 0;
  for (let k = 2; k < piece.length; k += 2) if (share(k) > share(widest)) widest = k;
  const [below, above] = [piece.slice(), piece.slice()];
  below[widest + 1] = above[widest] = midpoint(piece[widest], piece[widest + 1]);
  return [below, above];
}
