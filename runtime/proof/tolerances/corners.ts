// The parameters' bounds are rounded outward, but a value that a zero is to take must come from within the true ones.
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";

/** Moves a side of a box to one of its ends. An end that was rounded stays an interval, which holds the true end. */
export function moveToEnd(
  { innerParameters: inner }: System,
  box: PackedBox,
  j: number,
  isUpper: boolean,
): void {
  const [lower, upper] = [box[2 * j], box[2 * j + 1]];
  if (isUpper) box[2 * j] = Math.max(lower, Math.min(upper, inner[2 * j + 1]));
  else box[2 * j + 1] = Math.min(upper, Math.max(lower, inner[2 * j]));
}

/** Whether a box surely holds values that the parameters take. */
export function takesValues(
  { parameters: outer, innerParameters: inner }: System,
  values: PackedBox,
): boolean {
  for (let k = 0; k < values.length; k += 2) {
    const isAll = values[k] <= outer[k] && outer[k + 1] <= values[k + 1];
    if (!isAll && !(Math.max(values[k], inner[k]) <= Math.min(values[k + 1], inner[k + 1]))) return false;
  }
  return true;
}
