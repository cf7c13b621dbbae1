import * as slopes from "./elementary/slopes/index.js";
import { quotients } from "./nearly.js";

export const powExponentSlope = /* @__PURE__ */ quotients("powExponentSlope", 3, slopes.powExponentSlope);
