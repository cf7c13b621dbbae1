import { unpack } from "../../arithmetic/packed.js";
import { centreOf, disjointAt, hull, isBounded } from "../../arithmetic/boxes.js";
import { placementOf } from "../../proof/zeros/placement.js";
import { createProver, type Prover } from "./prover.js";
import type { System } from "../../backends/system.js";
import { hasWideParameters, proveForAllParameters } from "./parameters.js";
import type { Solution } from "../../types.js";

/** Depth-first search meets a solution's neighbouring boxes soon after it. */
const REMEMBERED = 16;
/** Splitting the parameters is dear, so it is given up after this many failures in a row. */
const MOST_SPLIT_FAILURES = 8;

/** Settles a box by proving a zero near it, and that the box holds no other. The zero may lie on or over its edge. */
export class Certifier {
  solutions: Solution[] = [];
  readonly isParametric: boolean;
  private prover: Prover | undefined;
  private readonly recent: Float64Array[] = [];
  private readonly point: Float64Array;
  private jacobian: Float64Array | undefined;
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
    const bounded = isBounded(box);
    if (!bounded && !this.hasBoundedJacobian(box)) return false;
    const prover = (this.prover ??= createProver(this.system, { enclosure: "derivative" }));
    if (!bounded) return this.settleUnbounded(prover, box);
    for (const zero of this.recent)
      if (disjointAt(zero, box) < 0 && prover.provesAlone(zero, box)) return true;
    const zero = this.findZero(prover, box);
    if (!zero || !prover.provesAlone(zero, box)) return false;
    this.record(zero, box);
    return true;
  }

  private hasBoundedJacobian(box: Float64Array): boolean {
    this.jacobian ??= new Float64Array(2 * this.system.pattern.column.length);
    return this.system.jacobian(box, this.jacobian) && isBounded(this.jacobian);
  }

  /** A regular Jacobian enclosure makes f one-to-one on any box, by the mean value theorem; as for linear equations. */
  private settleUnbounded(prover: Prover, box: Float64Array): boolean {
    if (!prover.provesAtMostOne(box)) return false;
    // Far out, f overflows.
    centreOf(box, this.point).forEach((x, j, point) => (point[j] = Math.min(Math.max(x, -1e9), 1e9)));
    const zero = this.proveFromPoint(prover);
    if (!zero || !prover.provesAtMostOne(hull(zero, box, box.slice()))) return false;
    this.record(zero, box);
    return true;
  }

  private record(zero: Float64Array, box: Float64Array): void {
    if (disjointAt(zero, box) >= 0) return;
    if (this.recent.push(zero) > REMEMBERED) this.recent.shift();
    const place = placementOf(this.system, zero);
    if (place.kind === "undecided")
      this.solutions.push({ status: "unknown", box: unpack(zero), boundary: false });
    else if (place.kind === "solution" && !place.marks.outside)
      this.solutions.push({ status: "unique", box: unpack(zero), boundary: place.marks.boundary ?? false });
  }

  private findZero(prover: Prover, box: Float64Array): Float64Array | undefined {
    if (this.isParametric && !prover.provesAtMostOne(box)) return undefined;
    centreOf(box, this.point);
    return this.proveFromPoint(prover);
  }

  private proveFromPoint(prover: Prover): Float64Array | undefined {
    prover.polish(this.point);
    const zero = prover.proveNear(this.point).box;
    if (zero || !this.isParametric || this.splitFailures >= MOST_SPLIT_FAILURES) return zero;
    const zeros = proveForAllParameters(this.system, this.point);
    this.splitFailures = zeros ? 0 : this.splitFailures + 1;
    return zeros;
  }
}
