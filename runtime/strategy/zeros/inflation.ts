// ε-inflation: which boxes to offer the inclusion rule, and how long to narrow the one that it proves.
import { centreOf, hull, largest } from "../../arithmetic/boxes.js";
import { midpoint } from "../../arithmetic/measures.js";
import { addUp, subDown } from "../../arithmetic/rounding.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";
import type { ProvedZero } from "../../proof/zeros/claims.js";
import type { ZeroFailure } from "../../proof/zeros/failure.js";
import type { InclusionRules, IsolatedZero } from "../../proof/zeros/inclusion.js";
import type { Enclosure, PackedBox } from "../../types.js";

const MOST_INFLATIONS = 16;
const MOST_NARROWINGS = 24;
const MARGIN = 0.125;
/** A width of up to this share of a number counts as a few ulps. */
const FEW_ULPS = 4 * Number.EPSILON;
/** Beside the largest component, this much is as good as 0. */
const NEGLIGIBLE = 1e-20;
/** A narrowing is worth another if it takes a wide side below this share. */
const GAIN = 0.97;
/** Over sides narrower than this share of their size, the Jacobian is mostly so thin that one step gives the narrowest box. */
const CONVERGED = 1e-11;
const NOISE_WIDTHS = 8;
/** 2¹⁷ + 1, which splits off a double's first 36 bits. */
const ROUND_SPLITTER = 0x20001;

/**
 * Tries each enclosure about the rules' centre, and gives the first failure if none passes. After each miss, `sharpens`
 * may narrow f at the centre, and says if it has.
 */
export function includeByInflation(
  rules: InclusionRules,
  enclosures: readonly Enclosure[],
  sharpens: () => boolean = () => false,
): ProvedZero | ZeroFailure {
  let failure: ZeroFailure | undefined;
  for (const enclosure of enclosures) {
    for (const generous of [true, false]) {
      const zero = inflateUntilIncluded(rules, enclosure, generous, sharpens);
      if (!("cause" in zero)) return zero;
      failure ??= zero;
      if (zero.cause === "no inclusion") break;
    }
  }
  return failure!;
}

/**
 * The short way for a box that Newton's steps have narrowed to a few hundred ulps: one step about its centre. A box with a round
 * number in it needs the long one, since only a polished point shows that a zero is exact.
 */
export function isolateConverged(rules: InclusionRules, box: ReadonlyBox): IsolatedZero | undefined {
  for (let k = 0; k < box.length; k += 2) {
    const [lower, upper] = [box[k], box[k + 1]];
    const middle = midpoint(lower, upper);
    const split = ROUND_SPLITTER * middle;
    const round = split - (split - middle);
    if (!(upper - lower < CONVERGED * Math.abs(lower) && (round < lower || round > upper))) return undefined;
  }
  const { centre, candidate } = rules;
  if (!rules.setCentre(centreOf(box))) return undefined;
  candidate.set(box);
  addMargin(candidate, centre, FEW_ULPS, 0);
  const isolated = rules.isolate(candidate);
  return isolated && (isNoise(rules.value) || !hasBetterCentre(isolated.zero.box, centre))
    ? isolated
    : undefined;
}

/** Whether the rounding of sin, exp and the like leaves every row in so much doubt that polishing could gain little. */
function isNoise(value: PackedBox): boolean {
  for (let k = 0; k < value.length; k += 2)
    if (!(Math.abs(value[k]) < NOISE_WIDTHS * (value[k + 1] - value[k]))) return false;
  return true;
}

/**
 * Whether some side has doubles strictly inside, but not the centre. One of them may be an exact zero; or the side is wide
 * because a step's error grows with its length, as between two very close zeros. A polished centre mends both.
 */
function hasBetterCentre(box: PackedBox, centre: PackedBox): boolean {
  for (let k = 0; k < box.length; k += 2) {
    const middle = midpoint(box[k], box[k + 1]);
    if (box[k] < middle && middle < box[k + 1] && !(box[k] < centre[k] && centre[k] < box[k + 1]))
      return true;
  }
  return false;
}

/** A generous margin usually passes at once; without one, a domain's edge can be nearer. */
function inflateUntilIncluded(
  rules: InclusionRules,
  enclosure: Enclosure,
  generous: boolean,
  sharpens: () => boolean,
): ProvedZero | ZeroFailure {
  const { centre, candidate: box } = rules;
  const share = generous ? FEW_ULPS : 0;
  const floor = generous ? NEGLIGIBLE * largest(centre) + 1e-290 : 0;
  for (let round = 1; ; round++) {
    hull(round === 1 ? centre : rules.image, centre, box);
    addMargin(box, centre, share, floor);
    const zero = rules.include(box, enclosure);
    if (!("cause" in zero) || zero.cause !== "no inclusion" || round === MOST_INFLATIONS) return zero;
    if (sharpens()) round = 0;
  }
}

function addMargin(box: PackedBox, centre: PackedBox, share: number, floor: number): void {
  for (let k = 0; k < box.length; k += 2) {
    const margin = MARGIN * (box[k + 1] - box[k]) + share * Math.abs(centre[k]) + floor;
    // A side that the image leaves at the centre may be the edge of the domain.
    if (share > 0 || box[k] < centre[k]) box[k] = subDown(box[k], margin);
    if (share > 0 || box[k + 1] > centre[k]) box[k + 1] = addUp(box[k + 1], margin);
  }
}

/** Applies the operator again while that shrinks a side that is wider than a few ulps. */
export function narrowWhileWide(rules: InclusionRules, zero: ProvedZero, enclosure: Enclosure): ProvedZero {
  const negligible = NEGLIGIBLE * largest(zero.box);
  for (let round = 0; round < MOST_NARROWINGS && hasWideSide(zero.box, negligible); round++) {
    const narrower = rules.narrow(zero, enclosure);
    if (!narrower || !hasWideSide(zero.box, negligible, rules.image)) return narrower ?? zero;
    zero = narrower;
  }
  return zero;
}

/** With an image, only the sides count on which it gains. */
function hasWideSide(box: PackedBox, negligible: number, image?: PackedBox): boolean {
  for (let k = 0; k < box.length; k += 2) {
    const width = box[k + 1] - box[k];
    const isWide = width > (box[k] > 0 || box[k + 1] < 0 ? FEW_ULPS * Math.abs(box[k]) : negligible);
    if (isWide && (!image || image[k + 1] - image[k] < GAIN * width)) return true;
  }
  return false;
}
