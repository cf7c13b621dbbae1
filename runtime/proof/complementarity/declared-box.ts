import { disjointAt, isSubset } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { Solution } from "../../types.js";
import type { ZeroClaim } from "../zeros/claims.js";
import { type DeclaredRegion, placeZeroBy } from "../zeros/placement.js";
import { pairsConfine } from "./confinement.js";
import type { OnlySolutionWitness } from "./inference.js";
import type { AtMostOne, SystemSubject } from "./subject.js";

/** All solutions in the declared box, if one region holds that box, the zero, and no other zero. */
export function settleDeclaredBox(
  subject: SystemSubject<System>,
  declared: DeclaredRegion,
  zero: ZeroClaim<"unique">,
  alone: AtMostOne,
): Solution[] | undefined {
  const { system, listener } = subject;
  const { box } = zero;
  if (!subject.isProved(zero) || !subject.isProved(alone)) return undefined;
  if (!isSubset(box, alone.region) || !isSubset(declared.box, alone.region)) return undefined;
  const isOutside = disjointAt(box, declared.box) >= 0;
  const witness: OnlySolutionWitness = { rule: "only solution", solution: zero, alone };
  listener?.reduced({ before: declared.box, after: isOutside ? [] : [box], witness });
  if (isOutside) return [];
  const placement = placeZeroBy(pairsConfine, system, declared, zero, listener);
  if (placement.kind === "violated") return [];
  return [
    placement.kind === "solution"
      ? {
          status: placement.claim.status,
          box: unpack(box),
          boundary: placement.claim.marks.boundary ?? false,
        }
      : { status: "unknown", box: unpack(box), boundary: false },
  ];
}
