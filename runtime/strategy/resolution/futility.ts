// Signs that cutting a box would teach nothing more.
import { centreOf, isBounded } from "../../arithmetic/boxes.js";
import { MAX } from "../../arithmetic/constants.js";
import { pointBox } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";
import { SMALL } from "./scale.js";

const HUGE = 1e30;

/** Whether rounding alone could blur a box whose widest side has this share. */
export function mayBlur(box: ReadonlyBox, widest: number): boolean {
  return widest <= SMALL || (widest < 0.9 && box.some((x) => Math.abs(x) > HUGE));
}

/** Whether every equation varies less over the box than its value at the centre is uncertain. */
export function isBlurred(equations: Equations, box: ReadonlyBox): boolean {
  const { rows, rowStart, column } = equations.pattern;
  const value = new Float64Array(2 * rows);
  const jacobian = new Float64Array(2 * column.length);
  if (!equations.jacobian(box, jacobian) || !equations.value(pointBox(centreOf(box)), value)) return false;
  for (let i = 0; i < rows; i++) {
    let variation = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      variation +=
        Math.max(-jacobian[2 * k], jacobian[2 * k + 1]) * (box[2 * column[k] + 1] - box[2 * column[k]]);
    }
    if (!(4 * variation <= value[2 * i + 1] - value[2 * i])) return false;
  }
  return true;
}

/**
 * Whether no equation is known better at the box's corners and centre than over all of it: as on a flat stretch, or
 * where terms overflow or underflow. With several unknowns only overflow counts, since the rest may be a curve of zeros.
 */
export function isFlat(equations: Equations, box: ReadonlyBox): boolean {
  const whole = new Float64Array(2 * equations.pattern.rows);
  const value = whole.slice();
  equations.value(box, whole);
  if (box.length > 2 && isBounded(whole)) return false;
  const centre = centreOf(box);
  for (let end = 0; end < 3; end++) {
    const point = box.map((_, k) =>
      end < 2 ? Math.min(Math.max(box[(k & ~1) + end], -MAX), MAX) : centre[k >> 1],
    );
    equations.value(point, value);
    for (let k = 0; k < value.length; k += 2) {
      const isOpen = value[k] <= 0 && value[k + 1] >= 0;
      if (!(isOpen && whole[k + 1] - whole[k] <= 4 * (value[k + 1] - value[k]))) return false;
    }
  }
  return true;
}
