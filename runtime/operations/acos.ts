import { meet, negate } from "../arithmetic/slots.js";
import { arcsineRate, asin } from "./asin.js";
import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { angleAt, clipAngle } from "./shared/angle.js";
import { CONVEX_THEN_CONCAVE } from "./shared/bends.js";
import { type EncloseRange, rangeOf, UP_TO_ONE_IN_SIZE } from "./shared/monotone.js";
import { wave } from "./shared/waves.js";
import { operands, terms } from "./shared/workspace.js";

/** √((1 − x)(1 + x)) is within 2.5u. */
export function acosAt(w: Float64Array, at: number): void {
  const x = w[at];
  operands[0] = Math.sqrt((1 - x) * (1 + x));
  operands[1] = x;
  angleAt(3);
}

/** Apart from the operation, so that a bundle can invert cos without the rest. */
export const encloseArccosine: EncloseRange = /* @__PURE__ */ rangeOf(
  { at: acosAt, domain: UP_TO_ONE_IN_SIZE },
  "decreasing",
);

export const acos: UnaryOperation = /* @__PURE__ */ smooth({
  name: "acos",
  spellings: ["acos", "arccos"],
  at: acosAt,
  domain: UP_TO_ONE_IN_SIZE,
  trend: "decreasing",
  bend: CONVEX_THEN_CONCAVE,
  derivative: (algebra, u) => algebra.negate(arcsineRate(algebra, u)),
  // acos is π/2 − asin, whose values cancel less near 0.
  writeQuotients(w, out, x, z) {
    if (!asin.quotients.enclose(w, out, x, z)) return false;
    negate(w, out, w, out);
    return true;
  },
  invert(w, y, x) {
    clipAngle(0, w, y, 0, 2);
    wave(terms, 0, 0, 1);
    return meet(w, x, terms, 0);
  },
});
