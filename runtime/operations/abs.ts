import { setBall } from "../arithmetic/ball.js";
import * as intervals from "../arithmetic/intervals.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";
import { meetMagnitude } from "./shared/preimages.js";

export const abs: Operation = {
  name: "abs",
  spellings: ["abs"],
  arity: 1,
  enclose: intervals.abs,
  approximate: (a) => Math.abs(a),
  total: true,
  cost: ALGEBRAIC_COST,
  invert: (w, y, x) => meetMagnitude(w, x, w, y),
  kink: { lead: (_, u) => u, branches: (algebra, u) => [u, algebra.negate(u)] },
  exact: ([n, d]) => [n < 0n ? -n : n, d],
  encloseBall(space, out, a) {
    const { balls, w } = space;
    space.toInterval(2, a);
    if (!(w[2] >= 0 || w[3] <= 0)) return false;
    const sign = w[2] >= 0 ? 1 : -1;
    setBall(balls, out, sign * balls[a], sign * balls[a + 1], balls[a + 2]);
    return true;
  },
  degree: (i) => i,
};
