// xⁿ and its inverse for 3 ≤ n ≤ 16.
import { UNIT } from "../../../arithmetic/constants.js";
import {
  allBelow,
  anyBelow,
  both,
  type Int,
  left,
  negated,
  type Pair,
  pair,
  plus,
  right,
  sizes,
  times,
  unlessZero,
  whereBelow,
} from "../../../arithmetic/lanes.js";
import { magnitude } from "./pairs.js";

/** By squaring and multiplying: within (n − 1)u, unless it leaves the normal range. @inline */
export function raised(base: Pair, n: Int): Pair {
  let power = n & 1 ? base : both(1);
  for (let k = n >> 1; k > 0; k >>= 1) {
    base = times(base, base);
    if (k & 1) power = times(power, base);
  }
  return power;
}

/** The interval over which xⁿ rises as sign(x)·|x|ⁿ does. @inline */
export function risingPart(a: Pair, n: Int): Pair {
  return n & 1 ? a : magnitude(a);
}

/** An upper bound of sign(x)·|x|ⁿ in each lane. The last two units pay for the roundings of the bound. @inline */
export function signedPowerUp(a: Pair, n: Int): Pair {
  const power = raised(sizes(a), n);
  return plus(whereBelow(a, both(0), negated(power), power), times(both((n + 2) * UNIT), power));
}

/** Whether that bound holds. Every partial product lies between 1 and the power, so none has left the normal range. @inline */
export function isPowerInRange(a: Pair, power: Pair): boolean {
  const size = sizes(power);
  return allBelow(size, both(1e280)) && !anyBelow(size, unlessZero(a, both(1e-280)));
}

/** Nearly sign(y)·|y|^(1/n), and a little above it. */
function guessRoot(y: number, n: Int): number {
  let root = Math.abs(y);
  let degree = n;
  for (; (degree & 1) === 0; degree >>= 1) root = Math.sqrt(root);
  if (degree > 1 && root > 0) root = oddRoot(root, degree);
  return (y < 0 ? -root : root) + 8 * UNIT * root;
}

/** Halley's iteration, from a start that square roots give: y^(1/n) is y to a binary fraction. */
function oddRoot(y: number, n: Int): number {
  let root = 1;
  let part = y;
  for (let rest = 1; part > 1.5 || part < 0.66;) {
    part = Math.sqrt(part);
    rest *= 2;
    if (rest < n) continue;
    rest -= n;
    root *= part;
  }
  for (let step = 0; step < 8; step++) {
    const power = left(raised(both(root), n));
    const change = (2 * (y - power)) / ((n + 1) * power + (n - 1) * y);
    root += root * change;
    if (Math.abs(change) < 1e-6) break;
  }
  return root;
}

/**
 * Lowers each lane of `a` whose signed power, `image`, exceeds that of the tame `y`. A guessed root serves only if its
 * own power is proved to reach y, and so no x beyond it has its power within y.
 */
export function belowSignedRoots(a: Pair, image: Pair, y: Pair, n: Int): Pair {
  const guess = pair(
    left(y) < left(image) ? guessRoot(left(y), n) : left(a),
    right(y) < right(image) ? guessRoot(right(y), n) : right(a),
  );
  const reached = negated(signedPowerUp(negated(guess), n));
  if (!isPowerInRange(guess, reached)) return a;
  return whereBelow(reached, y, a, whereBelow(guess, a, guess, a));
}
