import { addDown, addUp, mulDown, mulUp, subDown, subUp } from "../../../arithmetic/rounding.js";
import type { PackedBox, PackedEntries, Pattern, Point } from "../../../types.js";

/** f(z) + J(box − z), which holds f over the box. Exact results stay exact. */
export function rangeOver(
  { rows, rowStart, column }: Pattern,
  jacobian: PackedEntries,
  atZ: PackedBox,
  z: Point,
  box: PackedBox,
): PackedBox {
  const offset = box.map((end, k) => (k & 1 ? subUp(end, z[k >> 1]) : subDown(end, z[k >> 1])));
  const range = atZ.slice();
  if (offset.every((end) => end === 0)) return range;
  for (let i = 0; i < rows; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const from = offset[2 * column[k]];
      const to = offset[2 * column[k] + 1];
      if (from === 0 && to === 0) continue;
      const low = jacobian[2 * k];
      const high = jacobian[2 * k + 1];
      let least = mulDown(low, low > 0 ? from : to);
      let most = mulUp(low, low > 0 ? to : from);
      if (high !== low) {
        least = Math.min(least, mulDown(high, high > 0 ? from : to));
        most = Math.max(most, mulUp(high, high > 0 ? to : from));
      }
      range[2 * i] = addDown(range[2 * i], least);
      range[2 * i + 1] = addUp(range[2 * i + 1], most);
    }
  }
  return range;
}
