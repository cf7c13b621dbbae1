import * as arithmetic from "../arithmetic/intervals.js";
import * as reverse from "./elementary/reverse/index.js";
import { ALGEBRAIC_COST, type Operation } from "./operation.js";

export const max: Operation = {
  name: "max",
  arity: 2,
  enclose: arithmetic.max,
  approximate: (a, b) => Math.max(a, b),
  invert: reverse.maxReverse,
  cost: ALGEBRAIC_COST,
  total: true,
  encloseBall: (space, out, a, b) => space.choose(out, a, b, false),
  homogeneous: true,
};
