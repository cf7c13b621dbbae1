import * as guards from "./elementary/guards.js";
import type { Operation } from "./operation.js";

export const steep: Operation = {
  name: "steep",
  arity: 3,
  enclose: guards.steep,
  approximate: (rate) => rate,
};
