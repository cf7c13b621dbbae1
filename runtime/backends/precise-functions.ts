// Elementary functions in twice the working precision. They take some twenty times as long as the ordinary ones, so only
// a proof that needs them asks for them. Every step is ball arithmetic, which carries its own error.
import { addProduct, BALL, copyBall, setBall } from "../arithmetic/ball.js";
import { powerOfTwo } from "../arithmetic/powers-of-two.js";
import { encloseArctangent } from "../operations/atan.js";
import { div } from "../operations/div.js";
import { encloseLogarithm } from "../operations/log.js";
import { BallSpace } from "../operations/shared/ball-space.js";
import { PI_DOWN } from "../operations/shared/constants.js";
import { nearly } from "../operations/shared/nearly.js";
import type { BallRules } from "./semantics.js";

/** A series leaves 1/n! for n ≥ TERMS, under 10⁻³², to its remainder. */
const TERMS = 30;

// The places of the balls. Each level of functions has its own, so that none overwrites its caller's.
const ONE = 0;
const HALF_PI = BALL;
const LN_2 = 2 * BALL;
const NUMBER = 3 * BALL;
const SUM = 4 * BALL;
const REDUCED = 5 * BALL;
const SQUARE = 6 * BALL;
const SERIES = 7 * BALL;
const FIRST = 8 * BALL;
const SECOND = 9 * BALL;
const THIRD = 10 * BALL;
const FOURTH = 11 * BALL;
const A = 12 * BALL;
const B = 13 * BALL;
const RESULT = 14 * BALL;
/** 1/n! for n from 0 on. */
const INVERSES = 15 * BALL;

/** Each method writes `out`, which is none of its arguments, or returns false. It is true only where the function is defined. */
class PreciseFunctions extends BallSpace {
  constructor() {
    super(INVERSES / BALL + TERMS + 2);
    const { balls } = this;
    setBall(balls, ONE, 1, 0, 0);
    setBall(balls, HALF_PI, PI_DOWN / 2, 6.123233995736766e-17, 2e-33);
    setBall(balls, LN_2, 0.6931471805599453, 2.3190468138462996e-17, 1e-33);
    copyBall(balls, INVERSES, ONE);
    for (let n = 1; n <= TERMS + 1; n++)
      this.divide(INVERSES + BALL * n, INVERSES + BALL * (n - 1), this.number(n));
  }

  apply(name: string): boolean {
    switch (name) {
      case "sin":
        return this.wave(RESULT, A, 0);
      case "cos":
        return this.wave(RESULT, A, 1);
      case "tan":
        return this.wave(FIRST, A, 0) && this.wave(SECOND, A, 1) && this.divide(RESULT, FIRST, SECOND);
      case "atan":
        return this.atan(RESULT, A);
      case "exp":
        return this.exp(RESULT, A);
      case "log":
        return this.log(RESULT, A);
      case "pow":
        return this.log(THIRD, A) && this.multiply(FOURTH, THIRD, B) && this.exp(RESULT, FOURTH);
      case "sinh":
        return this.hyperbolic(RESULT, A, -1);
      case "cosh":
        return this.hyperbolic(RESULT, A, 1);
      case "tanh":
        return (
          this.hyperbolic(THIRD, A, -1) && this.hyperbolic(FOURTH, A, 1) && this.divide(RESULT, THIRD, FOURTH)
        );
      default:
        return false;
    }
  }

  /** sin(x + phase·π/2). */
  private wave(out: number, x: number, phase: number): boolean {
    const k = this.reduce(x, HALF_PI);
    if (Number.isNaN(k)) return false;
    const quadrant = (k & 3) + phase;
    this.multiply(SERIES, REDUCED, REDUCED);
    this.multiply(SQUARE, SERIES, this.number(-1));
    this.series(SERIES, SQUARE, 1 - (quadrant & 1), 2);
    this.multiply(SUM, SERIES, quadrant & 1 ? ONE : REDUCED);
    return this.multiply(out, SUM, this.number(quadrant & 2 ? -1 : 1));
  }

  private exp(out: number, x: number): boolean {
    const k = this.reduce(x, LN_2);
    if (!(Math.abs(k) < 900)) return false;
    this.series(SERIES, REDUCED, 0, 1);
    return this.multiply(out, SERIES, this.number(powerOfTwo(k)));
  }

  /** (eˣ + sign·e⁻ˣ)/2. */
  private hyperbolic(out: number, x: number, sign: number): boolean {
    if (!this.exp(FIRST, x) || !this.divide(SECOND, ONE, FIRST)) return false;
    addProduct(this.balls, FIRST, SECOND, this.number(sign));
    return this.multiply(out, FIRST, this.number(0.5));
  }

  /** For any y, log x = y + log(1 + d) with d = x·e⁻ʸ − 1. */
  private log(out: number, x: number): boolean {
    const y = nearly(encloseLogarithm, this.balls[x]);
    setBall(this.balls, FIRST, -y, 0, 0);
    if (!this.exp(SECOND, FIRST)) return false;
    setBall(this.balls, FIRST, -1, 0, 0);
    addProduct(this.balls, FIRST, x, SECOND);
    return this.nearlyAdd(out, y, FIRST);
  }

  /** For |y| ≤ 1.57, atan x = y + atan d with d = (x·cos y − sin y)/(cos y + x·sin y), if that divisor is positive. */
  private atan(out: number, x: number): boolean {
    const { balls, w } = this;
    const y = nearly(encloseArctangent, balls[x]);
    setBall(balls, FIRST, y, 0, 0);
    if (!(Math.abs(y) <= 1.57) || !this.wave(THIRD, FIRST, 0) || !this.wave(FOURTH, FIRST, 1)) return false;
    this.multiply(SECOND, x, FOURTH);
    addProduct(balls, SECOND, THIRD, this.number(-1));
    addProduct(balls, FOURTH, x, THIRD);
    this.toInterval(0, FOURTH);
    return w[0] > 0 && this.divide(FIRST, SECOND, FOURTH) && this.nearlyAdd(out, y, FIRST);
  }

  /** y + d ± d², which holds y + log(1 + d) and y + atan d for |d| ≤ ½. */
  private nearlyAdd(out: number, y: number, d: number): boolean {
    const size = this.sizeOf(d);
    if (!(size <= 0.5)) return false;
    setBall(this.balls, out, y, 0, 0);
    addProduct(this.balls, out, d, ONE);
    setBall(this.balls, NUMBER, 0, 0, size);
    addProduct(this.balls, out, NUMBER, NUMBER);
    return true;
  }

  /** Leaves x − k·period in REDUCED, and returns the integer k; or NaN unless that is at most 1 in size. */
  private reduce(x: number, period: number): number {
    const k = Math.round(this.balls[x] / this.balls[period]);
    copyBall(this.balls, REDUCED, x);
    addProduct(this.balls, REDUCED, period, this.number(-k));
    return this.sizeOf(REDUCED) <= 1 ? k : NaN;
  }

  /** Σ zʲ/(first + stride·j)! by Horner's rule, for |z| ≤ 1. The terms from 1/n! on are at most 2/n! together. */
  private series(out: number, z: number, first: number, stride: number): void {
    const { balls } = this;
    setBall(balls, out, 0, 0, 2 * this.sizeOf(INVERSES + BALL * (TERMS + first)));
    for (let n = TERMS + first - stride; n >= 0; n -= stride) {
      copyBall(balls, SUM, INVERSES + BALL * n);
      addProduct(balls, SUM, out, z);
      copyBall(balls, out, SUM);
    }
  }

  private divide(out: number, x: number, y: number): boolean {
    return div.encloseBall!(this, out, x, y);
  }

  /** An upper bound, which is ∞ for a ball that has overflowed. */
  private sizeOf(x: number): number {
    this.toInterval(0, x);
    return Math.max(-this.w[0], this.w[1]);
  }

  private number(value: number): number {
    setBall(this.balls, NUMBER, value, 0, 0);
    return NUMBER;
  }
}

let functions: PreciseFunctions | undefined;

export const preciseFunctions: BallRules = ({ name, arity }, balls, out, a, b) => {
  const own = (functions ??= new PreciseFunctions()).balls;
  setBall(own, A, balls[a], balls[a + 1], balls[a + 2]);
  if (arity > 1) setBall(own, B, balls[b], balls[b + 1], balls[b + 2]);
  if (!functions.apply(name) || !functions.toInterval(0, RESULT)) return false;
  setBall(balls, out, own[RESULT], own[RESULT + 1], own[RESULT + 2]);
  return true;
};
