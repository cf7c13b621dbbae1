import { isEmpty } from "../arithmetic/slots.js";
import { encloseArccosine } from "./acos.js";
import { encloseArcsine } from "./asin.js";
import type { Invert, Operation } from "./operation.js";
import type { EncloseRange } from "./shared/monotone.js";
import { meetBranches } from "./shared/periodic.js";

function invertWave(principal: EncloseRange, shift: number): Invert {
  return (w, y, x) =>
    w[y] <= -1 && w[y + 1] >= 1 ? !isEmpty(w, x) : meetBranches(w, y, x, principal, true, shift);
}

const invertSine = /* @__PURE__ */ invertWave(encloseArcsine, 0);
const invertCosine = /* @__PURE__ */ invertWave(encloseArccosine, 1);

/** An operation's `invert`. Those of sin and cos are large, and stand here so that a bundle which only evaluates lacks them. */
export function inverseOf({ name, invert }: Operation): Invert | undefined {
  return name === "sin" ? invertSine : name === "cos" ? invertCosine : invert;
}
