import * as slopes from "./elementary/slopes/index.js";
import { quotients } from "./nearly.js";

export const atan2XSlope = /* @__PURE__ */ quotients("atan2XSlope", 3, slopes.atan2XSlope);
