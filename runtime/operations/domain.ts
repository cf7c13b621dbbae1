import * as guards from "./elementary/guards.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const domain: Operation = {
  name: "domain",
  arity: 1,
  enclose: guards.domain,
  approximate: (a) => 0 * a,
  total: true,
  invert: () => true,
  cost: ALGEBRAIC_COST,
};
