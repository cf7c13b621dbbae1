// atan, asin, acos and atan2, each as the angle of a point in the plane.
import { setEmpty } from "../../arithmetic/slots.js";
import { PI_DOWN, PI_UP } from "./constants.js";
import { image, increasing, negateImage, operands, widen } from "./kernel.js";

/** atan(j/8), rounded to nearest. */
const ATAN_OF_EIGHTHS = [
  0, 0.12435499454676144, 0.24497866312686414, 0.35877067027057225, 0.4636476090008061, 0.5585993153435624,
  0.6435011087932844, 0.7188299996216245, 0.7853981633974483,
];

/**
 * Encloses the angle of the point whose `operands` are y and x, not both infinite. The origin gives 0.
 * `inherited` is the relative error of y/x in units of u, which reaches the angle no larger.
 *
 * For a ratio q ≤ 1 and c = ⌊8q⌋/8, atan q = atan c + atan t with t = (q − c)/(1 + q·c) in [0, ⅛). The difference is
 * exact, so atan t is within 3.6u; unless c = 0, it is at most half of the sum. With u each from the table, the sum
 * and q, that is 4.3u; and 3.5u from q = ½ on, where atan t is at most 0.21 of the sum. Taking it from π/2 or π
 * shrinks these to 3.5u of the result, and adds 0.71u from the constant and u: 5.3u.
 */
function angleAt(inherited: number): void {
  const y = Math.abs(operands[0]);
  const x = Math.abs(operands[1]);
  const left = operands[1] < 0;
  const steep = y > x;
  const q = y === 0 ? 0 : steep ? x / y : y / x || Number.MIN_VALUE;
  const j = (8 * q) | 0;
  const t = (q - j / 8) / (1 + q * (j / 8));
  const z = t * t;
  const high = 1 / 11 - z * (1 / 13 - z * (1 / 15 - z * (1 / 17)));
  const angle =
    ATAN_OF_EIGHTHS[j] + (t - t * z * (1 / 3 - z * (1 / 5 - z * (1 / 7) + z * z * (1 / 9 - z * high))));
  image[0] = steep ? PI_DOWN / 2 + (left ? angle : -angle) : left ? PI_DOWN - angle : angle;
  widen((steep || left ? 7 : 6) + inherited);
  image[1] = Math.min(image[1], PI_UP * (left ? 1 : 0.5));
  if (left || x === 0) image[0] = Math.max(image[0], PI_DOWN * (y !== 0 ? 0.5 : left ? 1 : 0));
  if (operands[0] < 0) negateImage();
}

export function atanAt(w: Float64Array, at: number): void {
  operands[0] = w[at];
  operands[1] = 1;
  angleAt(0);
}

// √((1 − x)(1 + x)) is within 2.5u.

export function asinAt(w: Float64Array, at: number): void {
  const x = w[at];
  operands[0] = x;
  operands[1] = Math.sqrt((1 - x) * (1 + x));
  angleAt(3);
}

function acosAt(w: Float64Array, at: number): void {
  const x = w[at];
  operands[0] = Math.sqrt((1 - x) * (1 + x));
  operands[1] = x;
  angleAt(3);
}

export function atan(w: Float64Array, out: number, a: number): boolean {
  return increasing(w, out, a, atanAt);
}

/** Writes the part of `a` within [−1, 1], and tells whether that is all of it. */
export function clipToUnit(w: Float64Array, out: number, a: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  if (!(lower <= 1 && upper >= -1)) return setEmpty(w, out);
  w[out] = Math.max(lower, -1);
  w[out + 1] = Math.min(upper, 1);
  return lower >= -1 && upper <= 1;
}

export function asin(w: Float64Array, out: number, a: number): boolean {
  const defined = clipToUnit(w, out, a);
  return increasing(w, out, out, asinAt) && defined;
}

export function acos(w: Float64Array, out: number, a: number): boolean {
  const defined = clipToUnit(w, out, a);
  // The function falls, so it rises along the ends taken in the other order.
  const lower = w[out];
  w[out] = w[out + 1];
  w[out + 1] = lower;
  return increasing(w, out, out, acosAt) && defined;
}

/** The angle of (x, y) in (−π, π]. It is undefined at the origin, and jumps where y reaches 0 from below with x < 0. */
export function atan2(w: Float64Array, out: number, y: number, x: number): boolean {
  const yl = w[y];
  const yh = w[y + 1];
  const xl = w[x];
  const xh = w[x + 1];
  const onAxis = yl === 0 && yh === 0;
  if (yl !== yl || xl !== xl || (onAxis && xl === 0 && xh === 0)) return setEmpty(w, out);
  if (xl < 0 && yl < 0 && yh >= 0) {
    w[out] = -PI_UP;
    w[out + 1] = PI_UP;
    return false;
  }
  // The extremes lie at corners: the angle rises with y where x > 0, and with x where y < 0.
  operands[0] = (yl < 0 ? xl >= 0 : xh > 0) ? yl : yh;
  operands[1] = yl < 0 || (onAxis && xh === 0) ? xl : xh;
  angleAt(0);
  const lower = image[0];
  if (yl !== yh || xl !== xh) {
    operands[0] = (yh > 0 ? xl >= 0 : xh > 0) ? yh : yl;
    operands[1] = yh > 0 || onAxis ? xl : xh;
    angleAt(0);
  }
  w[out] = lower;
  w[out + 1] = image[1];
  return yl > 0 || yh < 0 || xl > 0 || xh < 0;
}
