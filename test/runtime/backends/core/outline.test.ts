// An outline holds the graph of its function, and its parabola is as near as it says.
import { expect, it } from "vitest";
import { UNIT } from "../../../../runtime/arithmetic/constants.js";
import { numberOf } from "../../../../runtime/backends/core/host.js";
import * as kinds from "../../../../runtime/backends/core/kinds.js";
import { Outline } from "../../../../runtime/backends/core/rules/outline.js";
import { interval } from "../../../../runtime/backends/core/rules/pairs.js";
import { operationNamed } from "../../../../runtime/operations/lookup.js";
import { Draw } from "../../../oracle/doubles.js";
import {
  apply,
  doublesAbout,
  exceeds,
  forgetReals,
  type Real,
  sumOfProducts,
} from "../../../oracle/reals.js";

const ROUNDS = Number(process.env.EQNC_ROUNDS ?? 1);

type Knots = [lower: number, centre: number, upper: number];

interface Curve {
  readonly name: string;
  /** The second argument. */
  readonly held?: number;
  trace(outline: Outline, knots: Knots): boolean;
}

const bent = (name: string, kind: number, held?: number): Curve => ({
  name,
  held,
  trace: (outline, knots) => outline.traceBent(kind, held ?? 0, ...knots),
});

const bySlopes = (name: string, held?: number): Curve => ({
  name,
  held,
  trace(outline, knots) {
    const fixed = interval(held ?? 0, held ?? 0);
    return outline.traceBySlopes(numberOf(operationNamed(name)!), kinds.FIRST_QUOTIENTS, fixed, ...knots);
  },
});

const CURVES: Curve[] = [
  bent("exp", kinds.EXPONENTIAL),
  bent("log", kinds.LOGARITHM),
  ...[3, 4, 5, 15, 16].map((n) => bent("pown", kinds.POWER, n)),
  { name: "sin", trace: (outline, knots) => outline.traceWave(kinds.SINE, ...knots) },
  { name: "cos", trace: (outline, knots) => outline.traceWave(kinds.COSINE, ...knots) },
  bySlopes("atan"),
  bySlopes("pown", -3),
];

function drawKnots(draw: Draw): Knots {
  const tiny = draw.unit() * 10 ** draw.integer(-323, -15);
  const centre = draw.pick([draw.double(), 4 * draw.unit() - 2, tiny, -740 + 40 * draw.unit()]);
  const reach = draw.pick([1, Math.abs(centre)]) * draw.pick([2.4 * draw.unit(), 2 ** -draw.integer(0, 53)]);
  return [centre - reach, centre, centre + reach * draw.pick([1, 1, 0, 0.51, 2 * draw.unit()])];
}

/** Whether the point is beyond all corners, as seen along a line of this slope. */
function isOutside({ corners, count, error }: Outline, d: Real, height: Real, slope: number): boolean {
  const drift = 4 * UNIT * Math.abs(slope) * Math.max(-corners[0], corners[2 * count - 2]);
  const gaps = Array.from({ length: count }, (_, k) =>
    sumOfProducts([height], [-corners[2 * k + 1]], [-slope, apply("sub", d, corners[2 * k])]),
  );
  const sides = new Set(gaps.map((gap) => (exceeds(gap, error, drift) ? doublesAbout(gap)[1] > 0 : "near")));
  return sides.size === 1 && !sides.has("near");
}

const TITLED = CURVES.map((curve) => [curve.held ? `x^${curve.held}` : curve.name, curve] as const);

it.each(TITLED)("the outline of %s holds its graph", (_, { name, held, trace }) => {
  const draw = new Draw(name.length + (held ?? 0));
  const outline = new Outline();
  let traced = 0;
  for (let trial = 0; trial < 120 * ROUNDS; trial++) {
    forgetReals();
    const knots = drawKnots(draw);
    if (!trace(outline, knots) || !(outline.error < 1e300)) continue;
    const { corners, count, base, parabolaSlope, parabolaBend, parabolaError } = outline;
    const edges = Array.from({ length: count - 1 }, (_, k) => corners.subarray(2 * k, 2 * k + 4));
    const slopes = [0, outline.slope, ...edges.map(([x, y, nextX, nextY]) => (nextY - y) / (nextX - x))];
    for (const x of [draw.pick(knots), draw.inside([knots[0], knots[2]])]) {
      if (name === "pown" && x === 0 && held! < 0) continue;
      const d = apply("sub", x, knots[1]);
      const height = apply("sub", held ? apply(name, x, held) : apply(name, x), base);
      const miss = sumOfProducts([height], [-parabolaSlope, d], [-parabolaBend, d, d]);
      const where = `at ${x} of ${knots}`;
      expect(exceeds(miss, parabolaError), where).toBe(false);
      const separating = slopes.filter((s) => Number.isFinite(s) && isOutside(outline, d, height, s));
      expect(separating, where).toEqual([]);
    }
    traced++;
  }
  expect(traced).toBeGreaterThan(30);
});
