import { unpack } from "../../arithmetic/packed.js";
import { addDown, addUp, mulDown, mulUp, subDown, subUp } from "../../arithmetic/rounding.js";
import type { System } from "../../backends/system.js";
import type { Box, Interval } from "../../types.js";
import type { PavedBox } from "./types.js";

/**
 * The `inside` boxes come from cuts of one box, so they share only faces, and their volumes add up to a lower bound. All
 * boxes cover the set. One with `over` adds nothing: its solutions form the graph of a function, which has no volume.
 */
export function volumeOf(system: System, boxes: readonly PavedBox[], pending: readonly Box[]): Interval {
  const isAngle = new Uint8Array(system.variables.length);
  for (const j of system.angles) isAngle[j] = 1;
  let [least, most] = [0, 0];
  for (const { status, box, over } of boxes) {
    if (over === undefined) most = addUp(most, volumeUp(box));
    if (status !== "inside") continue;
    let volume = 1;
    for (let j = 0; j < box.length; j++) {
      // An angle's range goes round by a little more than one turn, and the double Math.PI is below π.
      const reach = isAngle[j] ? Math.PI : Infinity;
      volume = mulDown(volume, Math.max(0, subDown(Math.min(box[j][1], reach), Math.max(box[j][0], -reach))));
    }
    least = addDown(least, volume);
  }
  for (const box of pending) most = addUp(most, volumeUp(box));
  return [least, Math.min(most, volumeUp(unpack(system.box)))];
}

function volumeUp(box: Box): number {
  let volume = 1;
  for (const side of box) volume = mulUp(volume, subUp(side[1], side[0]));
  return volume;
}
