import { BALL, setBall } from "../arithmetic/ball.js";
import type { PackedBox, Point } from "../types.js";
import { BallSemantics, type BallRules } from "./semantics.js";
import type { RowsTape } from "./tape.js";
import { walkTape } from "./walk.js";

/** Evaluates some nodes of a tape at a point, in ball arithmetic. */
export class TightEvaluator {
  private readonly semantics: BallSemantics;
  private readonly lastRoot: number;

  constructor(
    private readonly tape: RowsTape,
    private readonly roots: Int32Array,
  ) {
    this.semantics = new BallSemantics(tape.leaves + tape.codes.length);
    this.semantics.space.balls.set(tape.balls, BALL * tape.variables);
    this.lastRoot = roots.reduce((last, root) => Math.max(last, root), 0);
  }

  /** Narrows the enclosures in `out` to the roots' values. True only if every step up to the last root is surely defined. */
  narrow(point: Point, out: PackedBox, rules?: BallRules): boolean {
    const { semantics, tape, roots } = this;
    const { space } = semantics;
    const { balls, w } = space;
    semantics.rules = rules;
    for (let i = 0; i < tape.variables; i++) setBall(balls, BALL * i, point[i], 0, 0);
    let defined = walkTape(tape, semantics, tape.leaves, this.lastRoot);
    for (let i = 0; i < roots.length; i++) {
      const bounded = space.toInterval(0, BALL * roots[i]);
      defined &&= bounded;
      if (w[0] > out[2 * i]) out[2 * i] = w[0];
      if (w[1] < out[2 * i + 1]) out[2 * i + 1] = w[1];
    }
    return defined;
  }
}
