import { isEmpty, setEmpty } from "../arithmetic/slots.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

/** 0 wherever its argument is defined. It keeps the domain of a term that has vanished. */
export const domain: Operation = {
  name: "domain",
  arity: 1,
  enclose(w, out, a) {
    if (isEmpty(w, a)) return setEmpty(w, out);
    w[out] = w[out + 1] = 0;
    return true;
  },
  approximate: (a) => 0 * a,
  total: true,
  cost: ALGEBRAIC_COST,
  derivatives: [],
  invert: () => true,
};
