import * as arithmetic from "../arithmetic/intervals.js";
import * as reverse from "./elementary/reverse/index.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const mul: Operation = {
  name: "mul",
  arity: 2,
  enclose: arithmetic.mul,
  approximate: (a, b) => a * b,
  invert: reverse.mulReverse,
  cost: ALGEBRAIC_COST,
  total: true,
  encloseBall: (space, out, a, b) => space.multiply(out, a, b),
  monomial: () => [1, 1],
  degree: (i, j) => i + j,
};
