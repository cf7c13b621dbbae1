import { ballInward, ballOutward, disjointAt, isSubset } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { PackedBox, Point } from "../../types.js";
import type { ClaimStatus, ProofListener } from "../claim.js";
import { assertSolutions } from "./assert.js";
import {
  type Existence,
  type PlacementMarks,
  type SolutionClaim,
  type ZeroClaim,
  holdsFor,
  isPointBox,
} from "./claims.js";
import type { ZeroFailure } from "./failure.js";
import type { FoundBox } from "./found-box.js";
import { NarrowedRegion } from "./narrowed-region.js";
import { type DeclaredRegion, placeZero } from "./placement.js";

type Premise = ZeroClaim | SolutionClaim;

interface Grounds {
  readonly premises: readonly Premise[];
  /** A finished search found no solution in this box but those of the premises. */
  readonly searched?: PackedBox;
}

/**
 * A short search of a box in place of the declared one, if the system is small enough for one.
 * It is trusted for one thing: if it has finished, each solution in that box lies in one that it has found.
 */
export type RegionSearcher = (
  region: PackedBox,
) => { readonly found: readonly FoundBox[]; readonly finished: boolean } | undefined;

/** The premises decide the claimed box, and every box between it and `inner`. */
export interface DecisionWitness extends Grounds {
  readonly rule: "decision";
  readonly inner: PackedBox;
}

/** What some premises say of the ball. With neither field, they say nothing. */
export interface Judgement {
  readonly claim?: SolutionClaim;
  /** Why nothing or no more follows, or why a zero is no solution. */
  readonly failure?: ZeroFailure;
}

/**
 * Concludes what point ± radius holds. Claims are about that box rounded outward. A solution is claimed only within the
 * box rounded inward, and ruled out only in the whole outer one, so each claim is true of the exact box as well.
 */
export class BallDecision {
  readonly outer: PackedBox;
  readonly inner: PackedBox;
  /** Holds every zero of `outer`, so premises need only cover this. */
  readonly region: NarrowedRegion;

  constructor(
    private readonly system: System,
    private readonly declared: DeclaredRegion,
    point: Point,
    radius: Point,
    private readonly search?: RegionSearcher,
    private readonly listener?: ProofListener,
  ) {
    this.outer = ballOutward(point, radius);
    this.inner = ballInward(point, radius);
    this.region = new NarrowedRegion(system, this.outer, listener);
  }

  exclude(none: ZeroClaim<"none"> | SolutionClaim<"none">): Judgement {
    return this.covers(none) ? { claim: this.claim("none", { premises: [none] }) } : {};
  }

  /** What follows from a zero. `sole` may add that there is no other, if it covers the region and that zero. */
  judge(zero: Existence, sole?: ZeroClaim<"unique">): Judgement {
    if (!holdsFor(zero, this.system)) return {};
    // A zero in the outer box lies in the region, and so in any box that covers that.
    const isInBall = isSubset(zero.box, this.outer);
    if (sole && this.covers(sole) && (isInBall || isSubset(zero.box, sole.box)))
      return this.conclude(zero, { premises: [sole] });
    return this.conclude(zero, isInBall && isPointBox(this.region.box) ? { premises: [] } : undefined);
  }

  /** Has the region searched. `inside` counts zeros in the ball. */
  judgeSearch(): { judgements: Judgement[]; inside: number } {
    const searched = this.region.box.slice();
    const { found = [], finished = false } = this.search?.(searched) ?? {};
    const zeros = found.flatMap(({ claim }) => (claim && holdsFor(claim, this.system) ? [claim] : []));
    const grounds = { premises: [], searched };
    if (finished && !found.length) return { judgements: [{ claim: this.claim("none", grounds) }], inside: 0 };
    const isAlone = finished && found.length === 1 && zeros[0]?.status === "unique";
    return {
      judgements: zeros.map((zero) => this.conclude(zero, isAlone ? grounds : undefined)),
      inside: zeros.filter(({ box }) => isSubset(box, this.inner)).length,
    };
  }

  /** `alone` shows that the ball holds no solution other than this zero. */
  private conclude(zero: Existence, alone: Grounds | undefined): Judgement {
    const { system, declared, listener } = this;
    if (disjointAt(zero.box, this.outer) >= 0)
      return alone ? { claim: this.claim("none", alone, [zero]) } : {};
    const placement = placeZero(system, declared, zero, listener);
    if (placement.kind === "violated") {
      const { claim, failure } = placement;
      return alone ? { claim: this.claim("none", alone, [zero, claim]), failure } : {};
    }
    if (!isSubset(zero.box, this.inner)) return { failure: { cause: "on edge" } };
    if (placement.kind === "undecided") return { failure: placement.failure };
    const premises = [placement.claim];
    const { marks } = placement.claim;
    if (alone) return { claim: this.claim("unique", alone, premises, marks) };
    // One of several may lie outside the declared box while another does not.
    const claim = this.claim("exists", { premises }, [], marks.boundary && { boundary: true });
    return { claim, failure: { cause: "not regular" } };
  }

  private covers(premise: Premise): boolean {
    return holdsFor(premise, this.system) && isSubset(this.region.box, premise.box);
  }

  private claim(
    status: ClaimStatus,
    grounds: Grounds,
    more: readonly Premise[] = [],
    marks: PlacementMarks = {},
  ): SolutionClaim {
    const premises = [...more, ...grounds.premises];
    const witness: DecisionWitness = { rule: "decision", inner: this.inner, ...grounds, premises };
    return assertSolutions(status, this.outer, witness, marks, this.system, this.listener);
  }
}
