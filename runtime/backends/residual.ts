import { ETA } from "../arithmetic/constants.js";
import { add, div } from "../arithmetic/intervals.js";
import {
  addProduct,
  BALL,
  ballToInterval,
  copyBall,
  intervalToBall,
  setBall,
  setTail,
} from "../arithmetic/ball.js";
import type { Tape } from "./tape.js";

const LARGEST_MULTIPLIED_POWER = 1024;

/** Runs a tape at a point, in ball arithmetic. Elementary functions are enclosed to the working precision. */
export class TightEvaluator {
  private readonly b: Float64Array;
  private readonly w = new Float64Array(6);
  /** Two scratch balls. */
  private readonly spare: number;
  private readonly other: number;

  constructor(private readonly tape: Tape) {
    const { variables, leaves, inputs, tails, operation } = tape;
    this.spare = BALL * (leaves + operation.length);
    this.other = this.spare + BALL;
    this.b = new Float64Array(this.other + BALL);
    tails.forEach((tail, i) => {
      const out = BALL * (variables + i);
      this.w.set(inputs.subarray(2 * i, 2 * i + 2));
      if (tail) setBall(this.b, out, inputs[2 * i], tail, tail * Number.EPSILON + ETA);
      else intervalToBall(this.b, out, this.w, 0);
    });
  }

  /**
   * Narrows the packed enclosures in `out` to the values of the root nodes. True only if every
   * operation up to the last root is surely defined.
   */
  narrow(point: Float64Array, roots: Int32Array, last: number, out: Float64Array): boolean {
    const { b, w, tape } = this;
    for (let i = 0; i < tape.variables; i++) setBall(b, BALL * i, point[i], 0, 0);
    let defined = true;
    for (let k = 0; k <= last - tape.leaves; k++) defined = this.run(k) && defined;
    for (let i = 0; i < roots.length; i++) {
      const bounded = this.toInterval(0, BALL * roots[i]);
      defined &&= bounded;
      if (w[0] > out[2 * i]) out[2 * i] = w[0];
      if (w[1] < out[2 * i + 1]) out[2 * i + 1] = w[1];
    }
    return defined;
  }

  /** A ball that overflowed, or is undefined, stands for the whole line. */
  private toInterval(out: number, x: number): boolean {
    const { b, w } = this;
    ballToInterval(w, out, b, x);
    if (Number.isFinite(b[x] + b[x + 1] + b[x + 2])) return true;
    w[out] = -Infinity;
    w[out + 1] = Infinity;
    return false;
  }

  private run(k: number): boolean {
    const { b, tape } = this;
    const { operands, start } = tape;
    const name = tape.names[tape.operation[k]];
    const out = BALL * (tape.leaves + k);
    const x = BALL * operands[start[k]];
    const y = BALL * operands[start[k + 1] - 1];
    setBall(b, out, 0, 0, 0);
    if (name === "sum") {
      for (let i = start[k]; i < start[k + 1]; i += 2)
        addProduct(b, out, BALL * operands[i], BALL * operands[i + 1]);
    } else if (name === "mul" || name === "sqr") {
      addProduct(b, out, x, y);
    } else if (name === "pown" && b[y] > 0 && b[y] <= LARGEST_MULTIPLIED_POWER) {
      this.power(out, x, b[y]);
    } else {
      return this.enclose(k, out, x, y);
    }
    return true;
  }

  private power(out: number, x: number, exponent: number): void {
    const { b, spare } = this;
    copyBall(b, out, x);
    for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
      this.multiplyInPlace(out, spare);
      if ((exponent >> bit) & 1) this.multiplyInPlace(out, x);
    }
  }

  /** The old value is left in `spare`, so that can be the factor. */
  private multiplyInPlace(out: number, factor: number): void {
    copyBall(this.b, this.spare, out);
    setBall(this.b, out, 0, 0, 0);
    addProduct(this.b, out, this.spare, factor);
  }

  /** Takes the interval enclosure, and refines it where the operation allows. */
  private enclose(k: number, out: number, x: number, y: number): boolean {
    const { b, w, tape } = this;
    const name = tape.names[tape.operation[k]];
    this.toInterval(2, x);
    this.toInterval(4, y);
    const defined = tape.functions[tape.operation[k]]!(w, 0, 2, name === "pown" ? b[y] : 4);
    if (name === "div" && defined) this.correct(out, x, y, b[x] / b[y], false);
    else if (name === "sqrt" && w[2] > 0) this.correct(out, x, y, Math.sqrt(b[x]), true);
    else if ((name === "min" || name === "max") && (w[3] <= w[4] || w[5] <= w[2])) {
      copyBall(b, out, w[3] <= w[4] === (name === "min") ? x : y);
    } else if (name === "abs" && (w[2] >= 0 || w[3] <= 0)) {
      const sign = w[2] >= 0 ? 1 : -1;
      setBall(b, out, sign * b[x], sign * b[x + 1], b[x + 2]);
    } else intervalToBall(b, out, w, 0);
    return defined;
  }

  /** For any guess q: x/y = q + (x − q·y)/y, and √x = q + (x − q²)/(q + √x). The intervals of √x and y are at 0 and 4. */
  private correct(out: number, x: number, y: number, guess: number, isRoot: boolean): void {
    const { b, w, spare, other } = this;
    setBall(b, out, guess, 0, 0);
    setBall(b, other, -guess, 0, 0);
    copyBall(b, spare, x);
    addProduct(b, spare, other, isRoot ? out : y);
    if (isRoot) {
      w[4] = w[5] = guess;
      add(w, 4, 4, 0);
    }
    this.toInterval(2, spare);
    if (w[2] === 0 && w[3] === 0) return;
    div(w, 0, 2, 4);
    setTail(b, out, w, 0);
  }
}
