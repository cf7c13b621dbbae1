// `nameSlope(w, out, x, z)` encloses (φ(y) − φ(c))/(y − c) for all y in x and c in z, y ≠ c, at which φ is defined.
// z need not lie inside x.
export { atan2XSlope, atan2YSlope } from "./atan2.js";
export { absSlope, mix, rampSlope, step } from "./kinks.js";
export { cosSlope, sinSlope, tanSlope } from "./periodic.js";
export { powBaseSlope, powExponentSlope, pownSlope } from "./powers.js";
export {
  acosSlope,
  asinSlope,
  atanSlope,
  coshSlope,
  expSlope,
  logSlope,
  sinhSlope,
  sqrtSlope,
  tanhSlope,
} from "./smooth.js";
