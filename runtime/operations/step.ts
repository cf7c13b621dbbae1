import * as slopes from "./elementary/slopes/index.js";
import type { Operation } from "./operation.js";

export const step: Operation = {
  name: "step",
  arity: 1,
  enclose: slopes.step,
  approximate: (a) => (a >= 0 ? 1 : 0),
};
