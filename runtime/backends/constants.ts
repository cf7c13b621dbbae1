import { BALL, intervalToBall } from "../arithmetic/ball.js";
import { add, mul } from "../arithmetic/intervals.js";
import { RATIO, setRatio, setSafeRatio } from "../arithmetic/rationals.js";
import { meet } from "../arithmetic/slots.js";
import { PI_DOWN, PI_UP } from "../operations/shared/constants.js";
import type { ProgramGraph } from "../program/graph.js";
import type { PackedBox } from "../types.js";
import { Places } from "./places.js";
import { BallSemantics, IntervalSemantics } from "./semantics.js";
import { unrollSteps, type Library } from "./unroll.js";
import { walkTape } from "./walk.js";

/** Rounds every step, also an exact one. Stored searches name their parameters by the very doubles that this gives. */
class ConstantSemantics extends IntervalSemantics {
  override sum(node: number, operands: Int32Array, from: number, to: number): boolean {
    const { w } = this;
    const term = w.length - 2;
    for (let i = from; i < to; i += 2) {
      mul(w, term, 2 * operands[i], 2 * operands[i + 1]);
      add(w, 2 * node, 2 * node, term);
    }
    return true;
  }
}

/** Encloses some of a program's exact constants, in every turn. */
export class Constants {
  readonly places: Places;
  /** An interval for each place. */
  readonly w: PackedBox;
  /** And a ball, if they were asked for. */
  readonly balls: Float64Array | undefined;
  private readonly ratio = new Float64Array(RATIO);

  constructor(
    private readonly graph: ProgramGraph,
    library: Library,
    wanted: ArrayLike<number>,
    withBalls = false,
  ) {
    const cone = graph.cone([wanted], (node) => graph.isComputed(node));
    const leaves = cone.filter((operand) => !graph.isComputed(operand));
    const computed = cone.filter((operand) => graph.isComputed(operand));
    // An unrolled turn would be exact in rationals. Balls come as near to that as doubles can tell.
    const looped = computed.filter((node) => graph.loopOf(node) > 0);
    this.places = new Places(graph, "none", leaves.concat(computed));
    this.w = new Float64Array(2 * this.places.length + 2);
    const tight = withBalls || looped.length > 0 ? new BallSemantics(this.places.length) : undefined;
    this.balls = tight?.space.balls;
    for (const leaf of leaves) this.setLeaf(leaf);
    if (computed.length === 0) return;
    const steps = unrollSteps(graph, library, this.places, computed);
    walkTape(steps, new ConstantSemantics(this.w));
    if (!tight) return;
    walkTape(steps, tight);
    for (const node of computed) this.reconcile(node, tight);
  }

  /** Copies a constant's intervals, and perhaps its balls, to the given positions. */
  copy(operand: number, w: PackedBox, position: number, balls?: Float64Array): void {
    const [from, size] = [this.places.of(operand), this.graph.sizeOf(operand)];
    for (let k = 0; k < 2 * size; k++) w[2 * position + k] = this.w[2 * from + k];
    for (let k = 0; balls && k < BALL * size; k++) balls[BALL * position + k] = this.balls![BALL * from + k];
  }

  private setLeaf(leaf: number): void {
    const { graph, ratio } = this;
    const [kind, place] = [graph.kindOf(leaf), this.places.of(leaf)];
    if (kind === "number") return this.set(place, graph.numbers, RATIO * (leaf - graph.firstNumber));
    if (kind === "progression") return this.setProgression(leaf, place);
    const halfUlp = (PI_UP - PI_DOWN) / 2;
    ratio.set([PI_DOWN, PI_UP, PI_DOWN, halfUlp, halfUlp]);
    this.set(place, ratio, 0);
  }

  /** Each turn is an exact ratio. While every partial sum is a safe integer, doubles compute its numerator exactly. */
  private setProgression(node: number, place: number): void {
    const { graph, ratio } = this;
    const { loops, program, firstNumber } = graph;
    const [loop, ...numbers] = graph.operandsOf(node);
    const exact = numbers.map((number) => BigInt(program.numbers[number - firstNumber]));
    const [denominator, first, ...steps] = exact.map(Number);
    const reach = Math.abs(first) + loops.displacement(loop, loops.size[loop] - 1, steps.map(Math.abs), 0);
    const isSafe = Math.max(denominator, reach) <= Number.MAX_SAFE_INTEGER;
    const units = steps.map((_, depth) => steps.map((_step, k) => Number(k === depth)));
    for (let turn = 0; turn < loops.size[loop]; turn++) {
      if (isSafe) setSafeRatio(ratio, 0, first + loops.displacement(loop, turn, steps, 0), denominator);
      else {
        const counters = units.map((unit) => BigInt(loops.displacement(loop, turn, unit, 0)));
        setRatio(
          ratio,
          0,
          counters.reduce((sum, counter, k) => sum + counter * exact[2 + k], exact[1]),
          exact[0],
        );
      }
      this.set(place + turn, ratio, 0);
    }
  }

  private set(place: number, ratios: Float64Array, at: number): void {
    const { w, balls } = this;
    w[2 * place] = ratios[at];
    w[2 * place + 1] = ratios[at + 1];
    for (let k = 0; balls && k < BALL; k++) balls[BALL * place + k] = ratios[at + 2 + k];
  }

  /** The interval and the ball both hold the constant. A ball that overflowed gives way to the interval. */
  private reconcile(node: number, { space }: BallSemantics): void {
    const { w, graph } = this;
    for (let place = this.places.of(node), end = place + graph.sizeOf(node); place < end; place++) {
      if (space.toInterval(0, BALL * place)) {
        if (graph.loopOf(node) > 0) meet(w, 2 * place, space.w, 0);
      } else {
        space.w.set(w.subarray(2 * place, 2 * place + 2));
        intervalToBall(space.balls, BALL * place, space.w, 0);
      }
    }
  }
}
