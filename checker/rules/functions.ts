// What each operation does to intervals of doubles.
import * as I from "../arithmetic/interval.js";
import { between, type Interval, point } from "../arithmetic/interval.js";
import { elementary as precise, toDoubles } from "../arithmetic/precise.js";
import { Elementary } from "../arithmetic/series.js";
import type { Node, Unary } from "../model/graph.js";

export const PI: Interval = toDoubles(precise.known.pi);
const UNIT_RANGE = between(-1, 1);
/** Beyond this size, an exponential overflows or underflows, and a wave's phase is not followed. */
const [LARGEST_EXPONENT, LARGEST_PHASE] = [800, 1e12];

const series = new Elementary<Interval>(
  {
    ...I,
    grain: 1e-17,
    of: point,
    widen: (a, b) => I.add(a, between(-I.greatestSize(b), I.greatestSize(b))),
    size: I.greatestSize,
    rough: (a) => a.lo,
  },
  { pi: PI, ln2: toDoubles(precise.known.ln2) },
);

/** A function at a double. The same ends of intervals come up again and again, so the last few thousand are kept. */
function atPoints(f: (x: Interval) => Interval): (x: number) => Interval {
  const kept = new Map<number, Interval>();
  return (x) => {
    if (kept.size > 4000) kept.clear();
    let value = kept.get(x);
    if (!value) kept.set(x, (value = f(point(x))));
    return value;
  };
}

/** The range of a rising function, whose values all lie in `image`. An end beyond ±`limit` is bounded by that. */
function rising(
  f: (x: Interval) => Interval,
  image: Interval,
  limit = Number.MAX_VALUE,
): (x: Interval) => Interval {
  const at = atPoints(f);
  return ({ lo, hi }) =>
    I.meet(
      image,
      between(
        lo < -limit ? -Infinity : at(Math.min(lo, limit)).lo,
        hi > limit ? Infinity : at(Math.max(hi, -limit)).hi,
      ),
    );
}

/** Whether x may hold a point (phase + k·period)·π with a whole k. */
function mayHit(x: Interval, phase: number, period: number): boolean {
  const k = I.scale(1 / period, I.sub(I.div(x, PI), point(phase)));
  return !(Math.ceil(k.lo) > k.hi);
}

/** The range of sin(x + quarters·π/2) is that at the ends, and at the crests and troughs between them. */
function wave(quarters: number): (x: Interval) => Interval {
  const at = atPoints((x) => series.wave(x, quarters));
  return (x) => {
    if (!(I.greatestSize(x) < LARGEST_PHASE && x.hi - x.lo < 7)) return UNIT_RANGE;
    const ends = I.meet(UNIT_RANGE, I.hull(at(x.lo), at(x.hi)));
    return between(
      mayHit(x, 1.5 - quarters / 2, 2) ? -1 : ends.lo,
      mayHit(x, 0.5 - quarters / 2, 2) ? 1 : ends.hi,
    );
  };
}

export const [sin, cos] = [wave(0), wave(1)];
const tanAt = (x: number): Interval => I.div(sin(point(x)), cos(point(x)));
export const exp = rising((x) => series.exp(x), I.NON_NEGATIVE, LARGEST_EXPONENT);
/** For x ≥ 0. */
export const log = rising((x) => (x.lo > 0 ? series.log(x) : between(-Infinity, -744)), I.WHOLE);
const atan = rising((x) => series.atan(x), I.scale(0.5, between(-PI.hi, PI.hi)));
const coshOfSize = rising((x) => series.cosh(x), between(1, Infinity), LARGEST_EXPONENT);

interface UnaryFunction {
  /** For arguments within the closure of the domain. */
  readonly range: (x: Interval) => Interval;
  /** That closure, if it is not the whole line. */
  readonly closure?: Interval;
  /** Whether it is defined and continuous on all of x, where the closure does not tell. */
  readonly isUnbrokenOn?: (x: Interval) => boolean;
  /** Guesses, up to a period, of the arguments that give a value. They need no trust. */
  readonly preimages?: (y: number) => number[];
  readonly period?: number;
}

const FUNCTIONS: Readonly<Record<Unary, UnaryFunction>> = {
  sqrt: { range: I.sqrt, closure: I.NON_NEGATIVE },
  cbrt: { range: rising((x) => (x.lo === 0 ? x : series.cbrt(x)), I.WHOLE), preimages: (y) => [y * y * y] },
  exp: { range: exp, preimages: (y) => [y > 0 ? guess("log", y) : NaN] },
  log: {
    range: (x) => (x.hi > 0 ? log(x) : I.EMPTY),
    closure: I.NON_NEGATIVE,
    isUnbrokenOn: (x) => x.lo > 0,
    preimages: (y) => [guess("exp", y)],
  },
  sin: { range: sin, preimages: (y) => [guess("asin", y), Math.PI - guess("asin", y)], period: 2 * Math.PI },
  cos: {
    range: cos,
    preimages: (y) => [Math.PI / 2 - guess("asin", y), guess("asin", y) - Math.PI / 2],
    period: 2 * Math.PI,
  },
  tan: {
    range: (x) => (mayHit(x, 0.5, 1) ? I.WHOLE : between(tanAt(x.lo).lo, tanAt(x.hi).hi)),
    isUnbrokenOn: (x) => !mayHit(x, 0.5, 1),
    preimages: (y) => [guess("atan", y)],
    period: Math.PI,
  },
  asin: {
    range: rising((x) => series.asin(x), I.WHOLE),
    closure: UNIT_RANGE,
    preimages: (y) => [guess("sin", y)],
  },
  atan: { range: atan, preimages: (y) => [guess("tan", y)] },
  sinh: {
    range: rising((x) => series.sinh(x), I.WHOLE, LARGEST_EXPONENT),
    preimages: (y) => [guess("asinh", y)],
  },
  cosh: {
    range: (x) => coshOfSize(I.abs(x)),
    preimages: (y) => [1, -1].map((sign) => sign * guess("asinh", Math.sqrt(y - 1) * Math.sqrt(y + 1))),
  },
  asinh: { range: rising((x) => series.asinh(x), I.WHOLE), preimages: (y) => [guess("sinh", y)] },
  erf: { range: rising((x) => series.erf(x), UNIT_RANGE, 26) },
  abs: { range: I.abs },
  floor: {
    range: (x) => between(Math.floor(x.lo), Math.floor(x.hi)),
    isUnbrokenOn: (x) => Math.floor(x.lo) === Math.floor(x.hi),
  },
  defined: { range: () => I.ZERO },
};

/**
 * About the value, or NaN. `Math`'s functions differ by an ulp between engines, and that can change how far propagation
 * gets. So guesses come from our own series, and a certificate holds everywhere or nowhere.
 */
export function guess(name: Unary, x: number): number {
  const { range, closure = I.WHOLE } = FUNCTIONS[name];
  if (!(x >= closure.lo && x <= closure.hi)) return NaN;
  const { lo, hi } = range(point(x));
  return lo / 2 + hi / 2;
}

export const functionOf = (node: Node): UnaryFunction | undefined => FUNCTIONS[node.op as Unary];

/** aᵇ is e^(b·ln a) for a > 0, and 0 for a = 0 < b. */
function realPower(a: Interval, b: Interval): Interval {
  if (a.hi > 0) return exp(I.mul(b, log(I.meet(a, I.NON_NEGATIVE))));
  return a.hi === 0 && b.hi > 0 ? I.ZERO : I.EMPTY;
}

function atan2(y: Interval, x: Interval): Interval {
  if (x.lo > 0) return atan(I.div(y, x));
  if (I.avoidsZero(y)) return I.sub(I.scale(y.lo > 0 ? 0.5 : -0.5, PI), atan(I.div(x, y)));
  if (x.hi < 0 && y.lo >= 0) return I.add(PI, atan(I.div(y, x)));
  return x.lo === 0 && x.hi === 0 && y.lo === 0 && y.hi === 0
    ? I.EMPTY
    : between(y.lo >= 0 ? 0 : -PI.hi, PI.hi);
}

/** Holds the values of an operation wherever it is defined. It is not for leaves, sums or `if`, and a and b are not empty. */
export function enclose(node: Node, a: Interval, b: Interval): Interval {
  switch (node.op) {
    case "mul":
      return I.mul(a, b);
    case "div":
      return I.div(a, b);
    case "power":
      return I.power(a, node.index);
    case "pow":
      return realPower(a, b);
    case "min":
      return between(Math.min(a.lo, b.lo), Math.min(a.hi, b.hi));
    case "atan2":
      return atan2(a, b);
  }
  const { range, closure } = functionOf(node)!;
  const x = closure ? I.meet(a, closure) : a;
  return I.isEmpty(x) ? I.EMPTY : range(x);
}

/** Whether such an operation is defined and continuous for all these arguments. */
export function isUnbroken(node: Node, a: Interval, b: Interval): boolean {
  if (node.op === "div") return I.avoidsZero(b);
  if (node.op === "pow") return a.lo > 0 || (a.lo === 0 && b.lo > 0);
  if (node.op === "atan2") return b.lo > 0 || I.avoidsZero(a) || (b.hi < 0 && a.lo >= 0);
  const { closure = I.WHOLE, isUnbrokenOn } = functionOf(node) ?? {};
  return I.isWithin(a, closure) && (isUnbrokenOn?.(a) ?? true);
}
