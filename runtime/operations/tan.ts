import { isEmpty, setEmpty, setWhole } from "../arithmetic/slots.js";
import { encloseArctangent } from "./atan.js";
import { unary } from "./define.js";
import type { UnaryOperation } from "./operation.js";
import { setTurnAtZero, sharpenAcrossInflection } from "./shared/inflection.js";
import { HULL, SLOPE } from "./shared/layout.js";
import { locateTurn, meetBranches, quadrant } from "./shared/periodic.js";
import {
  begin,
  type Curve,
  evaluateEnds,
  sharpenByEnds,
  slopeAcrossPole,
  startFromDerivative,
  writeSlope,
} from "./shared/quotients.js";
import { passes, tanAt } from "./shared/waves.js";
import { image, work } from "./shared/workspace.js";

function enclose(w: Float64Array, out: number, a: number): boolean {
  if (w[a] !== w[a]) return setEmpty(w, out);
  if (w[a + 1] - w[a] < 4) {
    const from = tanAt(w, a);
    const lower = image[0];
    const to = w[a] === w[a + 1] ? from : tanAt(w, a + 1);
    if (!passes(from, to, 1) && !passes(from, to, 3)) {
      w[out] = lower;
      w[out + 1] = image[1];
      return true;
    }
  }
  setWhole(w, out);
  return false;
}

const CURVE: Curve = {
  at: tanAt,
  derivative: (algebra, u) => algebra.add(algebra.integer(1), algebra.square(algebra.apply(tan, u))),
};

/** tan is convex in even quadrants and concave in odd ones. */
function writeQuotients(w: Float64Array, out: number, x: number, z: number): boolean {
  if (!begin(w, out, x, z)) return false;
  const wide = startFromDerivative(CURVE);
  // No double is near enough to a pole for tan² to overflow.
  if (work[SLOPE + 1] === Infinity) return slopeAcrossPole(w, out, enclose);
  if (wide) {
    const from = quadrant(HULL, 0);
    if (from === quadrant(HULL + 1, 0)) {
      evaluateEnds(tanAt);
      sharpenByEnds((from & 1) === 0);
    } else if (locateTurn(1)) {
      setTurnAtZero(1);
      sharpenAcrossInflection(CURVE, true);
    }
  }
  return writeSlope(w, out);
}

export const tan: UnaryOperation = /* @__PURE__ */ unary({
  name: "tan",
  enclose,
  derivative: CURVE.derivative,
  writeQuotients,
  invert: (w, y, x) =>
    w[y] === -Infinity && w[y + 1] === Infinity
      ? !isEmpty(w, x)
      : meetBranches(w, y, x, encloseArctangent, false, 0),
});
