import { isSubset } from "../../arithmetic/boxes.js";
import { midpoint } from "../../arithmetic/measures.js";
import type { System } from "../../backends/system.js";
import type { ProofListener } from "../../proof/claim.js";
import { type ProvedZero, type ZeroClaim, isUnique } from "../../proof/zeros/claims.js";
import { coverParameters } from "../../proof/zeros/parameters.js";
import type { PackedBox, Point } from "../../types.js";
import { ZeroProver } from "./prover.js";

const MOST_PIECES = 256;
/** So many cuts in a row without a proof mean that the zero is singular for some value. */
const MOST_CUTS_IN_A_ROW = 24;

export interface PiecewiseZero {
  readonly zero: ProvedZero;
  /** If a region was given: it holds this zero and no other. */
  readonly sole?: ZeroClaim<"unique">;
}

/** Proves a zero for parameters that are too wide for one proof, by cutting their box into pieces with a proof each. */
export function proveForAllParameters(
  system: System,
  guess: Point,
  { region, listener }: { region?: PackedBox; listener?: ProofListener } = {},
): PiecewiseZero | undefined {
  const pieces: PackedBox[] = [system.parameters];
  const zeros: ProvedZero[] = [];
  const soles: ProvedZero[] = [];
  for (let tried = 0; pieces.length; tried++) {
    if (tried === MOST_PIECES || pieces.length > MOST_CUTS_IN_A_ROW) return undefined;
    const piece = pieces.pop()!;
    const prover = new ZeroProver(system.with(piece), { enclosure: "derivative", listener });
    const point = guess.slice();
    if (!prover.polish(point)) return undefined;
    const { zero } = prover.proveNear(point);
    const sole = zero && region && isSubset(zero.box, region) && prover.uniqueness.bySlope(zero, region);
    if (sole) soles.push(sole);
    if (zero && (sole || !region)) zeros.push(zero);
    else pieces.push(...halve(piece, system.parameters));
  }
  const zero = coverParameters(system, zeros, listener);
  if (!zero || !region) return zero && { zero };
  const sole = coverParameters(system, soles, listener);
  return sole && isUnique(sole) ? { zero, sole } : undefined;
}

/** Cuts the side that is widest beside its own size. */
function halve(piece: PackedBox, whole: PackedBox): PackedBox[] {
  const share = (k: number): number =>
    (piece[k + 1] - piece[k]) / (Math.abs(whole[k]) + Math.abs(whole[k + 1])) || 0;
  let widest = 0;
  for (let k = 2; k < piece.length; k += 2) if (share(k) > share(widest)) widest = k;
  const [below, above] = [piece.slice(), piece.slice()];
  below[widest + 1] = above[widest] = midpoint(piece[widest], piece[widest + 1]);
  return [below, above];
}
