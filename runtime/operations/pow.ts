import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import { nearly } from "./nearly.js";
import type { Operation } from "./operation.js";

export const pow: Operation = {
  name: "pow",
  arity: 2,
  enclose: elementary.pow,
  approximate: (a, b) => nearly(elementary.pow, a, b),
  invert: reverse.powReverse,
  degree: (i, _, n) => i * n,
  asymptote: "power",
};
