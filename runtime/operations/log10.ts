import { smooth } from "./define.js";
import { logarithmRate } from "./log.js";
import type { UnaryOperation } from "./operation.js";
import { powerOfBaseAt } from "./pow.js";
import { CONCAVE } from "./shared/bends.js";
import { widen } from "./shared/image.js";
import { approximateLog } from "./shared/logarithm.js";
import { POSITIVE } from "./shared/monotone.js";
import { exactLogarithm } from "./shared/ratios.js";
import { image } from "./shared/workspace.js";

/** 1/ln 10, within 0.23u. */
const LOG10_OF_E = 0.4342944819032518;
/** The last power of ten that is a double. */
const LAST_EXACT_POWER = 22;

/** 3.4u from the logarithm, 0.23u from the constant and u from the product: 4.7u. A power of ten is exact. */
function log10At(w: Float64Array, at: number): void {
  const x = w[at];
  approximateLog(w, at);
  image[0] *= LOG10_OF_E;
  const k = Math.min(Math.round(image[0]), LAST_EXACT_POWER);
  let power = 1;
  for (let i = 0; i < k; i++) power *= 10;
  if (x === power) image[0] = image[1] = k;
  else widen(6);
}

export const log10: UnaryOperation = /* @__PURE__ */ smooth({
  name: "log10",
  at: log10At,
  domain: POSITIVE,
  trend: "increasing",
  bend: CONCAVE,
  derivative: (algebra, u) => logarithmRate(algebra, u, 10),
  inverse: { at: (w, at) => powerOfBaseAt(10, w, at) },
  exact: (a) => exactLogarithm(a, 10),
});
