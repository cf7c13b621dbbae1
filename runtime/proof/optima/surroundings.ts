import { down, up } from "../../arithmetic/rounding.js";
import { IntervalSemantics } from "../../backends/semantics.js";
import type { Tape } from "../../backends/tape.js";
import { walkTape } from "../../backends/walk.js";
import type { PackedBox } from "../../types.js";
import type { ReadonlyBox } from "../box-in-hand.js";

/** Writes a box that holds all points of the declared one that are near to the given one. */
export function widenWithin(declared: ReadonlyBox, box: ReadonlyBox, out: PackedBox): void {
  for (let k = 0; k < declared.length; k += 2) {
    out[k] = box[k] > declared[k] ? Math.max(declared[k], down(box[k] - 1e-290)) : box[k];
    out[k + 1] =
      box[k + 1] < declared[k + 1] ? Math.min(declared[k + 1], up(box[k + 1] + 1e-290)) : box[k + 1];
  }
}

/** Tells whether all nodes of a tape are defined and continuous on a box. */
export function definednessOf(tape: Tape): (box: ReadonlyBox) => boolean {
  const semantics = new IntervalSemantics(new Float64Array(2 * (tape.leaves + tape.codes.length + 1)));
  semantics.w.set(tape.inputs, 2 * tape.variables);
  return (box) => {
    semantics.w.set(box);
    return walkTape(tape, semantics);
  };
}
