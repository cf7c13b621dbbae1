// Operations within a branch of `if`, which need be defined only where that branch is taken.
import { copy, isEmpty, join } from "../arithmetic/slots.js";
import { acos } from "./acos.js";
import { acosh } from "./acosh.js";
import { asin } from "./asin.js";
import { atan2 } from "./atan2.js";
import { atanh } from "./atanh.js";
import { ceil } from "./ceil.js";
import { mayBeOff, mayBeOn } from "./choose.js";
import { div } from "./div.js";
import { floor } from "./floor.js";
import { invertLogarithm, log } from "./log.js";
import { log10 } from "./log10.js";
import { log1p } from "./log1p.js";
import { log2 } from "./log2.js";
import type { Invert, Operation } from "./operation.js";
import { pow } from "./pow.js";
import { invertIntegerPower, pown } from "./pown.js";
import { invertByShape } from "./shape-inverse.js";
import { sign } from "./sign.js";
import { sqrt } from "./sqrt.js";
import { tan } from "./tan.js";

const ZERO = /* @__PURE__ */ new Float64Array(2);
const spare = /* @__PURE__ */ new Float64Array(6);

/**
 * φ(a, b) where that is defined. Elsewhere it is 0 if the switch `gate` is off, and undefined if it is on. So every node
 * has a value at a solution, as all rules assume. While the gate is off, it counts as continuous: nothing reads it then.
 * A function of one argument ignores b. One whose inverse is joined to it in inverses.ts must be given that.
 */
function gated(
  inner: Operation,
  invertInner: Invert = inner.invert ?? invertByShape(inner.shape!),
): Operation {
  // A staircase has a value everywhere. atan2 jumps too, but has none at the origin.
  const isStaircase = inner.jump && inner.arity === 1;
  const encloseInner = (w: Float64Array, a: number, b: number): boolean => {
    copy(spare, 2, w, a);
    copy(spare, 4, w, b);
    return inner.enclose(spare, 0, 2, 4);
  };
  return {
    name: `${inner.name}If`,
    arity: 3,
    ungated: inner,
    total: (gate) => gate === -1,
    cost: inner.cost,
    enclose(w, out, a, b, gate) {
      const isContinuous = encloseInner(w, a, b);
      const isExcused = mayBeOff(w, gate) && !mayBeOn(w, gate);
      if (!isContinuous && mayBeOff(w, gate) && !isStaircase) join(spare, 0, ZERO, 0);
      copy(w, out, spare, 0);
      return isContinuous || (isExcused && !isEmpty(w, out));
    },
    approximate(a, b, gate) {
      const value = inner.approximate(a, b);
      return gate < 0 && !Number.isFinite(value) ? 0 : value;
    },
    invert(w, y, a, b, gate) {
      const mayStandIn = mayBeOff(w, gate) && w[y] <= 0 && w[y + 1] >= 0 && !encloseInner(w, a, b);
      if (!mayStandIn) return invertInner(w, y, a, b, b);
      if (isEmpty(spare, 0)) w[gate] = w[gate + 1] = -1;
      return true;
    },
    encloseBall: inner.encloseBall,
  };
}

export const acosIf: Operation = /* @__PURE__ */ gated(acos);
export const acoshIf: Operation = /* @__PURE__ */ gated(acosh);
export const asinIf: Operation = /* @__PURE__ */ gated(asin);
export const atan2If: Operation = /* @__PURE__ */ gated(atan2);
export const atanhIf: Operation = /* @__PURE__ */ gated(atanh);
export const ceilIf: Operation = /* @__PURE__ */ gated(ceil);
export const divIf: Operation = /* @__PURE__ */ gated(div);
export const floorIf: Operation = /* @__PURE__ */ gated(floor);
export const logIf: Operation = /* @__PURE__ */ gated(log, invertLogarithm);
export const log10If: Operation = /* @__PURE__ */ gated(log10);
export const log1pIf: Operation = /* @__PURE__ */ gated(log1p);
export const log2If: Operation = /* @__PURE__ */ gated(log2);
export const powIf: Operation = /* @__PURE__ */ gated(pow);
export const pownIf: Operation = /* @__PURE__ */ gated(pown, invertIntegerPower);
export const signIf: Operation = /* @__PURE__ */ gated(sign);
export const sqrtIf: Operation = /* @__PURE__ */ gated(sqrt);
export const tanIf: Operation = /* @__PURE__ */ gated(tan);
