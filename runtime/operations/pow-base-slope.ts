import * as slopes from "./elementary/slopes/index.js";
import { quotients } from "./nearly.js";

export const powBaseSlope = /* @__PURE__ */ quotients("powBaseSlope", 3, slopes.powBaseSlope);
