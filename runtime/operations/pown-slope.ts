import * as slopes from "./elementary/slopes/index.js";
import { quotients } from "./nearly.js";

export const pownSlope = /* @__PURE__ */ quotients("pownSlope", 3, (w, out, x, z, n) =>
  slopes.pownSlope(w, out, x, z, w[n]),
);
