// Turns the witnesses for one box into the checker's steps, and takes each with the checker's own rules.
import {
  between,
  type Box,
  greatestSize,
  isBounded,
  leastSize,
  meet,
} from "../../checker/arithmetic/interval.js";
import type { Narrower } from "../../checker/narrower.js";
import { MOST_CONES } from "../../checker/rules/growth.js";
import { ratioOf } from "../../checker/rules/orders.js";
import { halvings } from "../../runtime/strategy/pruning/effort.js";
import { packSides, type Step } from "./entries.js";

/** How often the box's volume may have been halved before a combination needs new forms. */
const STALE = 0.5;
const MOST_JUMPS = 20;
const SPARE = 1e-9;
const NEAR = 1e-4;
const FAR = 100;
const MOST_POLE_RIVALS = 4;
const MOST_CONES_TRIED = Math.min(600, MOST_CONES);

const gainFrom = (before: Box, after: Box): number => halvings(packSides(before), packSides(after));

export class Visit {
  readonly steps: Step[] = [];
  /** Whether the steps may have left a solution. */
  isLeft: boolean;
  private expanded: { order: number; box: Box } | undefined;

  constructor(
    private readonly narrower: Narrower,
    readonly box: Box,
  ) {
    this.isLeft = narrower.start(box);
  }

  get left(): Box {
    return this.narrower.box;
  }

  /** With a little to spare, for a checker that rounds otherwise. An end at 0 stays, since it tells a sign. */
  get roomy(): Box {
    return this.left.map(({ lo, hi }, j) => {
      const spare = hi - lo < Infinity ? SPARE * (hi - lo) : 0;
      return meet(this.box[j], between(lo && lo - spare, hi && hi + spare));
    });
  }

  take(step: Step): void {
    if (!this.isLeft) return;
    this.steps.push(step);
    this.isLeft = this.narrower.apply(step);
  }

  newton(order: number): void {
    this.expand(order, 0);
    this.take(["newton"]);
  }

  /** Newton's steps, for as long as they shrink the box well. */
  converge(order: number, most: number): void {
    for (let step = 0; step < most && this.isLeft; step++) {
      const before = this.left;
      this.newton(order);
      if (this.isLeft && gainFrom(before, this.left) < 1) return;
    }
  }

  combine(order: number, combinations: readonly unknown[]): void {
    this.expand(order, STALE);
    if (combinations.length > 0) this.take(["combine", ...combinations]);
  }

  /** For a box that the runtime has discarded. A little more of the same is cheaper than a cut. */
  finishOff(): void {
    const again = this.steps.findLast(([rule]) => rule === "combine" || rule === "shave");
    if (again) this.take(again);
    this.converge(1, 3);
    const jumps = this.narrower.ranges.steps.list.flatMap(({ node, args }, k) =>
      node.op === "floor" ? k : node.op === "if" ? args[0] : [],
    );
    if (jumps.length > 0 && jumps.length <= MOST_JUMPS) this.take(["shave", 2, ...jumps]);
    this.tryGrowth();
  }

  /** Tries the rule `growth` far from 0, and about the place where some sums of unknowns all vanish. It changes nothing if it fails. */
  private tryGrowth(): void {
    if (!this.isLeft) return;
    const { of, steps, isNeeded } = this.narrower.ranges;
    const unknowns = of.slice(0, this.narrower.problem.declared.length);
    const distance = unknowns.reduce((most, side) => Math.max(most, leastSize(side)), 0);
    const far = [...unknowns.keys()].filter((j) => greatestSize(unknowns[j]) >= distance);
    const inner = new Set(steps.list.flatMap(({ node, args }) => (node.op === "sum" ? [] : args)));
    const affine = [...inner].filter((k) => {
      const { op, args, isConstant } = steps.list[k].node;
      const isAffine =
        op === "symbol" || (op === "sum" && args.every((arg) => arg.op === "symbol" || arg.isConstant));
      return isAffine && !isConstant && isNeeded[k] && leastSize(of[k]) < NEAR && isBounded(of[k]);
    });
    const vanishing: number[] = [];
    for (const k of affine) {
      if (vanishing.length > MOST_POLE_RIVALS) break;
      if (!vanishing.some((other) => ratioOf(steps.list[k].node, steps.list[other].node))) vanishing.push(k);
    }
    const zeroUnknowns = [...unknowns.keys()].filter((j) => leastSize(of[j]) === 0 && isBounded(of[j]));
    const trials: [number, number[]][] = [];
    if (distance > FAR) trials.push([1, [far.find((j) => leastSize(unknowns[j]) === distance)!]], [1, far]);
    if (steps.list.some(({ node }) => !node.isTotal) && vanishing.length <= MOST_POLE_RIVALS)
      trials.push(
        [-1, vanishing],
        [-1, [...new Set([...vanishing, ...zeroUnknowns])]],
        ...vanishing.map((k): [number, number[]] => [-1, [k]]),
      );
    for (const [way, rivals] of new Map(trials.map((trial) => [String(trial), trial])).values()) {
      for (const parts of rivals.length > 1 ? [2, 16] : rivals.length > 0 ? [1] : []) {
        const step = ["growth", way, parts, rivals];
        if (2 * rivals.length * parts ** (rivals.length - 1) > MOST_CONES_TRIED || this.narrower.apply(step))
          continue;
        this.steps.push(step);
        this.isLeft = false;
        return;
      }
    }
  }

  private expand(order: number, mostHalvings: number): void {
    const { expanded } = this;
    if (!this.isLeft || (expanded?.order === order && gainFrom(expanded.box, this.left) <= mostHalvings))
      return;
    this.expanded = { order, box: this.left };
    this.take(["expand", order]);
  }
}
