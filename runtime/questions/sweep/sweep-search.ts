import { pack, unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import { BoxInHand, type BoxKeeper } from "../../proof/box-in-hand.js";
import { blankStackState, BoxStack, type BoxStackState } from "../../search/box-stack.js";
import { latenessAfter, type RunLimits, type Stop, Watch } from "../../search/limits.js";
import type { SearchParts, SearchState } from "../../search/parts.js";
import type { Search, SearchEnd, Work } from "../../search/question.js";
import { search } from "../../search/search.js";
import { storedForm } from "../../search/stored.js";
import { SideBisector } from "../../strategy/pruning/bisection.js";
import {
  blankPruningState,
  createPruningContext,
  type PruningState,
} from "../../strategy/pruning/context.js";
import { Scale } from "../../strategy/resolution/scale.js";
import { Slabs } from "../../strategy/resolution/slabs.js";
import { contractorsFor } from "../../strategy/sets/contractors.js";
import { SweepGoal, type SweepState } from "../../strategy/sweep/goal.js";
import type { Box, PackedBox } from "../../types.js";
import { diagramOf } from "./diagram.js";
import type { SweepFinding, SweepResult } from "./types.js";

/** The loop, on the unknowns and the parameter together. */
export class SweepSearch implements Search<SweepResult, Box, SweepFinding> {
  private readonly state: SearchState<
    BoxStackState,
    { readonly boxes: SweepFinding[]; readonly goal: SweepState },
    PruningState
  >;
  private readonly store: BoxStack;
  private readonly box: BoxInHand;
  private readonly watch = new Watch();
  private parts: SearchParts | undefined;

  /** `freed` is the system with the parameter as its last unknown. */
  constructor(
    private readonly system: System,
    private readonly freed: System,
  ) {
    const unknowns = freed.pattern.columns;
    const slabs = new Slabs(freed.box);
    const found = { boxes: [], goal: { givenUp: 0, inARow: 0 } };
    this.state = { boxes: 0, pending: blankStackState(), found, learnt: blankPruningState(unknowns) };
    this.store = new BoxStack(this.state.pending, unknowns, (box) => slabs.indexOf(box) >= 0);
    this.box = new BoxInHand(unknowns);
  }

  get boxes(): number {
    return this.state.boxes;
  }

  get findingCount(): number {
    return this.state.found.boxes.length;
  }

  get taskCount(): number {
    return this.store.size;
  }

  absorb({ pending, found }: Work<Box, SweepFinding>): void {
    for (const finding of found) this.state.found.boxes.push(finding);
    for (const box of pending) this.store.add(pack(box));
  }

  run(limits: RunLimits): Stop | "pause" | undefined {
    const reasonToStop = this.watch.stopRule(this, limits);
    return search((this.parts ??= this.createParts()), this.state, this.box, reasonToStop);
  }

  held(): Work<Box, SweepFinding> {
    return { pending: this.store.list().map(unpack), found: this.state.found.boxes.slice() };
  }

  clear(): void {
    this.store.clear();
    this.state.found.boxes.length = 0;
  }

  result(end: SearchEnd): SweepResult {
    const { freed } = this;
    const pending = this.store.list();
    const boxesOf = (wanted: SweepFinding["status"]): PackedBox[] =>
      this.state.found.boxes.filter(({ status }) => status === wanted).map(({ box }) => pack(box));
    const boxes = { arcs: boxesOf("arc"), undecided: boxesOf("unknown"), pending };
    const own = {
      parameter: freed.variables.at(-1)!,
      ...diagramOf(freed, boxes, latenessAfter(end.deadline)),
    };
    const stopped = end.stopped === "solution limit" ? "store limit" : end.stopped;
    return storedForm(this.system, own, pending.map(unpack), { ...end, stopped });
  }

  private createParts(): SearchParts {
    const { freed, store } = this;
    const { found, learnt } = this.state;
    const keeper = (status: SweepFinding["status"]): BoxKeeper => ({
      add: (box) => found.boxes.push({ status, box: unpack(box) }),
    });
    const context = createPruningContext(freed, learnt, this.watch.isOverdue);
    return {
      store,
      contractors: contractorsFor(context),
      goal: new SweepGoal(freed, found.goal, keeper("arc"), keeper("unknown")),
      bisector: new SideBisector(new Scale(freed.box), context.smear),
    };
  }
}
