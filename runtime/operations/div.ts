import * as arithmetic from "../arithmetic/intervals.js";
import { setBall } from "../arithmetic/ball.js";
import * as reverse from "./elementary/reverse/index.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const div: Operation = {
  name: "div",
  arity: 2,
  enclose: arithmetic.div,
  approximate: (a, b) => a / b,
  invert: reverse.divReverse,
  cost: ALGEBRAIC_COST,
  encloseBall(space, out, a, b) {
    space.toInterval(4, b);
    if (!(space.w[4] > 0 || space.w[5] < 0)) return false;
    setBall(space.balls, out, space.balls[a] / space.balls[b], 0, 0);
    return space.correct(out, a, b);
  },
  degree: (i, j) => i - j,
};
