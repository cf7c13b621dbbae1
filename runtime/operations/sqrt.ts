import { setBall } from "../arithmetic/ball.js";
import * as intervals from "../arithmetic/intervals.js";
import { copy, isEmpty, meet, setEmpty, setWhole } from "../arithmetic/slots.js";
import { unary } from "./define.js";
import { ALGEBRAIC_COST, type UnaryOperation } from "./operation.js";
import type { Algebra } from "./shared/algebra.js";
import { nonNegativePart } from "./shared/preimages.js";
import { exactRoot } from "./shared/ratios.js";
import { terms } from "./shared/workspace.js";

/** 1/√u, as a factor of a derivative. */
export function inverseRoot<T>(algebra: Algebra<T>, u: T): T {
  return algebra.steep(algebra.divide(algebra.integer(1), algebra.apply(sqrt, u)), u);
}

export const sqrt: UnaryOperation = /* @__PURE__ */ unary({
  name: "sqrt",
  enclose: intervals.sqrt,
  cost: ALGEBRAIC_COST,
  derivative: (algebra, u) => algebra.divide(inverseRoot(algebra, u), algebra.integer(2)),
  // 1/(√y + √c), in which each argument occurs once. Where both are 0, the derivative is infinite.
  writeQuotients(w, out, x, z) {
    copy(terms, 0, w, x);
    copy(terms, 2, w, z);
    intervals.sqrt(terms, 0, 0);
    intervals.sqrt(terms, 2, 2);
    if (!intervals.add(terms, 0, 0, 2)) return setEmpty(w, out);
    terms[2] = terms[3] = 1;
    intervals.div(terms, 0, 2, 0);
    if (isEmpty(terms, 0)) setWhole(w, out);
    else copy(w, out, terms, 0);
    return true;
  },
  invert(w, y, x) {
    nonNegativePart(terms, 0, w, y);
    intervals.sqr(terms, 0, 0);
    return meet(w, x, terms, 0);
  },
  exact: (a) => exactRoot(a, 2n, Math.sqrt),
  // For any guess q ≥ 0, √a = q + (a − q²)/(q + √a).
  encloseBall(space, out, a) {
    const { balls, w } = space;
    space.toInterval(2, a);
    if (!(w[2] > 0)) return false;
    intervals.sqrt(w, 0, 2);
    setBall(balls, out, Math.sqrt(balls[a]), 0, 0);
    w[4] = w[5] = balls[out];
    intervals.add(w, 4, 4, 0);
    return space.correct(out, a, out);
  },
  degree: (i) => i / 2,
});
