// atan, asin, acos and atan2 are each the angle of a point in the plane.
import { copy, meet } from "../../arithmetic/slots.js";
import { PI_DOWN, PI_UP } from "./constants.js";
import { negateImage, widen } from "./image.js";
import { image, operands, pieces, terms } from "./workspace.js";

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
export function angleAt(inherited: number): void {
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

/** Writes to `terms[out]` the part of y between two multiples of π/2, outward, and tells whether there is one. */
export function clipAngle(out: number, w: Float64Array, y: number, from: number, to: number): boolean {
  pieces[0] = (from * PI_UP) / 2;
  pieces[1] = (to * PI_UP) / 2;
  copy(terms, out, w, y);
  return meet(terms, out, pieces, 0);
}
