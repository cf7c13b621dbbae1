// What the value of an operation tells of its arguments. Each result holds all arguments that can give such a value.
import * as I from "../arithmetic/interval.js";
import { between, type Interval } from "../arithmetic/interval.js";
import type { Node } from "../model/graph.js";
import { cos, enclose, functionOf, guess, log, sin } from "./functions.js";

/** A guess aims this share beyond the value, so that it survives its test. */
const MARGIN = 1e-12;
const MOST_NEWTON_DEGREE = 16;

/** The members of x whose product with a member of `other` may lie in y. */
function asFactor(x: Interval, other: Interval, y: Interval): Interval {
  return I.avoidsZero(other) || I.avoidsZero(y) ? I.div(y, other, x) : x;
}

const lengthOf = (a: Interval, b: Interval): Interval => I.sqrt(I.add(I.power(a, 2), I.power(b, 2)));

/** The members of x whose size lies in `sizes`. */
function withSize(x: Interval, sizes: Interval): Interval {
  const [below, above] = [I.meet(x, I.neg(sizes)), I.meet(x, sizes)];
  return I.isEmpty(below) ? above : I.isEmpty(above) ? below : I.hull(below, above);
}

/** About the n-th root of v, the same on every engine. Newton's method, from above, is far quicker than the series. */
function guessRoot(v: number, n: number): number {
  if (!(v > 1e-12 && v < 1e12 && Number.isInteger(n) && n > 1 && n <= MOST_NEWTON_DEGREE))
    return v > 0 ? guess("exp", guess("log", v) / n) : NaN;
  // Square roots are exact to the last bit everywhere. The root lies between those of the neighbouring powers of two.
  let root = v;
  for (let degree = 2; v < 1 ? degree < 2 * n : degree <= n; degree *= 2) root = Math.sqrt(root);
  for (;;) {
    let power = 1;
    for (let k = 1; k < n; k++) power *= root;
    const next = root + (v / power - root) / n;
    if (!(next < root)) return root;
    root = next;
  }
}

/** Guesses where the function enters y from each end of x, and drops the part before that if its range does miss y. */
function trim(
  node: Node,
  x: Interval,
  b: Interval,
  y: Interval,
  preimages: (y: number) => number[],
  period = 0,
): Interval {
  // Across a pole the range of tan is the whole line, but sin x = y·cos x still tells.
  const misses = (part: Interval): boolean =>
    I.areApart(enclose(node, part, b), y) ||
    (node.op === "tan" && I.areApart(sin(part), I.mul(y, cos(part))));
  if (node.op === "tan" && misses(x)) return I.EMPTY;
  const beyond = (end: number, way: number): number =>
    end + way * (MARGIN * (Math.abs(end) + period) + 1e-300);
  const guesses = [...preimages(beyond(y.lo, -1)), ...preimages(beyond(y.hi, 1))];
  const next = (from: number, way: number): number => {
    const ahead = guesses.map(
      (z) => way * (period ? z + way * period * Math.ceil((way * (from - z)) / period) : z),
    );
    return way * Math.min(...ahead.filter((z) => z > way * from));
  };
  const [lo, hi] = [next(x.lo, 1), next(x.hi, -1)];
  return between(
    lo <= x.hi && misses(between(x.lo, lo)) ? lo : x.lo,
    hi >= x.lo && misses(between(hi, x.hi)) ? hi : x.hi,
  );
}

/** The first argument a, of an operation as in `enclose`. */
export function firstArgument(node: Node, a: Interval, b: Interval, y: Interval): Interval {
  const n = node.index;
  switch (node.op) {
    case "mul":
      return asFactor(a, b, y);
    case "div":
      return I.mul(y, b);
    case "min":
      return between(y.lo, b.lo > y.hi ? y.hi : Infinity);
    case "abs":
      return withSize(a, I.meet(y, I.NON_NEGATIVE));
    case "sqrt":
      return I.power(y, 2);
    case "atan2":
      return I.mul(lengthOf(a, b), sin(y));
    case "floor":
      return between(Math.ceil(y.lo), I.addUp(Math.floor(y.hi), 1));
    case "power":
      if (n === 2) return withSize(a, I.sqrt(y));
      if (y.lo === 0 && y.hi === 0) return y;
      return trim(node, a, b, y, (v) =>
        (n % 2 ? [Math.sign(v)] : [1, -1]).map((s) => s * guessRoot(n % 2 ? Math.abs(v) : v, n)),
      );
    case "pow":
      if (a.hi < 0) return I.EMPTY;
      if (y.hi === 0) return I.ZERO;
      return trim(node, I.meet(a, I.NON_NEGATIVE), b, y, (v) => [guessRoot(v, b.lo), guessRoot(v, b.hi)]);
  }
  const { closure = I.WHOLE, preimages, period } = functionOf(node) ?? {};
  const x = I.meet(a, closure);
  return preimages && !I.isEmpty(x) ? trim(node, x, b, y, preimages, period) : x;
}

export function secondArgument(node: Node, a: Interval, b: Interval, y: Interval): Interval {
  if (node.op === "div") return asFactor(b, y, a);
  if (node.op === "atan2") return I.mul(lengthOf(a, b), cos(y));
  if (node.op === "mul" || node.op === "min") return firstArgument(node, b, a, y);
  if (node.op !== "pow" || !(a.lo > 0 && y.hi > 0)) return b;
  // ln y = b·ln a
  return asFactor(b, log(a), log(I.meet(y, I.NON_NEGATIVE)));
}
