// The arithmetic on tuples, for use by hand. Unlike the packed operations it checks its input, and allocates.
import { InputError } from "../input-error.js";
import type { Interval, IntervalLike } from "../types.js";
import * as arithmetic from "../arithmetic/intervals.js";
import { distanceUp, magnitude, midpoint, mignitude, widthUp } from "../arithmetic/measures.js";
import { toInterval, unpackAt } from "../arithmetic/packed.js";
import {
  addDown,
  addUp,
  divDown,
  divUp,
  mulDown,
  mulUp,
  sqrtDown,
  sqrtUp,
  subDown,
  subUp,
} from "../arithmetic/rounding.js";
import { join, meet, negate } from "../arithmetic/slots.js";
import * as list from "./list.js";
import { listedOperations } from "./lookup.js";
import type { UnaryOperation } from "./operation.js";
import { PI_DOWN, PI_UP } from "./shared/constants.js";

/** null is the empty set. */
type Operand = IntervalLike | null;
type Result = Interval | null;
type Step = (w: Float64Array, out: number, a: number, b: number) => unknown;
type Directed = (a: number, b: number) => number;

/** Packs the operands at 0 and 2, and leaves room for two results from 4 on. */
function read(name: string, ...operands: Operand[]): Float64Array {
  const w = new Float64Array(8).fill(NaN);
  operands.forEach((operand, i) => {
    if (operand !== null) w.set(toInterval(operand, `interval.${name}, argument ${i + 1}`), 2 * i);
  });
  return w;
}

function apply(name: string, operation: Step, ...operands: Operand[]): Result {
  const w = read(name, ...operands);
  operation(w, 4, 0, 2);
  return unpackAt(w, 4);
}

/** Where an operation is continuous its extremes lie at corners, and rounding those with care gives the narrowest result. */
function tight(operation: Step, roundDown: Directed, roundUp: Directed): Step {
  return (w, out, a, b) => {
    if (!operation(w, out, a, b)) return;
    // A corner such as ∞ − ∞ has no value, and its neighbours bound what is near it.
    const corners = (round: Directed): number[] =>
      [0, 1, 2, 3].map((i) => round(w[a + (i & 1)], w[b + (i >> 1)])).filter((value) => !Number.isNaN(value));
    w[out] = Math.max(w[out], Math.min(...corners(roundDown)));
    w[out + 1] = Math.min(w[out + 1], Math.max(...corners(roundUp)));
  };
}

function measure(name: string, of: (lower: number, upper: number) => number, a: Operand): number {
  const w = read(name, a);
  return of(w[0], w[1]);
}

type UnaryName<Key> = Key extends keyof typeof list & `$$${infer Name}`
  ? (typeof list)[Key] extends UnaryOperation
    ? Name
    : never
  : never;
type UnaryFunctions = Record<UnaryName<keyof typeof list>, (a: Operand) => Result>;

function unaryFunctions(): UnaryFunctions {
  const entries = listedOperations
    .filter(({ quotients }) => quotients)
    .map(({ name, enclose }) => [name, (a: Operand) => apply(name, enclose, a)]);
  return Object.fromEntries(entries);
}

/**
 * Interval arithmetic with outward rounding. An operand is a number, `[lower, upper]`, or null for the empty set.
 * A result encloses the function over the points where it is defined, and is null if there are none.
 */
export const interval = {
  ...unaryFunctions(),

  /** An enclosure of π. */
  pi: (): Interval => [PI_DOWN, PI_UP],

  add: (a: Operand, b: Operand): Result => apply("add", tight(arithmetic.add, addDown, addUp), a, b),
  sub: (a: Operand, b: Operand): Result => apply("sub", tight(arithmetic.sub, subDown, subUp), a, b),
  mul: (a: Operand, b: Operand): Result => apply("mul", tight(arithmetic.mul, mulDown, mulUp), a, b),
  div: (a: Operand, b: Operand): Result => apply("div", tight(arithmetic.div, divDown, divUp), a, b),
  neg: (a: Operand): Result => apply("neg", (w, out) => negate(w, out, w, 0), a),
  abs: (a: Operand): Result => apply("abs", arithmetic.abs, a),
  min: (a: Operand, b: Operand): Result => apply("min", arithmetic.min, a, b),
  max: (a: Operand, b: Operand): Result => apply("max", arithmetic.max, a, b),

  sqr(a: Operand): Result {
    const size = apply("sqr", arithmetic.abs, a);
    return size && [mulDown(size[0], size[0]), mulUp(size[1], size[1])];
  },

  sqrt(a: Operand): Result {
    const [lower, upper] = read("sqrt", a);
    return upper >= 0 ? [sqrtDown(Math.max(lower, 0)), sqrtUp(upper + 0)] : null;
  },

  /** aⁿ for an integer n and any base. */
  pown(a: Operand, n: number): Result {
    if (!Number.isSafeInteger(n))
      throw new InputError(`interval.pown, argument 2: expected an integer, but got ${String(n)}`);
    return apply("pown", list.$$pown.enclose, a, n);
  },

  /** The real power: defined for a > 0, and for a = 0 with b > 0. */
  pow: (a: Operand, b: Operand): Result => apply("pow", list.$$pow.enclose, a, b),
  atan2: (y: Operand, x: Operand): Result => apply("atan2", list.$$atan2.enclose, y, x),
  hypot: (a: Operand, b: Operand): Result => apply("hypot", list.$$hypot.enclose, a, b),

  /** Extended division: the pieces of {x : b·x = a}, none, one or two, in rising order. */
  divideToPair(a: Operand, b: Operand): Interval[] {
    const w = read("divideToPair", a, b);
    arithmetic.divideToPair(w, 4, 0, 2);
    return [unpackAt(w, 4), unpackAt(w, 6)].filter((piece) => piece !== null);
  },

  intersect(a: Operand, b: Operand): Result {
    const w = read("intersect", a, b);
    meet(w, 0, w, 2);
    return unpackAt(w, 0);
  },

  hull(a: Operand, b: Operand): Result {
    const w = read("hull", a, b);
    join(w, 0, w, 2);
    return unpackAt(w, 0);
  },

  /** Whether b is a subset of a. */
  contains(a: Operand, b: Operand): boolean {
    const w = read("contains", a, b);
    return b === null || (w[0] <= w[2] && w[3] <= w[1]);
  },

  /** Finite and inside, also for an unbounded interval. Like each measure, it is NaN for the empty set. */
  midpoint: (a: Operand): number => measure("midpoint", midpoint, a),
  /** Rounded up. */
  width: (a: Operand): number => measure("width", widthUp, a),
  magnitude: (a: Operand): number => measure("magnitude", magnitude, a),
  mignitude: (a: Operand): number => measure("mignitude", mignitude, a),

  /** The Hausdorff distance, rounded up. */
  distance(a: Operand, b: Operand): number {
    const w = read("distance", a, b);
    return distanceUp(w[0], w[1], w[2], w[3]);
  },
};
