// Where and when to look for better feasible points.
import type { System } from "../../backends/system.js";
import { LocalModel } from "../../guess/optima/local-model.js";
import { LocalOptimiser } from "../../guess/optima/local-optimiser.js";
import { descendByGradient } from "../../guess/optima/projected-gradient.js";
import { createRandom } from "../../guess/random.js";
import { Projector } from "../../guess/sets/projection.js";
import type { ReadonlyBox } from "../../proof/box-in-hand.js";
import type { Anchor } from "../../proof/optima/convexity.js";
import type { Feasible } from "../../proof/optima/feasibility.js";
import type { Point } from "../../types.js";
import type { Ledger } from "../pruning/effort.js";
import { FeasiblePoints } from "./feasible-points.js";
import { allowedAt, type Gap } from "./gap.js";

/** The local optimiser is dense. */
const MOST_UNKNOWNS = 600;
/** Descents get this share of the search's work, and less with each one that gains nothing, down to the least. */
const SHARE = 0.15;
const LEAST_SHARE = 0.03;
const LEAST_SHARE_WITHOUT_POINT = 0.3;
const ALLOWANCE = 1e5;
/** A side is vast if it is this many times as wide as it is far from 0. Its middle is then a poor start. */
const VAST = 1e4;
/** A gain of less than this share of the gap is not worth a proof. */
const WORTHWHILE = 0.02;
/** A descent goes on until a step promises the share `rel` of the gap, which locates its point to about `rel`, or this share. */
const FINEST_PRECISION = 1e-7;

export interface UpperBoundsState {
  /** The least value that a feasible point is proved not to exceed. */
  ceiling: number;
  descents: number;
  /** Since the last descent that gained. */
  failures: number;
  /** The ledger's total at which the next one is due. */
  due: number;
}

export function blankUpperBoundsState(): UpperBoundsState {
  return { ceiling: Infinity, descents: 0, failures: 0, due: -ALLOWANCE };
}

export interface UpperBoundsSetting extends Gap {
  readonly slack: number;
  readonly ledger: Ledger;
  readonly isOverdue: () => boolean;
  /** Is told of each point that lowers the ceiling. */
  readonly onBetter: (feasible: Feasible) => void;
}

export class UpperBounds {
  /** The best local minimum that a descent here has reached. */
  anchor: Anchor | undefined;
  private anchorValue = Infinity;
  private readonly model: LocalModel;
  private readonly optimiser: LocalOptimiser | undefined;
  private readonly points: FeasiblePoints;
  private readonly point: Point;
  private readonly reach: Float64Array;
  private projector: Projector | undefined;

  constructor(
    private readonly system: System,
    private readonly state: UpperBoundsState,
    private readonly setting: UpperBoundsSetting,
  ) {
    const { box, innerBox, pattern } = system;
    const limits = box.map((end, k) => {
      if (innerBox[k & ~1] > innerBox[k | 1]) return box[k & ~1];
      return k & 1 ? Math.min(end, innerBox[k]) : Math.max(end, innerBox[k]);
    });
    this.model = new LocalModel(system, limits, setting.slack);
    if (pattern.columns <= MOST_UNKNOWNS) this.optimiser = new LocalOptimiser(this.model);
    this.points = new FeasiblePoints(system, this.model, setting.slack, this.optimiser);
    this.point = new Float64Array(pattern.columns);
    this.reach = new Float64Array(pattern.columns);
  }

  /** Tries a point of the box: the relaxation's vertex, if it has one. One that is `urgent` will get no other chance. */
  tryIn(box: ReadonlyBox, vertex: Float64Array | undefined, isUrgent = false): void {
    const { model, point, state, setting } = this;
    const isDue = isUrgent || setting.ledger.total >= state.due;
    if (!isDue && this.system.pattern.rows > 0) return;
    this.choosePoint(box, isDue && state.descents % 3 === 2 ? undefined : vertex, isDue);
    const toBeat = this.toBeat();
    const isBetter = model.evaluate(point) && model.objective < toBeat && model.seemsFeasible();
    if (isBetter) this.offer(this.points.at(point));
    if (isDue || isBetter) this.descend(box, toBeat);
  }

  private toBeat(): number {
    const { ceiling } = this.state;
    return ceiling - WORTHWHILE * allowedAt(this.setting, ceiling);
  }

  private choosePoint(box: ReadonlyBox, vertex: Float64Array | undefined, isRandom: boolean): void {
    const { point } = this;
    const random = isRandom ? createRandom(this.state.descents + 1) : undefined;
    for (let j = 0; j < point.length; j++) {
      const lower = box[2 * j];
      const upper = box[2 * j + 1];
      const nearest = Math.min(Math.max(0, lower), upper);
      const size = 1 + Math.abs(nearest);
      const isVast = !(upper - lower < VAST * size);
      const from = isVast ? Math.max(lower, nearest - size) : lower;
      const to = isVast ? Math.min(upper, nearest + size) : upper;
      const share = random ? 0.2 + 0.6 * random() : 0.5;
      point[j] = vertex && vertex[j] >= from && vertex[j] <= to ? vertex[j] : from * (1 - share) + to * share;
    }
    this.model.clamp(point);
  }

  private descend(box: ReadonlyBox, toBeat: number): void {
    const { model, optimiser, points, point, reach, state, setting } = this;
    const work = (): number => (optimiser ?? model).work + points.work;
    const before = work();
    for (let j = 0; j < point.length; j++) {
      const size = Math.abs(point[j]);
      reach[j] = Math.max(Math.min(box[2 * j + 1] - box[2 * j], 1 + size), 1e-3 * size, 1e-12);
    }
    const size = Math.min(allowedAt(setting, toBeat), allowedAt(setting, model.objective));
    const precision = size * Math.min(Math.max(setting.rel, FINEST_PRECISION), WORTHWHILE);
    // A search that was told its ceiling must still find that minimum, to have an anchor.
    const allowed = allowedAt(setting, state.ceiling);
    const toAnchor = Math.min(state.ceiling + allowed, this.anchorValue - WORTHWHILE * allowed);
    const hasArrived = optimiser
      ? optimiser.descend(point, reach, Math.max(toBeat, toAnchor), precision, setting.isOverdue)
      : this.descendWithoutMatrices();
    if (hasArrived && model.evaluate(point) && model.objective < toAnchor) {
      this.anchor = {
        point: point.slice(),
        multipliers: optimiser?.multipliers.slice(0, model.firstBound) ?? new Float64Array(model.firstBound),
      };
      this.anchorValue = model.objective;
    }
    if (hasArrived && model.objective < Math.min(toBeat, state.ceiling)) this.offer(points.near(point));
    state.descents++;
    state.failures = state.ceiling < toBeat ? 0 : state.failures + 1;
    const least = state.ceiling < Infinity ? LEAST_SHARE : LEAST_SHARE_WITHOUT_POINT;
    const share = Math.max(least, SHARE / (1 + state.failures));
    state.due = Math.max(state.due, setting.ledger.total - ALLOWANCE) + (work() - before) / share;
  }

  private descendWithoutMatrices(): boolean {
    const { system, model, point } = this;
    if (model.firstBound === 0) descendByGradient(model, point, this.setting.isOverdue);
    model.work += 100 * (point.length + model.entries.length);
    return (
      system.pattern.rows === 0 || (this.projector ??= new Projector(system)).project(point, model.limits)
    );
  }

  private offer(feasible: Feasible | undefined): void {
    if (!feasible || !(feasible.witness.value < this.state.ceiling)) return;
    this.state.ceiling = feasible.witness.value;
    this.setting.onBetter(feasible);
  }
}
