import { disjointAt } from "../../arithmetic/boxes.js";
import { addDown, addUp, subDown, subUp } from "../../arithmetic/rounding.js";
import { PI_DOWN, PI_UP } from "../../operations/shared/constants.js";
import type { PackedBox } from "../../types.js";
import type { Arcs } from "./arcs.js";

/** Angles are compared in the turn that ends here. It is no round share of a turn, as those favour solutions. */
const SEAM = 3.0123456789;

/** How many different solutions these arcs have at a value, counting whole turns as one. Null if they cannot be told apart. */
export function countAt(
  rules: Arcs,
  arcs: readonly PackedBox[],
  value: number,
  angles: readonly number[],
): number | null {
  const different: PackedBox[] = [];
  for (const arc of arcs) {
    if (!(arc.at(-2)! <= value && value <= arc.at(-1)!)) continue;
    const zero = rules.part(arc, value, value);
    if (!angles.every((j) => moveToTurn(zero, 2 * j))) return null;
    const near = different.filter((other) => disjointAt(other, zero) < 0);
    if (near.length === 0) different.push(zero);
    else if (!near.some((other) => rules.identifies(other, zero, value))) return null;
  }
  return different.length;
}

/** False unless the angle then surely lies within that turn. */
function moveToTurn(box: PackedBox, k: number): boolean {
  const start = subUp(SEAM, 2 * PI_DOWN);
  if (box[k] > SEAM) box.set([subDown(box[k], 2 * PI_UP), subUp(box[k + 1], 2 * PI_DOWN)], k);
  else if (box[k + 1] < start) box.set([addDown(box[k], 2 * PI_DOWN), addUp(box[k + 1], 2 * PI_UP)], k);
  return start < box[k] && box[k + 1] < SEAM;
}
