import { add, div, mul, sqr, sub } from "../../arithmetic/intervals.js";
import { copy, isEmpty, negate, setWhole } from "../../arithmetic/slots.js";
import type { Algebra, Applicable, Formula } from "./algebra.js";
import { PI_DOWN, PI_UP } from "./constants.js";
import { FIRST_FREE, FIXED } from "./layout.js";
import { filled, work } from "./workspace.js";

function claimSlot(): number {
  return (filled[0] += 2) - 2;
}

function combine(operation: Applicable["enclose"], a: number, b: number): number {
  const out = claimSlot();
  operation(work, out, a, b);
  return out;
}

/** A value is the offset of an interval in `work`, so nothing is allocated. */
const INTERVALS: Algebra<number> = {
  integer(n) {
    const out = claimSlot();
    work[out] = work[out + 1] = n;
    return out;
  },
  pi() {
    const out = claimSlot();
    work[out] = PI_DOWN;
    work[out + 1] = PI_UP;
    return out;
  },
  add: (a, b) => combine(add, a, b),
  subtract: (a, b) => combine(sub, a, b),
  multiply: (a, b) => combine(mul, a, b),
  divide: (a, b) => combine(div, a, b),
  square: (a) => combine(sqr, a, a),
  negate(a) {
    const out = claimSlot();
    negate(work, out, work, a);
    return out;
  },
  predecessor(n) {
    const out = claimSlot();
    work[out] = work[out + 1] = work[n] - 1;
    return out;
  },
  apply: ({ enclose }, a, b) => combine(enclose, a, b ?? a),
  steep: (rate) => rate,
};

/** Encloses a derivative over `work[a]` and FIXED. Where its formula has no value, the derivative may be infinite. */
export function encloseDerivative(derivative: Formula, out: number, a: number): void {
  filled[0] = FIRST_FREE;
  copy(work, out, work, derivative(INTERVALS, a, FIXED));
  if (isEmpty(work, out)) setWhole(work, out);
}
