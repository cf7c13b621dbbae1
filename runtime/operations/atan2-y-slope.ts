import * as slopes from "./elementary/slopes/index.js";
import { quotients } from "./nearly.js";

export const atan2YSlope = /* @__PURE__ */ quotients("atan2YSlope", 3, slopes.atan2YSlope);
