import { unary } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { waveSlope } from "./shared/periodic.js";
import { begin, type Curve } from "./shared/quotients.js";
import { encloseCosine, waveAt } from "./shared/waves.js";
import { sin } from "./sin.js";

const CURVE: Curve = {
  at: (w, at) => waveAt(w, at, 1),
  derivative: (algebra, u) => algebra.negate(algebra.apply(sin, u)),
};

export const cos: UnaryOperation = /* @__PURE__ */ unary({
  name: "cos",
  enclose: encloseCosine,
  total: true,
  derivative: CURVE.derivative,
  writeQuotients: (w, out, x, z) => begin(w, out, x, z) && waveSlope(w, out, CURVE, encloseCosine, 1),
});
