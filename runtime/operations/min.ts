import * as intervals from "../arithmetic/intervals.js";
import { meet } from "../arithmetic/slots.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";
import { isAtMost } from "./shared/ratios.js";
import { terms } from "./shared/workspace.js";

export const min: Operation = {
  name: "min",
  spellings: ["min"],
  arity: 2,
  selects: true,
  enclose: intervals.min,
  approximate: (a, b) => Math.min(a, b),
  total: true,
  cost: ALGEBRAIC_COST,
  // Both are at least inf y, and one is at most sup y.
  invert(w, y, a, b) {
    terms[0] = terms[2] = w[y];
    terms[1] = w[b] > w[y + 1] ? w[y + 1] : Number.POSITIVE_INFINITY;
    terms[3] = w[a] > w[y + 1] ? w[y + 1] : Number.POSITIVE_INFINITY;
    return meet(w, a, terms, 0) && meet(w, b, terms, 2);
  },
  kink: { lead: (algebra, u, v) => algebra.subtract(v, u), branches: (_, u, v) => [u, v] },
  exact: (a, b) => (isAtMost(a, b) ? a : b),
  encloseBall: (space, out, a, b) => space.choose(out, a, b, true),
  homogeneous: true,
};
