import { add, div, mul, sqr, sub } from "../../arithmetic/intervals.js";
import { copy, isEmpty, negate, setWhole } from "../../arithmetic/slots.js";
import type { Algebra, Formula } from "./algebra.js";
import { PI_DOWN, PI_UP } from "./constants.js";
import { FIRST_FREE, FIXED } from "./layout.js";
import { filled, work } from "./workspace.js";

function claimSlot(): number {
  return (filled[0] += 2) - 2;
}

/** A value is the offset of an interval in `work`, so nothing is allocated. Each method makes its own call, for V8 to inline. */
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
  add(a, b) {
    const out = claimSlot();
    add(work, out, a, b);
    return out;
  },
  subtract(a, b) {
    const out = claimSlot();
    sub(work, out, a, b);
    return out;
  },
  multiply(a, b) {
    const out = claimSlot();
    mul(work, out, a, b);
    return out;
  },
  divide(a, b) {
    const out = claimSlot();
    div(work, out, a, b);
    return out;
  },
  square(a) {
    const out = claimSlot();
    sqr(work, out, a);
    return out;
  },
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
  apply(operation, a, b) {
    const out = claimSlot();
    operation.enclose(work, out, a, b ?? a);
    return out;
  },
  steep: (rate) => rate,
};

/** Encloses a derivative over `work[a]` and FIXED. Where its formula has no value, the derivative may be infinite. */
export function encloseDerivative(derivative: Formula, out: number, a: number): void {
  filled[0] = FIRST_FREE;
  copy(work, out, work, derivative(INTERVALS, a, FIXED));
  if (isEmpty(work, out)) setWhole(work, out);
}
