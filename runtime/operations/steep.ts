import { copy, isEmpty, setEmpty } from "../arithmetic/slots.js";
import type { Operation } from "./operation.js";

/**
 * `rate`, a factor of a derivative that does not hold where `gap` is 0, as that of a root. The chain rule may meet
 * 0·∞ there, as for cos(acos x) at 1. Along a side of some width, the points nearby make up for that. On a `side`
 * that is one point there are none, so the result is empty, which makes the Jacobian's entry the whole line.
 */
export const steep: Operation = {
  name: "steep",
  arity: 3,
  enclose(w, out, rate, gap, side) {
    if (!(w[gap] > 0) && w[side] === w[side + 1]) return setEmpty(w, out);
    copy(w, out, w, rate);
    return !isEmpty(w, out);
  },
  approximate: (rate) => rate,
  derivatives: [(algebra) => algebra.integer(1)],
};
