import { setBall } from "../arithmetic/ball.js";
import * as intervals from "../arithmetic/intervals.js";
import { copy, meet } from "../arithmetic/slots.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";
import { meetFactor } from "./shared/preimages.js";
import { terms } from "./shared/workspace.js";

export const div: Operation = {
  name: "div",
  arity: 2,
  enclose: intervals.div,
  approximate: (a, b) => a / b,
  cost: ALGEBRAIC_COST,
  invert(w, y, a, b) {
    copy(terms, 0, w, y);
    copy(terms, 2, w, b);
    intervals.mul(terms, 0, 0, 2);
    return meet(w, a, terms, 0) && meetFactor(w, a, y, b) && (w[b] !== 0 || w[b + 1] !== 0);
  },
  // For any guess q, a/b = q + (a − q·b)/b.
  encloseBall(space, out, a, b) {
    const { balls, w } = space;
    space.toInterval(4, b);
    if (!(w[4] > 0 || w[5] < 0)) return false;
    setBall(balls, out, balls[a] / balls[b], 0, 0);
    return space.correct(out, a, b);
  },
  degree: (i, j) => i - j,
};
