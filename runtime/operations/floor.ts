import { staircase } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { meetSteps } from "./shared/preimages.js";
import { floorOf } from "./shared/ratios.js";

export const floor: UnaryOperation = /* @__PURE__ */ staircase({
  name: "floor",
  enclose(w, out, a) {
    const upper = Math.floor(w[a + 1]) + 0;
    w[out] = Math.floor(w[a]) + 0;
    w[out + 1] = upper;
    return w[out] === upper;
  },
  approximate: (a) => Math.floor(a),
  jump: (algebra, u) => algebra.subtract(u, algebra.apply(floor, u)),
  invert: (w, y, x) => meetSteps(w, y, x, 1),
  exact: (a) => [floorOf(a), 1n],
  asymptote: "identity",
});
