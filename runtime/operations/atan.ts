import { copy, meet, setEmpty } from "../arithmetic/slots.js";
import { smooth } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { angleAt } from "./shared/angle.js";
import { CONVEX_THEN_CONCAVE } from "./shared/bends.js";
import { PI_DOWN } from "./shared/constants.js";
import { type EncloseRange, rangeOf } from "./shared/monotone.js";
import { tanAt } from "./shared/waves.js";
import { ends, image, operands, terms } from "./shared/workspace.js";

/** Replaces `terms[angles]`, within ±PI_UP/2, by its tangents. A bound at or next to a pole gives way to the side that is safe. */
export function takeTangents(angles: number): void {
  for (let end = 0; end < 2; end++) {
    const outward = 2 * end - 1;
    const angle = outward * terms[angles + end];
    ends[0] = outward * Math.max(Math.min(angle, PI_DOWN / 2), -PI_DOWN / 2);
    tanAt(ends, 0);
    terms[angles + end] = angle > PI_DOWN / 2 ? outward * Infinity : image[end];
  }
}

function atanAt(w: Float64Array, at: number): void {
  operands[0] = w[at];
  operands[1] = 1;
  angleAt(0);
}

/** Apart from the operation, so that a bundle can invert tan without the rest. */
export const encloseArctangent: EncloseRange = /* @__PURE__ */ rangeOf({ at: atanAt }, "increasing");

export const atan: UnaryOperation = /* @__PURE__ */ smooth({
  name: "atan",
  spellings: ["atan", "arctan"],
  at: atanAt,
  trend: "increasing",
  bend: CONVEX_THEN_CONCAVE,
  derivative: (algebra, u) =>
    algebra.divide(algebra.integer(1), algebra.add(algebra.integer(1), algebra.square(u))),
  invert(w, y, x) {
    if (!(w[y] <= PI_DOWN / 2 && w[y + 1] >= -PI_DOWN / 2)) return setEmpty(w, x);
    copy(terms, 0, w, y);
    takeTangents(0);
    return meet(w, x, terms, 0);
  },
});
