import { isEmpty } from "../arithmetic/slots.js";
import type { Enclose, Operation } from "./operation.js";

const w = /* @__PURE__ */ new Float64Array(8);

/** The middle of an enclosure at a point; NaN where the function is undefined. */
export function nearly(enclose: Enclose, a: number, b = 0, c = 0): number {
  if (!Number.isFinite(a - b)) return Number.NaN;
  w[2] = w[3] = a;
  w[4] = w[5] = b;
  w[6] = w[7] = c;
  enclose(w, 0, 2, 4, 6);
  return 0.5 * w[0] + 0.5 * w[1];
}

export function quotients(
  name: string,
  arity: 2 | 3,
  write: (w: Float64Array, out: number, x: number, z: number, fixed: number) => void,
): Operation {
  const enclose: Enclose = (w, out, x, z, fixed) => (write(w, out, x, z, fixed), !isEmpty(w, out));
  return { name, arity, enclose, approximate: (x, z, fixed) => nearly(enclose, x, z, fixed) };
}
