// Exponents are read and written as bits, since ECMAScript promises no accuracy for `**` or Math.log2.

/** Only converts between a double and its bits: nothing stays in it from one call to the next. */
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** Scale factors stay within 2^±511, so that the product of two is exact. */
const EXPONENT_LIMIT = 511;

/** ⌊log₂|x|⌋, but −1023 for 0 and for subnormal numbers. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  return ((bits.getUint32(0) >>> 20) & 0x7ff) - 1023;
}

/** For an integer exponent from −1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + 1023) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** 2^exponent, with the exponent rounded and clamped. */
export function scaleFactor(exponent: number): number {
  return powerOfTwo(Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, Math.round(exponent))));
}
