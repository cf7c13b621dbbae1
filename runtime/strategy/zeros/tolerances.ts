// Zeros for wide parameters: which proof to try, with how much work, and what to say when none passes.
import { centreOf, hull, isBounded, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { createPolisher } from "../../guess/polish.js";
import type { ProofListener } from "../../proof/claim.js";
import { Branch, type CoverFailure, type CutChooser } from "../../proof/tolerances/branch.js";
import { linearise, type Workshop } from "../../proof/tolerances/linearisation.js";
import { middleOf } from "../../proof/tolerances/piece.js";
import { type Subject, subjectOf } from "../../proof/tolerances/tangents.js";
import type { ProvedSolution, ZeroClaim } from "../../proof/zeros/claims.js";
import type { ZeroFailure } from "../../proof/zeros/failure.js";
import { identifySolutions } from "../../proof/zeros/joining.js";
import { isWideRange } from "../../proof/zeros/parameters.js";
import { checkConditions, type DeclaredRegion, placeZero } from "../../proof/zeros/placement.js";
import type { PackedBox, Point } from "../../types.js";
import { chooseCut } from "../tolerances/cuts.js";
import { fenceIn } from "../tolerances/fencing.js";
import { type Spread, spreadOf } from "../tolerances/spread.js";
import { type PiecewiseZero, proveForAllParameters } from "./parameters.js";
import { ZeroProver } from "./prover.js";

// Work is counted as a `Workshop` counts it. A billion take a few seconds.
const COVERING_WORK = 1.5e9;
const SHARPENING_WORK = 6e7;
const ISOLATING_WORK = 5e7;
const FENCING_WORK = 3e8;
const MOST_FENCED_UNKNOWNS = 8;
const MOST_CUTS = 512;
/** The share of that work for a proof that a search tries in passing. */
const SEARCH_EFFORT = 0.1;
/** Up to this order, boxes of unknowns are worth a try where the remainders have failed, as at a kink or a jump. */
const SMALL_ORDER = 16;
/** The shares of the ranges that a failure tries, each also divided by powers of ten. */
const SHARES = [0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.25, 0.2, 0.15, 0.1];
const POWERS_OF_TEN = [1, 10, 100, 1000];

/** Above this order the dense rows take seconds, so they are made only where Newton's operator has failed. */
export const LARGE_ORDER = 600;
/** Above this order a search does not try remainders in passing. */
const LARGEST_SEARCHED_ORDER = 100;

export interface MovingZero {
  readonly zero: ZeroClaim<"exists">;
  readonly spread: Spread;
  /** Tries to prove that the hull of its box and the region holds no other. */
  isolateIn(region: PackedBox, effort?: number): ZeroClaim<"unique"> | undefined;
}

export class ToleranceProver {
  /** Why the remainders last failed. */
  private failure: CoverFailure | undefined;
  /** Whether the parameters were too many to be cut one by one. */
  private hasSlabs = false;

  constructor(
    private readonly system: System,
    private readonly listener?: ProofListener,
  ) {}

  /** `effort` is the share of the usual work that goes into sharp bounds. */
  prove(guess: Point, effort = 1): MovingZero | undefined {
    const { system } = this;
    this.failure = "too wide";
    const point = isBounded(system.parameters) && this.pointFor(middleOf({ box: system.parameters }), guess);
    if (!point) return undefined;
    // A shown value may be undefined where the equations are not. Without a program, its tape may have other equations.
    const shown = system.shown && system.program ? system.tapeWith("shown") : undefined;
    const subjects = [...(shown ? [subjectOf(shown, shown.outputs)] : []), subjectOf(system.tape)];
    for (const subject of subjects) {
      const moving = this.follow(subject, point, effort);
      if (!moving) continue;
      const conditions = checkConditions(system, moving.zero.box);
      if (typeof conditions === "string" || conditions.cause === "failed condition") return moving;
      // Along the branch, a condition may hold that fails in a corner of its box.
      return this.follow(subject, point, effort, subject.tape.conditions) ?? moving;
    }
    const mayFence = this.failure === "too wide" && this.hasSlabs && point.length <= MOST_FENCED_UNKNOWNS;
    for (const subject of mayFence && effort > 0 ? subjects : []) {
      const fenced = fenceIn(system, this.workshop(subject), point, FENCING_WORK, this.listener);
      if (fenced) return { ...fenced, isolateIn: () => undefined };
    }
    return undefined;
  }

  /** After `prove` has failed, by Newton's operator on pieces of the ranges. */
  proveByBoxes(guess: Point, region?: PackedBox): PiecewiseZero | undefined {
    if (this.failure !== "too large" && guess.length > SMALL_ORDER) return undefined;
    return proveForAllParameters(this.system, guess, { region, listener: this.listener });
  }

  /** With a region, it also tries to prove that the zero is alone there. */
  proveEitherWay(guess: Point, region?: PackedBox): PiecewiseZero | undefined {
    const moving = this.prove(guess, region ? SEARCH_EFFORT : 0);
    const sole = moving && region && this.isolate(moving, region);
    const found = moving && { zero: moving.zero, sole };
    return found && (sole || !region) ? found : (this.proveByBoxes(guess, region) ?? found);
  }

  /** For a box of a search, which is cut further unless this finds its only zero. */
  proveOnlyZeroIn(box: PackedBox): PiecewiseZero | undefined {
    const moving = box.length <= 2 * LARGEST_SEARCHED_ORDER ? this.prove(centreOf(box), 0) : undefined;
    const sole = moving?.isolateIn(box, SEARCH_EFFORT);
    return moving && sole && { zero: moving.zero, sole };
  }

  /** The spread of a solution that is one of so many, and with it a narrower claim if that can be had. */
  sharpen(
    solution: ProvedSolution,
    declared: DeclaredRegion,
    count: number,
  ): { readonly claim?: ProvedSolution; readonly spread?: Spread } {
    const { system, listener } = this;
    const isWorthIt = solution.status !== "unique" || solution.box.length <= 2 * LARGE_ORDER;
    const moving =
      isWorthIt && isBounded(solution.box)
        ? this.prove(centreOf(solution.box), Math.min(1, 4 / count))
        : undefined;
    if (!moving) return {};
    const { zero, spread } = moving;
    const placement = placeZero(system, declared, zero, listener);
    const sole = this.isolate(moving, hull(zero.box, solution.box, zero.box.slice()));
    const claim =
      sole &&
      identifySolutions(
        system,
        sole,
        placement.kind === "solution" ? [placement.claim, solution] : [solution],
        listener,
      );
    return claim || (placement.kind === "solution" && isSubset(zero.box, solution.box))
      ? { claim, spread }
      : {};
  }

  /** Why there is no zero near the point for all values: the fault of the middle ones, or else how much of the ranges will do. */
  explain(guess: Point): ZeroFailure {
    const { parameters } = this.system;
    const middle = middleOf({ box: parameters });
    const point = this.pointFor(middle, guess) ?? guess;
    const { failure } = new ZeroProver(this.system.with(middle), { thorough: true }).proveNear(point);
    if (failure) return failure;
    const model =
      isBounded(parameters) &&
      linearise(this.workshop(subjectOf(this.system.tape)), { box: parameters }, point);
    const passes = (share: number): boolean => {
      const box = parameters.map((end, k) =>
        isWideRange(parameters, k & ~1) ? middle[k] + 1.001 * share * (end - middle[k]) : end,
      );
      if (model && typeof model === "object") return model.include({ box }) !== undefined;
      return isBounded(box) && new ZeroProver(this.system.with(box)).proveNear(point).zero !== undefined;
    };
    const shares = POWERS_OF_TEN.flatMap((power) => SHARES.map((share) => share / power));
    let [fails, holds] = [-1, shares.length];
    while (holds - fails > 1) {
      const next = Math.min((fails + holds) >> 1, fails + 6);
      if (passes(shares[next])) holds = next;
      else fails = next;
    }
    return holds < shares.length
      ? { cause: "wide ranges", share: shares[holds] }
      : { cause: "wide parameters" };
  }

  private isolate({ zero, isolateIn }: MovingZero, region: PackedBox): ZeroClaim<"unique"> | undefined {
    return (
      new ZeroProver(this.system, { listener: this.listener }).uniqueness.bySlope(zero, region) ??
      isolateIn(region)
    );
  }

  private follow(
    { tape, outputs }: Subject,
    point: Point,
    effort: number,
    conditions: Iterable<number> = [],
  ): MovingZero | undefined {
    const workshop = this.workshop(subjectOf(tape, Int32Array.from([...outputs, ...conditions])));
    const work = effort > 0 ? COVERING_WORK : SEARCH_EFFORT * COVERING_WORK;
    let [cuts, firstSlabDepth] = [0, 0];
    const cutFor: CutChooser = (piece, model, depth) => {
      if (piece.slab) this.hasSlabs = true;
      else firstSlabDepth = depth;
      const isWorthIt = ++cuts <= MOST_CUTS && workshop.spent < work;
      return isWorthIt ? chooseCut(piece, model, depth, firstSlabDepth) : undefined;
    };
    const branch = Branch.prove(this.system, workshop, point, cutFor, this.listener);
    if (typeof branch === "string") {
      this.failure = branch;
      return undefined;
    }
    const { zero, spread } = spreadOf(branch, effort * SHARPENING_WORK, outputs.length);
    return {
      zero,
      spread,
      isolateIn: (region, share = 1) => branch.isolateIn(zero, region, share * ISOLATING_WORK),
    };
  }

  private workshop(subject: Subject): Workshop {
    return {
      subject,
      guesses: createLinearGuesses(),
      pointFor: (values, near) => this.pointFor(values, near),
      spent: 0,
    };
  }

  private pointFor(values: PackedBox, near: Point): Point | undefined {
    const point = near.slice();
    return createPolisher(this.system.with(values))(point) ? point : undefined;
  }
}
