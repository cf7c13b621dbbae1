export { acos, asin, atan, atan2 } from "./angle.js";
export { PI_DOWN, PI_UP } from "./constants.js";
export { cosh, exp, sinh, tanh } from "./exponential.js";
export { log } from "./logarithm.js";
export { pow } from "./power.js";
export { cos, sin, tan } from "./trigonometric.js";
