import { ETA } from "../arithmetic/constants.js";
import { addProduct, BALL, intervalToBall, setBall } from "../arithmetic/ball.js";
import { BallSpace } from "../operations/ball-space.js";
import type { Operation } from "../operations/operation.js";
import type { Tape } from "./tape.js";
import { walkTape, type Semantics } from "./walk.js";

/** Runs a tape at a point, in ball arithmetic. Elementary functions are enclosed to the working precision. */
export class TightEvaluator implements Semantics {
  private readonly space: BallSpace;

  constructor(private readonly tape: Tape) {
    const { variables, leaves, inputs, tails, codes } = tape;
    const { balls, w } = (this.space = new BallSpace(leaves + codes.length));
    tails.forEach((tail, i) => {
      const out = BALL * (variables + i);
      w.set(inputs.subarray(2 * i, 2 * i + 2));
      if (tail) setBall(balls, out, inputs[2 * i], tail, tail * Number.EPSILON + ETA);
      else intervalToBall(balls, out, w, 0);
    });
  }

  /**
   * Narrows the packed enclosures in `out` to the values of the root nodes. True only if every
   * operation up to the last root is surely defined.
   */
  narrow(point: Float64Array, roots: Int32Array, last: number, out: Float64Array): boolean {
    const { space, tape } = this;
    const { balls, w } = space;
    for (let i = 0; i < tape.variables; i++) setBall(balls, BALL * i, point[i], 0, 0);
    let defined = walkTape(tape, this, tape.leaves, last);
    for (let i = 0; i < roots.length; i++) {
      const bounded = space.toInterval(0, BALL * roots[i]);
      defined &&= bounded;
      if (w[0] > out[2 * i]) out[2 * i] = w[0];
      if (w[1] < out[2 * i + 1]) out[2 * i + 1] = w[1];
    }
    return defined;
  }

  sum(node: number, operands: Int32Array, from: number, to: number): boolean {
    const { balls } = this.space;
    setBall(balls, BALL * node, 0, 0, 0);
    for (let i = from; i < to; i += 2)
      addProduct(balls, BALL * node, BALL * operands[i], BALL * operands[i + 1]);
    return true;
  }

  apply(node: number, operation: Operation, a: number, b: number, c: number): boolean {
    const { space } = this;
    if (operation.encloseBall?.(space, BALL * node, BALL * a, BALL * b)) return true;
    space.toInterval(2, BALL * a);
    if (operation.arity > 1) space.toInterval(4, BALL * b);
    if (operation.arity > 2) space.toInterval(6, BALL * c);
    const defined = operation.enclose(space.w, 0, 2, 4, 6);
    intervalToBall(space.balls, BALL * node, space.w, 0);
    return defined;
  }
}
