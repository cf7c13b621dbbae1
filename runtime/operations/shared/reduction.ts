// x = k·π/2 + r with |r| < 0.7855, for every finite double. r is left in `remainder`, within 1.1u of its size.
// So its sign is certain, and it is 0 only for x = 0.
import { productErrorInRange, sumError } from "../../arithmetic/rounding.js";
import { PI_DOWN } from "./constants.js";
import { digits, remainder, turns } from "./workspace.js";

const BASE = 16777216;

/** π/2 − PI_DOWN/2, to within 2e-33. */
const HALF_PI_TAIL = 6.123233995736766e-17;

/** The first 48 digits of 2/π after the point, in base 2²⁴. */
const TWO_OVER_PI = [
  0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163, 0xabdebb,
  0xc561b7, 0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129, 0xa73ee8, 0x8235f5,
  0x2ebb44, 0x84e99c, 0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c, 0x845f8b, 0xbdf928, 0x3b1ff8,
  0x97ffde, 0x05980f, 0xef2f11, 0x8b5a0a, 0x6d1f6d, 0x367ecf, 0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d,
  0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7, 0x8a5292, 0xea6bfb, 0x5fb11f, 0x8d5d08,
];

/**
 * Leaves |x|·2/π modulo 2²⁴ in `turns`, within 2⁻¹²⁷. Every step is exact: four digits hold any double above ½,
 * and four products of digits with a carry stay below 2⁵¹. The error is from the digits left out.
 */
function multiplyDigits(w: Float64Array, at: number): void {
  let rest = Math.abs(w[at]);
  let shift = 0;
  for (; rest >= BASE; shift++) rest /= BASE;
  for (let i = 0; i < 4; i++) {
    digits[i] = Math.floor(rest);
    rest = (rest - digits[i]) * BASE;
  }
  let carry = 0;
  for (let k = 7; k >= 0; k--) {
    let sum = carry;
    for (let i = 0, j = shift + k - 1; i < 4 && j >= 0; i++, j--) {
      if (j < TWO_OVER_PI.length) sum += digits[i] * TWO_OVER_PI[j];
    }
    carry = Math.floor(sum / BASE);
    turns[k] = sum - carry * BASE;
  }
}

/**
 * Payne and Hanek's reduction, for |x| > ½. No double comes nearer than 2⁻⁶¹ to a multiple of π/2 (Muller, Elementary
 * Functions), and the fraction and its product with π/2 are kept in two doubles. So only the last rounding counts.
 */
function reduceExactly(w: Float64Array, at: number): number {
  multiplyDigits(w, at);
  const roundsUp = turns[1] >= BASE / 2;
  let head = 0;
  let tail = 0;
  for (let k = 7; k > 0; k--) {
    const digit = roundsUp ? BASE - 1 - turns[k] : turns[k];
    const sum = head + digit;
    tail = (tail + sumError(head, digit, sum)) / BASE;
    head = sum / BASE;
  }
  const product = head * (PI_DOWN / 2);
  const rest = productErrorInRange(head, PI_DOWN / 2, product) + (head * HALF_PI_TAIL + tail * (PI_DOWN / 2));
  const sign = w[at] < 0 ? -1 : 1;
  remainder[0] = (roundsUp ? -sign : sign) * (product + rest);
  return (sign * (turns[0] + (roundsUp ? 1 : 0))) & 7;
}

/**
 * Returns k modulo 8, and leaves r in `remainder`.
 *
 * Cody and Waite's reduction, with π/2 in three pieces. The first two have 33 bits and |k| < 2²⁰, so their products
 * are exact, and so are the first difference and the recovered error of the second. The third piece and the sum
 * that takes it in are off by less than 1e-36·|k| + u²|r|, which is under 0.1u·|r| unless r is tiny.
 */
export function reduceByHalfPi(w: Float64Array, at: number): number {
  const x = w[at];
  if (Math.abs(x) > 1e6) return reduceExactly(w, at);
  const k = Math.floor(x * 0.6366197723675814 + 0.5);
  const first = x - k * 1.5707963267341256;
  const step = k * 6.077100506303966e-11;
  const second = first - step;
  const r = second + (first - second - step - k * 2.0222662487959506e-21);
  if (Math.abs(r) < 1e-19 * Math.abs(k)) return reduceExactly(w, at);
  remainder[0] = r;
  return k & 7;
}

/** Nearly the angle in [−π, π] that is whole turns from x. A remainder by the rounded 2π would be a radian off at 3e16. */
export function principalAngle(x: number): number {
  const quarters = reduceByHalfPi(Float64Array.of(x), 0) & 3;
  const isPastPi = quarters === 3 || (quarters === 2 && remainder[0] > 0);
  return (isPastPi ? quarters - 4 : quarters) * (PI_DOWN / 2) + remainder[0];
}
