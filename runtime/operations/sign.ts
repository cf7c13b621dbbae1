import { meet } from "../arithmetic/slots.js";
import { abs } from "./abs.js";
import { staircase } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { terms } from "./shared/workspace.js";

export const sign: UnaryOperation = /* @__PURE__ */ staircase({
  name: "sign",
  enclose(w, out, a) {
    const upper = Math.sign(w[a + 1]) + 0;
    w[out] = Math.sign(w[a]) + 0;
    w[out + 1] = upper;
    return w[out] === upper;
  },
  approximate: (a) => Math.sign(a),
  jump: (algebra, u) => algebra.apply(abs, u),
  invert(w, y, x) {
    const allowsZero = w[y] <= 0 && w[y + 1] >= 0;
    terms[0] = w[y] <= -1 && w[y + 1] >= -1 ? -Infinity : 0;
    terms[1] = w[y] <= 1 && w[y + 1] >= 1 ? Number.POSITIVE_INFINITY : 0;
    return meet(w, x, terms, 0) && (allowsZero || w[x] !== 0 || w[x + 1] !== 0);
  },
  exact: ([n]) => [n > 0n ? 1n : n < 0n ? -1n : 0n, 1n],
  degree: () => 0,
});
