import * as intervals from "../arithmetic/intervals.js";
import { meet } from "../arithmetic/slots.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";
import { isAtMost } from "./shared/ratios.js";
import { terms } from "./shared/workspace.js";

export const max: Operation = {
  name: "max",
  spellings: ["max"],
  arity: 2,
  selects: true,
  enclose: intervals.max,
  approximate: (a, b) => Math.max(a, b),
  total: true,
  cost: ALGEBRAIC_COST,
  // Both are at most sup y, and one is at least inf y.
  invert(w, y, a, b) {
    terms[1] = terms[3] = w[y + 1];
    terms[0] = w[b + 1] < w[y] ? w[y] : -Infinity;
    terms[2] = w[a + 1] < w[y] ? w[y] : -Infinity;
    return meet(w, a, terms, 0) && meet(w, b, terms, 2);
  },
  kink: { lead: (algebra, u, v) => algebra.subtract(u, v), branches: (_, u, v) => [u, v] },
  exact: (a, b) => (isAtMost(b, a) ? a : b),
  encloseBall: (space, out, a, b) => space.choose(out, a, b, false),
  homogeneous: true,
};
