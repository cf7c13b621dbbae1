// The rules of this folder narrow boxes of a lifted tape, whose last unknown y is the objective. They may lose feasible
// points, but keep every minimiser. Where there is none, they keep a sequence of points whose values tend to the infimum.
import type { Tape } from "../../backends/tape.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";
import { FAR } from "../narrowing/growth.js";
import { Coercion } from "./coercion.js";

export interface ObjectiveCutWitness extends Witness {
  readonly rule: "objective cut";
  /** A feasible point has at most this value. */
  readonly ceiling: number;
}

/** Drops the points that are worse than a feasible one. */
export class ObjectiveCut {
  private coercion: Coercion | undefined;

  constructor(
    private readonly lifted: Tape,
    private readonly sign: number,
  ) {}

  /** False if the box is discarded. */
  narrow(box: BoxInHand, ceiling: number): boolean {
    const bounds = beginReduction(box);
    const at = bounds.length - 2;
    if (ceiling < bounds[at + 1]) bounds[at + 1] = ceiling;
    const isLeft = !(ceiling < bounds[at]) && !this.outgrows(bounds);
    const witness: ObjectiveCutWitness | undefined = box.listener && { rule: "objective cut", ceiling };
    return assertNarrowed(box, isLeft, witness);
  }

  private outgrows(bounds: Float64Array): boolean {
    const at = bounds.length - 2;
    if (!(bounds[at + 1] - bounds[at] > FAR && bounds[at + 1] < Infinity)) return false;
    const isFar = bounds.some((end, k) => k < at && (k & 1 ? -end : end) > FAR);
    return isFar && (this.coercion ??= new Coercion(this.lifted, this.sign)).excludes(bounds);
  }
}
