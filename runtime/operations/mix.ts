import { isEmpty } from "../arithmetic/slots.js";
import * as slopes from "./elementary/slopes/index.js";
import type { Operation } from "./operation.js";

export const mix: Operation = {
  name: "mix",
  arity: 3,
  enclose: (w, out, t, a, b) => (slopes.mix(w, out, t, a, b), !isEmpty(w, out)),
  approximate: (t, a, b) => (t ? a : b),
  total: true,
};
