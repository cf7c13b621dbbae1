import { unary } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { waveSlope } from "./shared/periodic.js";
import { begin, type Curve } from "./shared/quotients.js";
import { COSINE, encloseSine, waveAt } from "./shared/waves.js";

const CURVE: Curve = {
  at: (w, at) => waveAt(w, at, 0),
  derivative: (algebra, u) => algebra.apply(COSINE, u),
};

export const sin: UnaryOperation = /* @__PURE__ */ unary({
  name: "sin",
  enclose: encloseSine,
  total: true,
  derivative: CURVE.derivative,
  writeQuotients: (w, out, x, z) => begin(w, out, x, z) && waveSlope(w, out, CURVE, encloseSine, 0),
});
