import { pack, unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import { BoxInHand } from "../../proof/box-in-hand.js";
import { withoutRedundantRows } from "../../proof/sets/redundant-rows.js";
import { blankQueueState, BoxQueue, type BoxQueueState } from "../../search/box-queue.js";
import { Watch, type RunLimits, type Stop } from "../../search/limits.js";
import type { SearchParts, SearchState } from "../../search/parts.js";
import type { Search, SearchEnd, Work } from "../../search/question.js";
import { search } from "../../search/search.js";
import { storedForm } from "../../search/stored.js";
import {
  blankPruningState,
  createPruningContext,
  type PruningState,
} from "../../strategy/pruning/context.js";
import { cheapContractors, contractorsFor } from "../../strategy/sets/contractors.js";
import { PavingGoal, type Widths } from "../../strategy/sets/paving-goal.js";
import type { Box } from "../../types.js";
import type { PavedBox, PaveResult } from "./types.js";
import { volumeOf } from "./volume.js";

/** The loop, with the parts that cover a set of any shape. */
export class PavingSearch implements Search<PaveResult, Box, PavedBox> {
  private readonly state: SearchState<BoxQueueState, PavedBox[], PruningState>;
  private readonly store: BoxQueue;
  private readonly box: BoxInHand;
  private readonly watch = new Watch();
  private parts: SearchParts | undefined;

  constructor(
    private readonly system: System,
    private readonly widths: Widths,
  ) {
    const unknowns = system.pattern.columns;
    this.state = { boxes: 0, pending: blankQueueState(), found: [], learnt: blankPruningState(unknowns) };
    this.store = new BoxQueue(this.state.pending, unknowns);
    this.box = new BoxInHand(unknowns);
  }

  get boxes(): number {
    return this.state.boxes;
  }

  get findingCount(): number {
    return this.state.found.length;
  }

  get taskCount(): number {
    return this.store.size;
  }

  absorb({ pending, found }: Work<Box, PavedBox>): void {
    for (const piece of found) this.state.found.push(piece);
    for (let i = pending.length - 1; i >= 0; i--) this.store.add(pack(pending[i]));
  }

  run(limits: RunLimits): Stop | "pause" | undefined {
    const reasonToStop = this.watch.stopRule(this, limits);
    return search((this.parts ??= this.createParts()), this.state, this.box, reasonToStop);
  }

  held(): Work<Box, PavedBox> {
    return { pending: this.store.list().map(unpack), found: this.state.found.slice() };
  }

  clear(): void {
    this.store.clear();
    this.state.found.length = 0;
  }

  result(end: SearchEnd): PaveResult {
    const { system } = this;
    const boxes = this.state.found.slice();
    const pending = this.store.list().map(unpack);
    const own = { eps: this.widths.eps, boxes, volume: volumeOf(system, boxes, pending) };
    const stopped = end.stopped === "solution limit" ? "store limit" : end.stopped;
    return storedForm(system, own, pending, { ...end, stopped });
  }

  private createParts(): SearchParts {
    const { found, learnt } = this.state;
    const system = withoutRedundantRows(this.system);
    const { variables } = system;
    const goal = new PavingGoal(system, this.widths, {
      add: (box) => found.push({ status: "unknown", box: unpack(box) }),
      addPiece: (status, box, over) =>
        found.push(
          over
            ? { status, box: unpack(box), over: Array.from(over, (j) => variables[j]) }
            : { status, box: unpack(box) },
        ),
    });
    const context = createPruningContext(system, learnt, this.watch.isOverdue);
    const contractors = system.pattern.rows > 0 ? contractorsFor(context) : cheapContractors(context);
    return { store: this.store, contractors, goal, bisector: goal };
  }
}
