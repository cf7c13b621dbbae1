import { BoxInHand } from "../../../runtime/proof/box-in-hand.js";
import type { ProofListener } from "../../../runtime/proof/claim.js";

/** A new hand that holds a box with these packed bounds. */
export function inHand(bounds: ArrayLike<number>, listener?: ProofListener): BoxInHand {
  const box = new BoxInHand(bounds.length / 2, listener);
  box.takeFrom({ remove: (into) => into.set(bounds) });
  return box;
}
