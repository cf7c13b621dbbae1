import { type CombinationHints, Core } from "../../backends/core/core.js";
import type { Instance } from "../../backends/core/instance.js";
import { CONTRACTION, HALVINGS, WORK } from "../../backends/core/kinds.js";
import type { Tape } from "../../backends/tape.js";
import { assertNarrowed, beginReduction } from "../assert-reduction.js";
import type { BoxInHand } from "../box-in-hand.js";
import type { Witness } from "../claim.js";

export interface PropagationWitness extends Witness {
  readonly rule: "propagation";
  /** Whether it starts from the subexpressions' ranges that these rules have found since the box was taken. */
  readonly resumes: boolean;
}

export interface ShavingWitness extends Witness {
  readonly rule: "shaving";
  readonly unknowns: Int32Array;
  readonly slices: number;
}

/** Of the model that is linear in the nodes' remainders, or of the one that is quadratic in the unknowns. */
export type Order = 1 | 2;

export interface CombinationWitness extends Witness {
  readonly rule: "Gauss–Seidel" | "relaxation";
  readonly order: Order;
  /** Those of the relaxation, in turn. Newton's step has the slopes' inverse, which anyone can compute. */
  readonly combinations: readonly CombinationHints[];
}

/** Whether the dense matrices of the linear rules fit in the core's memory, whose sizes have 32 bits. If not, those rules do nothing. */
export function fitsDenseRules({ variables, leaves, codes, equations, conditions }: Tape): boolean {
  return variables + equations.length <= 2048 && leaves + codes.length + conditions.length <= 1_000_000;
}

/**
 * The rules that keep a range for each node of the graph, and run in the core. Those ranges serve only while the same box
 * is in hand. Each rule ends by propagating what it has gained, and is false if it discards the box.
 */
export class GraphRules {
  private readonly core: Core;
  private readonly fitsDenseRules: boolean;
  private hand: BoxInHand | undefined;
  private serial = 0;

  constructor(
    private readonly tape: Tape,
    instance?: Instance,
  ) {
    this.core = new Core(tape, instance);
    this.fitsDenseRules = fitsDenseRules(tape);
  }

  /** The cost of all steps so far. */
  get work(): number {
    return this.core.arrays.figures[WORK];
  }

  /** About how often the last rule halved the box's volume; ∞ if it discarded the box. */
  get halvings(): number {
    return this.core.arrays.figures[HALVINGS];
  }

  /** After `stepNewton`: the greatest ratio of a side's image to that side, unless the side was narrow already. */
  get contraction(): number {
    return this.core.arrays.figures[CONTRACTION];
  }

  /** The highest order that can be had and may gain anything. Until this is called, rules keep to the first. */
  prepareOrder(): Order {
    return this.fitsDenseRules && this.core.calls.prepareSecondOrder(this.core.engine) ? 2 : 1;
  }

  propagate(box: BoxInHand): boolean {
    const { calls, engine } = this.core;
    const resumes = this.follows(box);
    this.core.arrays.box.set(beginReduction(box));
    this.hand = box;
    this.serial = box.serial;
    const witness: PropagationWitness | undefined = box.listener && { rule: "propagation", resumes };
    return this.end(box, calls.propagate(engine, resumes), witness);
  }

  /** Shaves the unknowns from `order[from]` up to `order[to]`. */
  shave(box: BoxInHand, order: Int32Array, from: number, to: number, slices: number): boolean {
    const { calls, engine } = this.core;
    if (!this.begin(box)) return false;
    const shared = this.core.arrays.order;
    let count = 0;
    for (let k = from; k < to && count < shared.length; k++) shared[count++] = order[k];
    const witness: ShavingWitness | undefined = box.listener && {
      rule: "shaving",
      unknowns: shared.slice(0, count),
      slices: slices | 0,
    };
    return this.end(box, calls.shave(engine, count, slices | 0), witness);
  }

  stepNewton(box: BoxInHand, order: Order): boolean {
    return this.combine(box, "Gauss–Seidel", order, this.core.calls.stepNewton);
  }

  relax(box: BoxInHand, order: Order): boolean {
    return this.combine(box, "relaxation", order, this.core.calls.relax);
  }

  /** `relax` of the first order, by a weaker programme that has no columns for remainders. */
  project(box: BoxInHand): boolean {
    return this.combine(box, "relaxation", 1, this.core.calls.project);
  }

  /** `relax`, for the lower bound of the last unknown alone, and far more thoroughly. */
  descend(box: BoxInHand, order: Order): boolean {
    return this.combine(box, "relaxation", order, this.core.calls.descend);
  }

  /** Where the last `descend` found the relaxation least. It proves nothing, and is good until the next rule. */
  get vertex(): Float64Array {
    return this.core.arrays.vertex;
  }

  /** How much each unknown of the box that was last narrowed adds to the rows' variation. It is good until the next rule. */
  scores(): Float64Array {
    this.core.calls.measure(this.core.engine);
    return this.core.arrays.scores;
  }

  /** A box in hand only shrinks, so ranges that were found for it still hold. */
  private follows(box: BoxInHand): boolean {
    return box === this.hand && box.serial === this.serial;
  }

  private begin(box: BoxInHand): boolean {
    if (!this.follows(box) && !this.propagate(box)) return false;
    this.core.arrays.box.set(beginReduction(box));
    return true;
  }

  private combine(
    box: BoxInHand,
    rule: CombinationWitness["rule"],
    order: Order,
    call: Core["calls"]["relax"],
  ): boolean {
    if (!this.fitsDenseRules) return true;
    if (!this.begin(box)) return false;
    const witness: CombinationWitness | undefined = box.listener && {
      rule,
      order,
      combinations: rule === "relaxation" ? this.core.watch() : [],
    };
    return this.end(box, call(this.core.engine, order === 2), witness);
  }

  /** WebAssembly gives 0 or 1. */
  private end(box: BoxInHand, isLeft: boolean | number, witness: Witness | undefined): boolean {
    if (witness) this.core.stopWatching();
    if (isLeft) (box.bounds as Float64Array).set(this.core.arrays.box);
    return assertNarrowed(box, !!isLeft, witness, this.tape);
  }
}
