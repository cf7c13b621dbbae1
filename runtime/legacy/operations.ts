// The operations as modules of format 1 import them: bare enclosures, with an integer exponent given as a number.
import * as list from "../operations/list.js";
import type { Enclose, Operation } from "../operations/operation.js";
import { encloseIntegerPower } from "../operations/pown.js";
import { nearly } from "../operations/shared/nearly.js";

type Bare = (w: Float64Array, out: number, a: number, b?: number, c?: number) => boolean;

/** A module's tape names its operations by these functions, so each leads back to its operation. */
function bare(operation: Operation, enclose = operation.enclose): Bare & { readonly operation: Operation } {
  return Object.assign(enclose as Bare, { operation });
}

function bareQuotients({ quotients }: { readonly quotients: Operation }): Bare {
  return quotients.enclose as Bare;
}

export const $abs = /* @__PURE__ */ bare(list.$$abs);
export const $acos = /* @__PURE__ */ bare(list.$$acos);
export const $asin = /* @__PURE__ */ bare(list.$$asin);
export const $atan = /* @__PURE__ */ bare(list.$$atan);
export const $atan2 = /* @__PURE__ */ bare(list.$$atan2);
export const $cos = /* @__PURE__ */ bare(list.$$cos);
export const $cosh = /* @__PURE__ */ bare(list.$$cosh);
export const $div = /* @__PURE__ */ bare(list.$$div);
export const $domain = /* @__PURE__ */ bare(list.$$domain);
export const $exp = /* @__PURE__ */ bare(list.$$exp);
export const $log = /* @__PURE__ */ bare(list.$$log);
export const $max = /* @__PURE__ */ bare(list.$$max);
export const $min = /* @__PURE__ */ bare(list.$$min);
export const $mul = /* @__PURE__ */ bare(list.$$mul);
export const $pow = /* @__PURE__ */ bare(list.$$pow);
export const $sin = /* @__PURE__ */ bare(list.$$sin);
export const $sinh = /* @__PURE__ */ bare(list.$$sinh);
export const $sqr = /* @__PURE__ */ bare(list.$$sqr);
export const $sqrt = /* @__PURE__ */ bare(list.$$sqrt);
export const $tan = /* @__PURE__ */ bare(list.$$tan);
export const $tanh = /* @__PURE__ */ bare(list.$$tanh);
export const $mix = /* @__PURE__ */ bare(list.$$mix);
export const $steep = /* @__PURE__ */ bare(list.$$steep);
export const $step = /* @__PURE__ */ bare(list.$$step);
export const $atan2XSlope = /* @__PURE__ */ bare(list.$$atan2XSlope);
export const $atan2YSlope = /* @__PURE__ */ bare(list.$$atan2YSlope);
export const $powBaseSlope = /* @__PURE__ */ bare(list.$$powBaseSlope);
export const $powExponentSlope = /* @__PURE__ */ bare(list.$$powExponentSlope);
export const $rampSlope = /* @__PURE__ */ bare(list.$$rampSlope);
export const $acosSlope = /* @__PURE__ */ bareQuotients(list.$$acos);
export const $asinSlope = /* @__PURE__ */ bareQuotients(list.$$asin);
export const $atanSlope = /* @__PURE__ */ bareQuotients(list.$$atan);
export const $cosSlope = /* @__PURE__ */ bareQuotients(list.$$cos);
export const $coshSlope = /* @__PURE__ */ bareQuotients(list.$$cosh);
export const $expSlope = /* @__PURE__ */ bareQuotients(list.$$exp);
export const $logSlope = /* @__PURE__ */ bareQuotients(list.$$log);
export const $sinSlope = /* @__PURE__ */ bareQuotients(list.$$sin);
export const $sinhSlope = /* @__PURE__ */ bareQuotients(list.$$sinh);
export const $sqrtSlope = /* @__PURE__ */ bareQuotients(list.$$sqrt);
export const $tanSlope = /* @__PURE__ */ bareQuotients(list.$$tan);
export const $tanhSlope = /* @__PURE__ */ bareQuotients(list.$$tanh);

export const $pown = /* @__PURE__ */ bare(list.$$pown, encloseIntegerPower);
export { writeIntegerPowerQuotients as $pownSlope } from "../operations/pown.js";

/** A function's value in plain floating point. With `isExponent`, it takes `b` as a number. */
export function $nearly(enclose: Enclose, a: number, b = 0, isExponent = false): number {
  return nearly(isExponent ? list.$$pown.enclose : enclose, a, b);
}
