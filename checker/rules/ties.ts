// What the noise of a remainder stands for, so that a combination can bound it together with its arguments.
import * as I from "../arithmetic/interval.js";
import { type Interval, point } from "../arithmetic/interval.js";
import type { Curve } from "./curves.js";
import type { Deviation } from "./forms.js";
import type { Ranges } from "./ranges.js";

/** How a noise t depends on two deviations p and q. */
export interface Tie {
  readonly p: Deviation;
  readonly q: Deviation;
  /** The range of g·t − a·p − b·q. */
  span(g: number, a: number, b: number): Interval;
}

/** For the noise t with φ(x) − slope·x = centre + reach·t, where p is the deviation of x. */
export function curveTie(curve: Curve, p: Deviation, centre: number, reach: number): Tie {
  // g·t − a·p = w·φ(x) − (w·slope + a)·x − w·centre + a·cₓ, for w = g/reach
  const span = (g: number, a: number, b: number): Interval => {
    const [w, tilt] = [I.div(point(g), point(reach)), I.add(point(a), point(b))];
    return I.add(
      curve.span(w, I.add(I.scale(curve.slope, w), tilt)),
      I.sub(I.scale(p.centre, tilt), I.scale(centre, w)),
    );
  };
  return { p, q: p, span };
}

/** For the noise (p/r)·(q/s), or 2·(p/r)² − 1 if both are one. It takes the ranges as they are when it is asked. */
export function productTie(
  ranges: Ranges,
  x: number,
  p: Deviation,
  y: number,
  q: Deviation,
  r: number,
  s: number,
): Tie {
  const span = (g: number, a: number, b: number): Interval => {
    if (!(r > 0 && s > 0)) return I.WHOLE;
    const w = I.div(I.div(point(g), point(r)), point(s));
    const [u, v] = [I.sub(ranges.of[x], point(p.centre)), I.sub(ranges.of[y], point(q.centre))];
    if (x === y) return I.sub(quadratic(I.scale(2, w), I.neg(I.add(point(a), point(b))), u), point(g));
    // It is linear in p, and so greatest and least at p's ends.
    const at = (end: number): Interval =>
      I.sub(I.mul(I.sub(I.scale(end, w), point(b)), v), I.scale(end, point(a)));
    return I.hull(at(u.lo), at(u.hi));
  };
  return { p, q, span };
}

/** The range of a·x² + b·x is that at the ends, and at the vertex if that may lie between them. */
function quadratic(a: Interval, b: Interval, x: Interval): Interval {
  const at = (end: number): Interval => I.scale(end, I.add(I.scale(end, a), b));
  const ends = I.hull(at(x.lo), at(x.hi));
  if (!I.avoidsZero(a)) return I.add(I.mul(a, I.power(x, 2)), I.mul(b, x));
  const vertex = I.div(I.scale(-0.5, b), a, x);
  return I.isEmpty(vertex) ? ends : I.hull(ends, I.mul(I.scale(0.5, b), vertex));
}
