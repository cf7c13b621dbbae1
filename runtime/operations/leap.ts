import { isEmpty, setEmpty } from "../arithmetic/slots.js";
import type { Operation } from "./operation.js";

/** The derivative of a staircase, from its range: 0 if that is one step, and else every quotient across a jump. */
export const leap: Operation = {
  name: "leap",
  arity: 1,
  enclose(w, out, steps) {
    if (isEmpty(w, steps)) return setEmpty(w, out);
    const isOneStep = w[steps] === w[steps + 1];
    w[out] = 0;
    w[out + 1] = isOneStep ? 0 : Number.POSITIVE_INFINITY;
    return isOneStep;
  },
  approximate: (steps) => 0 * steps,
  derivatives: [],
};
