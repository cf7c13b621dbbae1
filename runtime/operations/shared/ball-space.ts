import { addProduct, BALL, ballToInterval, copyBall, setBall, setTail } from "../../arithmetic/ball.js";
import { div } from "../../arithmetic/intervals.js";
import { setWhole } from "../../arithmetic/slots.js";

/** Balls, with the scratch space that operations on them need. */
export class BallSpace {
  readonly balls: Float64Array;
  /** Scratch intervals. */
  readonly w = new Float64Array(8);
  /** Two scratch balls. */
  private readonly spare: number;
  private readonly other: number;

  constructor(count: number) {
    this.spare = BALL * count;
    this.other = this.spare + BALL;
    this.balls = new Float64Array(this.other + BALL);
  }

  /** Writes a ball to `w[out]`, and tells whether it is bounded. One that overflowed, or is undefined, is the whole line. */
  toInterval(out: number, x: number): boolean {
    const { balls, w } = this;
    ballToInterval(w, out, balls, x);
    if (Number.isFinite(balls[x] + balls[x + 1] + balls[x + 2])) return true;
    setWhole(w, out);
    return false;
  }

  /** `out` is neither factor. */
  multiply(out: number, x: number, y: number): true {
    setBall(this.balls, out, 0, 0, 0);
    addProduct(this.balls, out, x, y);
    return true;
  }

  /** For an exponent from 1 to 2³⁰. */
  power(out: number, x: number, exponent: number): true {
    const { balls, spare } = this;
    copyBall(balls, out, x);
    for (let bit = 30 - Math.clz32(exponent); bit >= 0; bit--) {
      copyBall(balls, spare, out);
      this.multiply(out, spare, spare);
      if (((exponent >> bit) & 1) === 0) continue;
      copyBall(balls, spare, out);
      this.multiply(out, spare, x);
    }
    return true;
  }

  /** Turns the double q in the ball `out` into q + (x − q·y)/d, for the interval d at `w[4]`. */
  correct(out: number, x: number, y: number): true {
    const { balls, w, spare, other } = this;
    setBall(balls, other, -balls[out], 0, 0);
    copyBall(balls, spare, x);
    addProduct(balls, spare, other, y);
    this.toInterval(2, spare);
    if (w[2] === 0 && w[3] === 0) return true;
    div(w, 0, 2, 4);
    setTail(balls, out, w, 0);
    return true;
  }

  /** Copies the lesser or the greater of two balls, if they do not overlap. */
  choose(out: number, x: number, y: number, lesser: boolean): boolean {
    const { w } = this;
    this.toInterval(2, x);
    this.toInterval(4, y);
    if (!(w[3] <= w[4] || w[5] <= w[2])) return false;
    copyBall(this.balls, out, w[3] <= w[4] === lesser ? x : y);
    return true;
  }
}
