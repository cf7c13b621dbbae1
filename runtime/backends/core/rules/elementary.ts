// The commonest elementary functions, from the kernels of runtime/operations, which are compiled into the core.
import { setEmpty } from "../../../arithmetic/slots.js";
import type { Int } from "../../../arithmetic/lanes.js";
import { acosAt } from "../../../operations/acos.js";
import { asinAt } from "../../../operations/asin.js";
import { expAt } from "../../../operations/exp.js";
import { logAt } from "../../../operations/shared/logarithm.js";
import { decreasing, increasing } from "../../../operations/shared/monotone.js";
import { meetBranches } from "../../../operations/shared/periodic.js";
import { wave } from "../../../operations/shared/waves.js";
import { askHost } from "../host.js";
import { COSINE, ENCLOSE, EXPONENTIAL, FIRST, INVERT, LOGARITHM, RESULT, SINE } from "../kinds.js";

/** The intervals that an operation is asked about. Nothing stays here from one step to the next. */
export const slots: Float64Array = new Float64Array(8);

/** As an operation's `enclose`, on `slots`. */
export function encloseInSlots(kind: Int, operation: Int): boolean {
  if (kind === SINE || kind === COSINE) return wave(slots, RESULT, FIRST, kind - SINE);
  if (kind === EXPONENTIAL) return increasing(slots, RESULT, FIRST, expAt);
  if (kind === LOGARITHM && slots[FIRST] > 0) return increasing(slots, RESULT, FIRST, logAt);
  return askHost(ENCLOSE, operation, slots);
}

/** As an operation's `invert`, on `slots`, but that the arguments may also come out wider. */
export function invertInSlots(kind: Int, operation: Int): boolean {
  if (kind === SINE || kind === COSINE) {
    if (slots[RESULT] <= -1 && slots[RESULT + 1] >= 1) return true;
    if (kind === SINE) return meetBranches(slots, RESULT, FIRST, arcsines, true, 0);
    return meetBranches(slots, RESULT, FIRST, arccosines, true, 1);
  }
  if (kind === EXPONENTIAL && slots[RESULT] > 0) return increasing(slots, FIRST, RESULT, logAt);
  if (kind === LOGARITHM && slots[FIRST] > 0) return increasing(slots, FIRST, RESULT, expAt);
  return askHost(INVERT, operation, slots);
}

function clipToOne(w: Float64Array, out: number, a: number): boolean {
  w[out] = Math.max(w[a], -1);
  w[out + 1] = Math.min(w[a + 1], 1);
  return w[out] <= w[out + 1] || setEmpty(w, out);
}

function arcsines(w: Float64Array, out: number, a: number): boolean {
  return clipToOne(w, out, a) && increasing(w, out, out, asinAt);
}

function arccosines(w: Float64Array, out: number, a: number): boolean {
  return clipToOne(w, out, a) && decreasing(w, out, out, acosAt);
}
