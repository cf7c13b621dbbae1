import type { PackedBox } from "../../types.js";

/** Answers for the pieces of a paving that rules have proved. It must copy what it keeps. */
export interface PieceKeeper {
  /**
   * `inside`: every point of the box is a solution. `exists`: one is; and with `over`, exactly one for each value in the box
   * of those unknowns. A solution lies in the declared box, and each claim holds for every value of the parameters.
   */
  addPiece(status: "inside" | "exists", box: PackedBox, over?: Int32Array): void;
}
