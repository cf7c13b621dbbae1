import * as elementary from "./elementary/index.js";
import * as reverse from "./elementary/reverse/index.js";
import { nearly } from "./nearly.js";
import type { Operation } from "./operation.js";

export const atan2: Operation = {
  name: "atan2",
  arity: 2,
  enclose: elementary.atan2,
  approximate: (a, b) => nearly(elementary.atan2, a, b),
  invert: reverse.atan2Reverse,
};
