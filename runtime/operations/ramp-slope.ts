import * as slopes from "./elementary/slopes/index.js";
import { quotients } from "./nearly.js";

export const rampSlope = /* @__PURE__ */ quotients("rampSlope", 2, slopes.rampSlope);
