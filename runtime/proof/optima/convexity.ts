import { isBounded } from "../../arithmetic/boxes.js";
import { add, mul } from "../../arithmetic/intervals.js";
import { magnitude, mignitude } from "../../arithmetic/measures.js";
import { pointBox } from "../../arithmetic/packed.js";
import { addDown, addUp, divUp, mulUp, sqrtUp, subDown, subUp, up } from "../../arithmetic/rounding.js";
import { copy } from "../../arithmetic/slots.js";
import { signOf } from "../../backends/lifted-tape.js";
import type { Equations, System } from "../../backends/system.js";
import { TapeBuilder, type Term } from "../../backends/tape-builder.js";
import { equationsOnTape } from "../../backends/tape-equations.js";
import { addGradient } from "../../backends/tape-gradient.js";
import type { Tape } from "../../backends/tape.js";
import type { PackedBox, Pattern, Point } from "../../types.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";
import { provePositiveDefinite } from "../linear/definite.js";
import { definednessOf } from "./surroundings.js";

/** The shares of the Hessian's diagonal that are tried for D: the least first, and then the greater ones. */
const LEAST_SHARE = 1e-7;
const GREATER_SHARES = [0.3, 0.01, 1e-4];

/** A point c, and a multiplier for each equation and then each side condition. Any will do. */
export interface Anchor {
  readonly point: Point;
  readonly multipliers: Float64Array;
}

export interface ConvexityWitness extends Witness, Anchor {
  readonly rule: "convexity";
}

/**
 * The Lagrangian L, with no negative multiplier for a side condition, is at most the objective at feasible points, but for
 * the slack. If its Hessian less a diagonal D is positive definite on a box that holds c, then there
 *
 *     L(c + d) ≥ L(c) + Σ (gⱼ·dⱼ + ½Dⱼ·dⱼ²),   with g its gradient at c.
 *
 * At a Kuhn–Tucker point that is the minimum itself, and leaves only a tiny box about c. So no cluster forms there.
 */
export class Convexity {
  private readonly gradient: Equations;
  private readonly isDefinedOn: (box: PackedBox) => boolean;
  /** Below L(c), less what the slack allows. */
  private readonly base: number;
  private readonly slopes: PackedBox;
  private readonly hessian: PackedBox;
  /** The unknowns in the Hessian, and its pattern on them with a whole diagonal. Each entry has a source there, or −1. */
  private readonly curved: number[];
  private readonly pattern: Pattern;
  private readonly sources: number[] = [];
  private readonly diagonal: number[] = [];
  private readonly region: PackedBox;
  private readonly bends: Float64Array;
  private readonly w = new Float64Array(8);
  private readonly passCost: number;
  /** The work of the last call, in interval operations. */
  cost = 0;

  private constructor(
    whole: Tape,
    private readonly anchor: Anchor,
    allowance: number,
  ) {
    const n = whole.variables;
    this.gradient = equationsOnTape(whole, whole.equations.subarray(1));
    this.isDefinedOn = definednessOf(whole);
    this.region = pointBox(anchor.point);
    this.slopes = new Float64Array(2 * n);
    const isDefined =
      this.isDefinedOn(this.region) &&
      this.gradient.residual(anchor.point, this.slopes) &&
      equationsOnTape(whole, whole.equations.subarray(0, 1)).residual(anchor.point, this.w);
    this.base = isDefined && isBounded(this.slopes) ? subDown(this.w[0], allowance) : NaN;
    const { rowStart, column } = this.gradient.pattern;
    this.hessian = new Float64Array(2 * column.length);
    this.bends = new Float64Array(n);
    const inColumns = new Set(column);
    this.curved = [...this.bends.keys()].filter((j) => inColumns.has(j) || rowStart[j] < rowStart[j + 1]);
    const places = new Map(this.curved.map((j, i) => [j, i]));
    const [starts, columns]: number[][] = [[0], []];
    for (const j of this.curved) {
      const own = column.subarray(rowStart[j], rowStart[j + 1]);
      for (const k of Int32Array.from(new Set(own).add(j)).sort()) {
        if (k === j) this.diagonal.push(columns.length);
        columns.push(places.get(k)!);
        this.sources.push(own.includes(k) ? rowStart[j] + own.indexOf(k) : -1);
      }
      starts.push(columns.length);
    }
    const order = this.curved.length;
    this.pattern = {
      rows: order,
      columns: order,
      rowStart: Int32Array.from(starts),
      column: Int32Array.from(columns),
    };
    this.passCost =
      whole.operands.length * (2 + column.length / n) + (columns.length * columns.length) / (8 * n);
  }

  /** Undefined if the Lagrangian is not smooth. */
  static at(system: System, slack: number, anchor: Anchor): Convexity | undefined {
    const tape = system.tapeWith("objective");
    const builder = new TapeBuilder(tape);
    const terms: Term[] = [[builder.integer(signOf(system)), tape.outputs[0]]];
    let allowance = 0;
    [...tape.equations, ...tape.conditions].forEach((node, i) => {
      const isEquation = i < tape.equations.length;
      const size = isEquation ? Math.abs(anchor.multipliers[i]) : anchor.multipliers[i];
      if (!(size > 1e-80 && size < 1e80)) return;
      terms.push([builder.constant(anchor.multipliers[i]), node]);
      if (isEquation && slack > 0) allowance = addUp(allowance, mulUp(size, up(slack)));
    });
    const gradient = addGradient(builder, tape, terms);
    const rule =
      gradient && new Convexity(builder.finish([builder.sum(terms), ...gradient]), anchor, allowance);
    return rule && Number.isFinite(rule.base) ? rule : undefined;
  }

  /** False if the box is discarded. */
  narrow(box: BoxInHand): boolean {
    const { region, anchor } = this;
    const bounds = beginReduction(box);
    for (let k = 0; k < region.length; k += 2) {
      region[k] = Math.min(bounds[k], anchor.point[k / 2]);
      region[k + 1] = Math.max(bounds[k + 1], anchor.point[k / 2]);
    }
    this.cost = this.passCost;
    if (!this.gradient.jacobian(region, this.hessian) || !this.findBends(LEAST_SHARE)) return true;
    if (!this.isDefinedOn(region)) return true;
    if (!GREATER_SHARES.some((share) => this.findBends(share)) && !this.findBends(LEAST_SHARE)) return true;
    const witness: ConvexityWitness | undefined = box.listener && { rule: "convexity", ...anchor };
    return assertNarrowed(box, this.narrowByBends(bounds), witness);
  }

  /** Chooses D, and is true if it is proved. Where c is at a bound and the slope is steep, Dⱼ may well be negative. */
  private findBends(share: number): boolean {
    const { hessian, sources, curved, diagonal, region, slopes, bends } = this;
    const entries = new Float64Array(2 * sources.length);
    sources.forEach((source, p) => source >= 0 && copy(entries, 2 * p, hessian, 2 * source));
    for (let i = 0; i < curved.length; i++) {
      const [j, k, at] = [curved[i], 2 * curved[i], 2 * diagonal[i]];
      const c = this.anchor.point[j];
      const steepness = Math.max(
        c === region[k] ? slopes[k] : 0,
        c === region[k + 1] ? -slopes[k + 1] : 0,
        0,
      );
      const spare = region[k] === region[k + 1] ? 1e30 : steepness / (region[k + 1] - region[k]);
      if (!(entries[at] + spare > 0 && entries[at] + spare < Infinity)) return false;
      bends[j] = share * (entries[at] + spare) - spare;
      // Raising a diagonal entry keeps a matrix definite, so the least will do.
      entries[at] = entries[at + 1] = subDown(entries[at], bends[j]);
    }
    this.cost += this.passCost;
    return curved.length === 0 || (isBounded(entries) && provePositiveDefinite(this.pattern, entries));
  }

  private narrowByBends(bounds: PackedBox): boolean {
    const { bends, slopes, w, anchor } = this;
    const y = 2 * bends.length;
    const floors = bends.map((_, j) => this.floorOfTerm(bounds, j));
    const floor = floors.reduce(addDown, this.base);
    if (floor > bounds[y + 1]) return false;
    if (floor > bounds[y]) bounds[y] = floor;
    for (let j = 0; j < bends.length && Number.isFinite(floor); j++) {
      // No term can exceed its floor by more than the objective can.
      const room = Math.max(0, addUp(subUp(bounds[y + 1], floor), floors[j]));
      const [k, c] = [2 * j, anchor.point[j]];
      this.floorOfTerm(bounds, j);
      const isRising = (w[0] >= 0 && w[4] > 0) || (w[1] <= 0 && w[5] < 0);
      let reach = isRising ? divUp(room, mignitude(w[4], w[5])) : Infinity;
      if (bends[j] > 0) {
        const offset = divUp(2 * magnitude(slopes[k], slopes[k + 1]), bends[j]);
        reach = Math.min(reach, addUp(offset, sqrtUp(divUp(2 * room, bends[j]))));
      }
      if (!(reach < Infinity)) continue;
      bounds[k] = Math.max(bounds[k], subDown(c, reach));
      bounds[k + 1] = Math.min(bounds[k + 1], addUp(c, reach));
      if (bounds[k] > bounds[k + 1]) return false;
    }
    return true;
  }

  /** Below gd + ½Dd² on the box. It leaves d at `w[0]`, and g + ½Dd at `w[4]`. */
  private floorOfTerm(bounds: PackedBox, j: number): number {
    const { w, slopes } = this;
    const [k, c, bend] = [2 * j, this.anchor.point[j], this.bends[j]];
    w[0] = subDown(bounds[k], c);
    w[1] = subUp(bounds[k + 1], c);
    copy(w, 2, slopes, k);
    w.fill(bend, 4, 6).fill(0.5, 6, 8);
    mul(w, 4, 4, 6);
    mul(w, 4, 4, 0);
    add(w, 4, 4, 2);
    mul(w, 6, 4, 0);
    const size = magnitude(w[2], w[3]);
    const vertex = bend > 0 ? -divUp(mulUp(size, size), Math.min(2 * bend, Number.MAX_VALUE)) : -Infinity;
    return w[6] > vertex ? w[6] : vertex;
  }
}
