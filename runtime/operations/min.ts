import * as arithmetic from "../arithmetic/intervals.js";
import * as reverse from "./elementary/reverse/index.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const min: Operation = {
  name: "min",
  arity: 2,
  enclose: arithmetic.min,
  approximate: (a, b) => Math.min(a, b),
  invert: reverse.minReverse,
  cost: ALGEBRAIC_COST,
  total: true,
  encloseBall: (space, out, a, b) => space.choose(out, a, b, true),
  homogeneous: true,
};
