import { unpack } from "../interval/packed.js";
import { centreOf, disjointAt, isBounded, isSubset } from "../nonlinear/boxes.js";
import { createProver, type Prover } from "../nonlinear/prover.js";
import type { System } from "../system/system.js";
import { hasWideParameters, proveForAllParameters } from "./parameters.js";
import type { Solution } from "./types.js";

/** Depth-first search meets a solution's neighbouring boxes soon after it. */
const REMEMBERED = 16;
/** Splitting the parameters is dear, so it is given up after this many failures in a row. */
const MOST_SPLIT_FAILURES = 8;

/** Whether a box surely lies within the declared box and the side conditions, surely outside them, or neither. */
export function placeOf(system: System, box: Float64Array): "inside" | "outside" | "boundary" {
  if (disjointAt(box, system.box) >= 0) return "outside";
  let inside = isSubset(box, system.innerBox);
  if (system.conditions) {
    const excess = new Float64Array(2 * system.conditions.pattern.rows);
    inside = system.conditions.value(box, excess) && inside;
    for (let k = 0; k < excess.length; k += 2) {
      if (excess[k] > 0 || Number.isNaN(excess[k])) return "outside";
      inside &&= excess[k + 1] <= 0;
    }
  }
  return inside ? "inside" : "boundary";
}

/** Settles a box by proving a zero near it, and that the box holds no other. The zero may lie on or over its edge. */
export class Certifier {
  solutions: Solution[] = [];
  readonly isParametric: boolean;
  private prover: Prover | undefined;
  private readonly recent: Float64Array[] = [];
  private readonly point: Float64Array;
  private splitFailures = 0;

  constructor(private readonly system: System) {
    this.point = new Float64Array(system.pattern.columns);
    this.isParametric = hasWideParameters(system);
  }

  /** Another search must report its own solutions, even those that this one saw. */
  forget(): void {
    this.solutions = [];
    this.recent.length = 0;
  }

  /** True if the box holds no solution but one that is now recorded. */
  settle(box: Float64Array): boolean {
    if (!isBounded(box)) return false;
    const prover = (this.prover ??= createProver(this.system, { enclosure: "derivative" }));
    for (const zero of this.recent)
      if (disjointAt(zero, box) < 0 && prover.provesAlone(zero, box)) return true;
    const zero = this.findZero(prover, box);
    if (!zero || !prover.provesAlone(zero, box)) return false;
    if (disjointAt(zero, box) >= 0) return true;
    if (this.recent.push(zero) > REMEMBERED) this.recent.shift();
    const place = placeOf(this.system, zero);
    if (place !== "outside")
      this.solutions.push({ status: "unique", box: unpack(zero), boundary: place === "boundary" });
    return true;
  }

  private findZero(prover: Prover, box: Float64Array): Float64Array | undefined {
    if (this.isParametric && !prover.provesAtMostOne(box)) return undefined;
    prover.polish(centreOf(box, this.point));
    const zero = prover.proveNear(this.point).box;
    if (zero || !this.isParametric || this.splitFailures >= MOST_SPLIT_FAILURES) return zero;
    const hull = proveForAllParameters(this.system, this.point);
    this.splitFailures = hull ? 0 : this.splitFailures + 1;
    return hull;
  }
}
