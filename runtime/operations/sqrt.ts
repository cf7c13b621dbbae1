import * as arithmetic from "../arithmetic/intervals.js";
import { setBall } from "../arithmetic/ball.js";
import * as reverse from "./elementary/reverse/index.js";
import * as slopes from "./elementary/slopes/index.js";
import { nearly, quotients } from "./nearly.js";
import { ALGEBRAIC_COST, type OperationWithQuotients } from "./operation.js";

export const sqrt: OperationWithQuotients = {
  name: "sqrt",
  arity: 1,
  enclose: arithmetic.sqrt,
  approximate: (a) => nearly(arithmetic.sqrt, a),
  invert: reverse.sqrtReverse,
  cost: ALGEBRAIC_COST,
  quotients: /* @__PURE__ */ quotients("sqrtSlope", 2, slopes.sqrtSlope),
  encloseBall(space, out, a) {
    const { balls, w } = space;
    space.toInterval(2, a);
    if (!(w[2] > 0)) return false;
    arithmetic.sqrt(w, 0, 2);
    setBall(balls, out, Math.sqrt(balls[a]), 0, 0);
    w[4] = w[5] = balls[out];
    arithmetic.add(w, 4, 4, 0);
    return space.correct(out, a, out);
  },
  degree: (i) => i / 2,
};
