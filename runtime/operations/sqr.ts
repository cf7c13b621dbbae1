import * as arithmetic from "../arithmetic/intervals.js";
import * as reverse from "./elementary/reverse/index.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const sqr: Operation = {
  name: "sqr",
  arity: 1,
  enclose: arithmetic.sqr,
  approximate: (a) => a * a,
  invert: reverse.sqrReverse,
  cost: ALGEBRAIC_COST,
  total: true,
  encloseBall: (space, out, a) => space.multiply(out, a, a),
  monomial: () => [2, 0],
  degree: (i) => 2 * i,
};
