// Between the library's tuples and the packed form: lower and upper bounds in turn.
import { InputError } from "../input-error.js";
import type { Box, Interval, IntervalLike, PackedBox } from "../types.js";

/** Does not validate: pass what a user gave through `toInterval` first. */
export function pack(box: readonly (readonly number[])[]): PackedBox {
  const packed = new Float64Array(2 * box.length);
  for (let i = 0; i < box.length; i++) {
    packed[2 * i] = box[i][0];
    packed[2 * i + 1] = box[i][1];
  }
  return packed;
}

export function unpack(packed: Float64Array): Box {
  const box: Box = new Array(packed.length >> 1);
  // Adding 0 turns −0 into 0.
  for (let i = 0; i < box.length; i++) box[i] = [packed[2 * i] + 0, packed[2 * i + 1] + 0];
  return box;
}

/** The interval at an offset, or null if it is empty. */
export function unpackAt(packed: Float64Array, offset: number): Interval | null {
  return packed[offset] <= packed[offset + 1] ? [packed[offset] + 0, packed[offset + 1] + 0] : null;
}

/** Writes the box that holds just this point, or the entries that hold just this matrix, and returns it. */
export function pointBox(
  point: ArrayLike<number>,
  out: Float64Array = new Float64Array(2 * point.length),
): Float64Array {
  for (let i = 0; i < point.length; i++) out[2 * i] = out[2 * i + 1] = point[i];
  return out;
}

/** Checks a user's number or interval. `place` names it in the error, as in "box[2]". */
export function toInterval(value: IntervalLike, place: string): Interval {
  if (typeof value === "number") {
    if (!Number.isFinite(value)) throw new InputError(`${place}: expected a finite number, but got ${value}`);
    return [value, value];
  }
  if (value?.length !== 2 || typeof value[0] !== "number" || typeof value[1] !== "number") {
    throw new InputError(`${place}: expected a number or an interval [lower, upper] of two numbers`);
  }
  const lower = value[0];
  const upper = value[1];
  if (Number.isNaN(lower) || Number.isNaN(upper)) throw new InputError(`${place}: a bound is NaN`);
  if (lower > upper)
    throw new InputError(`${place}: the lower bound ${lower} is above the upper bound ${upper}`);
  if (lower === Infinity || upper === -Infinity) {
    throw new InputError(`${place}: [${lower}, ${upper}] holds no real number`);
  }
  return [lower, upper];
}
