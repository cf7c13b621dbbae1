import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { CONVEX } from "./shared/bends.js";
import { coshAt } from "./shared/exponential.js";
import { widen } from "./shared/image.js";
import { approximateLogOfOnePlus, approximateLogOfTwice } from "./shared/logarithm.js";
import type { Branch } from "./shared/monotone.js";
import { image } from "./shared/workspace.js";
import { sinh } from "./sinh.js";

export const ACOSH: Branch = {
  /** log(1 + (a − 1) + √((a − 1)(a + 1))), whose argument is within 3.5u: 8u. */
  at(w, at) {
    const a = w[at];
    image[0] = a > 1e9 ? a : a - 1 + Math.sqrt((a - 1) * (a + 1));
    if (a > 1e9) approximateLogOfTwice();
    else approximateLogOfOnePlus();
    widen(10);
  },
  domain: { from: 1, to: Infinity, open: false },
};

export const cosh: UnaryOperation = /* @__PURE__ */ smooth({
  name: "cosh",
  at: coshAt,
  trend: "even",
  bend: CONVEX,
  derivative: (algebra, u) => algebra.apply(sinh, u),
  inverse: ACOSH,
  asymptote: "even exponential",
});
