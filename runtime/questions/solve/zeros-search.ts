import { pack, unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { ProofListener } from "../../proof/claim.js";
import { BoxInHand } from "../../proof/box-in-hand.js";
import { solutionOf } from "../../proof/zeros/found-box.js";
import type { DeclaredRegion } from "../../proof/zeros/placement.js";
import { blankStoredClaims, PlainClaimStore, type StoredClaims } from "../../proof/zeros/readmission.js";
import { blankStackState, BoxStack, type BoxStackState } from "../../search/box-stack.js";
import type { SearchParts, SearchState } from "../../search/parts.js";
import { search } from "../../search/search.js";
import { blankPruningState, type PruningState } from "../../strategy/pruning/context.js";
import { Scale } from "../../strategy/resolution/scale.js";
import { Slabs } from "../../strategy/resolution/slabs.js";
import { describeDoubt } from "../../strategy/zeros/doubts.js";
import { blankZerosState, ZerosGoal, type ZerosState } from "../../strategy/zeros/goal.js";
import type { MergedBox } from "../../strategy/zeros/merge.js";
import type { Box, Solution } from "../../types.js";
import type { Tactics } from "./tactics.js";
import type { Findings, SolveOptions, Stop } from "./types.js";

/** A box that is under way at the time limit gets this much longer before it is handed back, and merging gets half of that. */
const GRACE_MILLISECONDS = 500;

export type ZerosSearchState = SearchState<
  BoxStackState,
  { readonly proved: StoredClaims; readonly goal: ZerosState },
  PruningState
>;

/** When a run must stop. Times are those of `performance.now()`. */
export interface RunLimits {
  /** As `state.boxes` and `findingCount` count them. */
  readonly boxes?: number;
  readonly findings?: number;
  /** The end of the whole search. */
  readonly deadline?: number;
  /** The end of this run, which waits for the box in hand and so changes nothing. */
  readonly pause?: number;
  readonly signal?: SolveOptions["signal"];
}

/** A search stops at this many solutions, so that its memory stays bounded. */
export function mostSolutions(system: System): number {
  return Math.ceil(1_000_000 / (system.variables.length + 1));
}

function blankSearchState({ box }: DeclaredRegion): ZerosSearchState {
  return {
    boxes: 0,
    pending: blankStackState(),
    found: { proved: blankStoredClaims(), goal: blankZerosState(box) },
    learnt: blankPruningState(box.length / 2),
  };
}

/** The search for a square system's solutions in a region: the loop, with its parts built on one state. */
export class ZerosSearch {
  private readonly store: BoxStack;
  private readonly proved: PlainClaimStore;
  private readonly goal: ZerosGoal;
  private readonly box: BoxInHand;
  /** Built for the first run, since a search with nothing left to do needs no contractors. */
  private parts: SearchParts | undefined;
  private overdueAt = Infinity;

  constructor(
    private readonly system: System,
    private readonly region: DeclaredRegion,
    private readonly tactics: Tactics,
    readonly state: ZerosSearchState = blankSearchState(region),
    listener?: ProofListener,
  ) {
    const unknowns = system.pattern.columns;
    const slabs = new Slabs(region.box);
    this.store = new BoxStack(state.pending, unknowns, (box) => slabs.indexOf(box) >= 0);
    this.proved = new PlainClaimStore(system, state.found.proved, listener);
    this.goal = new ZerosGoal(system, region, this.proved, state.found.goal, listener);
    this.box = new BoxInHand(unknowns, listener);
  }

  /** How many solutions and undecided boxes it holds, before merging. */
  get findingCount(): number {
    return this.goal.count;
  }

  /** The boxes that are not decided, in the order for `resume`. */
  get unfinished(): Box[] {
    return [...this.goal.deferred, ...this.store.list()].map(unpack);
  }

  /** Takes in boxes to search, and what was found elsewhere. */
  absorb({ solutions = [], pending = [], deferred = [] }: Partial<Findings>): void {
    this.proved.absorb(solutions);
    this.goal.absorb(deferred.map(pack));
    for (const box of pending) this.store.add(pack(box));
  }

  /** Searches at least one box, if there is one. It tells why it has stopped, unless all is decided. */
  run({
    boxes = Infinity,
    findings = Infinity,
    deadline = Infinity,
    pause = Infinity,
    signal,
  }: RunLimits): Stop | "pause" | undefined {
    const { state, goal } = this;
    this.overdueAt = deadline + GRACE_MILLISECONDS;
    const stopped = search((this.parts ??= this.createParts()), state, this.box, () => {
      if (signal?.aborted) return "cancelled";
      if (state.boxes >= boxes) return "box limit";
      if (goal.count >= findings) return "solution limit";
      if (deadline === Infinity && pause === Infinity) return undefined;
      const now = performance.now();
      return now >= deadline ? "timeout" : now >= pause ? "pause" : undefined;
    });
    return stopped ?? (goal.deferred.length > 0 ? "too many undecided" : undefined);
  }

  /** Gives up all its boxes and findings, and keeps only what it has learnt. */
  handOver(): Omit<Findings, "boxes"> {
    const pending = this.store.list().map(unpack);
    this.store.clear();
    const { givenUp, deferred } = this.goal.handOver();
    const solutions = this.proved.handOver().concat(givenUp.map(solutionOf));
    return { solutions, pending, deferred: deferred.map(unpack) };
  }

  /** Each solution as one box, in order. Soon after the deadline it tries no more proofs. */
  merge(deadline = Infinity): MergedBox[] {
    const lateAt = Math.max(deadline, performance.now()) + GRACE_MILLISECONDS / 2;
    return this.goal.conclude(() => performance.now() > lateAt);
  }

  /** What `merge` gives, as plain data. */
  conclude(deadline?: number): Solution[] {
    return this.merge(deadline).map((part) =>
      part.doubt ? { ...solutionOf(part), reason: describeDoubt(part.doubt) } : solutionOf(part),
    );
  }

  private createParts(): SearchParts {
    const { system, state, store, goal } = this;
    const isOverdue = (): boolean => this.overdueAt < Infinity && performance.now() > this.overdueAt;
    const { contractors, bisector } = this.tactics(system, state, new Scale(this.region.box), isOverdue);
    return { store, contractors, goal, bisector };
  }
}
