import * as arithmetic from "../arithmetic/intervals.js";
import { setBall } from "../arithmetic/ball.js";
import * as reverse from "./elementary/reverse/index.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const abs: Operation = {
  name: "abs",
  arity: 1,
  enclose: arithmetic.abs,
  approximate: (a) => Math.abs(a),
  invert: reverse.absReverse,
  cost: ALGEBRAIC_COST,
  total: true,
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
