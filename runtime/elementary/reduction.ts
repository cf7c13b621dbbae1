// x = k·π/2 + r with |r| < 0.7855, for every finite double.

/** r, within 1.1u of its size. So its sign is certain, and it is 0 only for x = 0. */
export const remainder = /* @__PURE__ */ new Float64Array(1);

/** ⌊2¹¹⁵²·2/π⌋ and ⌊2¹²⁸·π/2⌋. */
const TWO_OVER_PI =
  0xa2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1deb1cb129a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b5a0a6d1f6d367ecf27cb09b74f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d08n;
const HALF_PI = 0x1921fb54442d18469898cc51701b839a2n;

/**
 * Payne and Hanek's reduction, for |x| > ½: x·2/π in fixed point with 128 fractional bits, within 2⁻¹²⁷. No double
 * comes nearer than 2⁻⁶¹ to a multiple of π/2 (Muller, Elementary Functions), so only the last rounding counts.
 */
function reduceExactly(w: Float64Array, at: number): number {
  const x = w[at];
  const fixed =
    Math.abs(x) < 1e16
      ? (BigInt(x * 9007199254740992) * TWO_OVER_PI) >> 1077n
      : (BigInt(x) * TWO_OVER_PI) >> 1024n;
  const fraction = BigInt.asIntN(128, fixed);
  remainder[0] = Number(fraction * HALF_PI) / Number(1n << 256n);
  return Number(((fixed - fraction) >> 128n) & 7n);
}

/**
 * Returns k modulo 8, and leaves r in `remainder`.
 *
 * Cody and Waite's reduction, with π/2 in three pieces. The first two have 33 bits and |k| < 2²⁰, so their products
 * are exact, and so are the first difference and the recovered error of the second. The third piece and the sum
 * that takes it in are off by less than 1e-36·|k| + u²|r|, which is under 0.1u·|r| unless r is tiny.
 */
export function reduce(w: Float64Array, at: number): number {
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
