import { staircase } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { meetSteps } from "./shared/preimages.js";
import { floorOf } from "./shared/ratios.js";

export const ceil: UnaryOperation = /* @__PURE__ */ staircase({
  name: "ceil",
  enclose(w, out, a) {
    const upper = Math.ceil(w[a + 1]) + 0;
    w[out] = Math.ceil(w[a]) + 0;
    w[out + 1] = upper;
    return w[out] === upper;
  },
  approximate: (a) => Math.ceil(a),
  jump: (algebra, u) => algebra.subtract(algebra.apply(ceil, u), u),
  invert: (w, y, x) => meetSteps(w, y, x, 0),
  exact: ([n, d]) => [-floorOf([-n, d]), 1n],
  asymptote: "identity",
});
