import type { System } from "../../backends/system.js";
import { Simplex } from "../../guess/simplex.js";
import type { BoxInHand } from "../../proof/box-in-hand.js";
import type { Narrowing } from "../../proof/narrowing/contractor.js";
import { Relaxation } from "../../proof/narrowing/relaxation.js";
import type { MeteredContractor } from "./rationed.js";

/** A bound is left alone once a vertex has come this near to it. */
const LEAST_GAIN = 0.01;

/** The hull of the linear relaxation about a random corner, with multipliers from the simplex method. */
export class PolytopeHull implements MeteredContractor {
  work = 0.5;
  readonly cost: number;
  private readonly n: number;
  private readonly rule: Relaxation;
  private readonly simplex: Simplex;
  private readonly corner: Uint8Array;
  /** For each bound of t, how near to it some vertex came. */
  private readonly nearest: Float64Array;
  private readonly evaluationCost: number;

  constructor(
    system: System,
    private readonly random: { seed: number },
  ) {
    const n = (this.n = system.pattern.columns);
    this.rule = new Relaxation(system);
    this.simplex = new Simplex(n, this.rule.mostRows);
    this.cost = 3 * n * n * n;
    this.corner = new Uint8Array(n);
    this.nearest = new Float64Array(2 * n);
    this.evaluationCost =
      2 * (system.operations.value + system.operations.slope) + 3 * system.pattern.column.length;
  }

  contract(box: BoxInHand): Narrowing {
    const { simplex, corner, random } = this;
    for (let j = 0; j < corner.length; j++) {
      random.seed = (Math.imul(random.seed, 1103515245) + 12345) & 0x3fffffff;
      corner[j] = (random.seed >> 20) & 1;
    }
    const rows = this.rule.relax(box, corner, simplex.tableau, simplex.b);
    if (rows < 0) return "open";
    const vertex = simplex.findVertex(rows);
    const isLeft =
      vertex === "found" ? this.narrowEachBound(box) : vertex === "stalled" || this.check(box, 0, 0);
    this.work += 2 * this.evaluationCost + (simplex.work >> 2);
    return isLeft ? "open" : "empty";
  }

  /** The bounds are taken nearest first (Baharev, Achterberg and Rév 2009). */
  private narrowEachBound(box: BoxInHand): boolean {
    const { nearest } = this;
    for (let k = 0; k < nearest.length; k++) nearest[k] = 1;
    for (let k = this.nextBound(); k >= 0; k = this.nextBound()) {
      const sign = 1 - 2 * (k & 1);
      nearest[k] = 0;
      this.simplex.minimise(k >> 1, sign);
      if (!this.check(box, k >> 1, sign)) return false;
    }
    return true;
  }

  private check(box: BoxInHand, unknown: number, sign: number): boolean {
    const { simplex } = this;
    simplex.work += (simplex.multipliers.count + 8) * this.n;
    return this.rule.narrow(box, unknown, sign, simplex.multipliers);
  }

  /** The bound nearest to the current vertex, among those that may still move by enough; or −1. */
  private nextBound(): number {
    const { nearest } = this;
    const { value } = this.simplex;
    let next = -1;
    let least = 2;
    for (let k = 0; k < 2 * this.n; k++) {
      const distance = k & 1 ? 1 - value[k >> 1] : value[k >> 1];
      if (distance < nearest[k]) nearest[k] = distance;
      if (nearest[k] > LEAST_GAIN && distance < least) {
        least = distance;
        next = k;
      }
    }
    return next;
  }
}
