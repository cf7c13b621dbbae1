/** The doubles on either side of π. The lower one is the nearer, 1.11u away. */
export const PI_DOWN = 3.141592653589793;
export const PI_UP = 3.1415926535897936;

/** ln 2 to within 1.2e-26. The head has 32 bits, so its product with an exponent is exact. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

function tabulatePowersOfTwo(): Float64Array {
  const table = new Float64Array(2048);
  for (let i = 0, power = 5.562684646268003e-309; i < table.length; i++, power *= 2) table[i] = power;
  return table;
}

/** 2ᵏ stands at k + 1024, for −1024 ≤ k ≤ 1023. */
export const POWERS_OF_TWO = /* @__PURE__ */ tabulatePowersOfTwo();
