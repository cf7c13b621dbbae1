import { isEmpty } from "../arithmetic/slots.js";
import { encloseArccosine } from "./acos.js";
import { encloseArcsine } from "./asin.js";
import { expAt } from "./exp.js";
import { invertLogarithm } from "./log.js";
import { invertProduct } from "./mul.js";
import type { Invert, Operation } from "./operation.js";
import { invertIntegerPower } from "./pown.js";
import { invertByShape } from "./shape-inverse.js";
import { logAt } from "./shared/logarithm.js";
import { type EncloseRange, POSITIVE } from "./shared/monotone.js";
import { meetBranches } from "./shared/periodic.js";
import { invertSquare } from "./sqr.js";

function invertWave(principal: EncloseRange, shift: number): Invert {
  return (w, y, x) =>
    w[y] <= -1 && w[y + 1] >= 1 ? !isEmpty(w, x) : meetBranches(w, y, x, principal, true, shift);
}

const BY_NAME: Partial<Record<string, Invert>> = {
  mul: invertProduct,
  sqr: invertSquare,
  pown: invertIntegerPower,
  log: invertLogarithm,
  exp: /* @__PURE__ */ invertByShape({
    at: expAt,
    trend: "increasing",
    inverse: { at: logAt, domain: POSITIVE },
  }),
  sin: /* @__PURE__ */ invertWave(encloseArcsine, 0),
  cos: /* @__PURE__ */ invertWave(encloseArccosine, 1),
};

/** An operation's `invert`. The commonest and the largest are joined to it only here, so that a bundle which only evaluates lacks them. */
export function inverseOf({ name, invert, shape }: Operation): Invert | undefined {
  return BY_NAME[name] ?? invert ?? (shape && invertByShape(shape));
}
