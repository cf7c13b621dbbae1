import { midpoint } from "../../arithmetic/measures.js";
import { pointBox } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { Interval, PackedBox, Point } from "../../types.js";
import { realWidth } from "./ratios.js";
import { boundedPart, type Region } from "./region.js";

const FEWEST_POINTS = 16;
const MOST_POINTS = 400;
const CLIMBING_STEPS = 40;

/** The least and greatest values that each equation is proved to reach at the points visited. */
class Extremes {
  /** For each row, an upper bound of its minimum and then a lower bound of its maximum. */
  readonly bounds: Float64Array;
  /** Where each bound was found. */
  readonly places: Point[] = [];
  private readonly value: PackedBox;

  constructor(rows: number) {
    this.value = new Float64Array(2 * rows);
    this.bounds = this.value.map((_, k) => (k % 2 ? -Infinity : Infinity));
  }

  visit(system: System, point: Point): void {
    const { bounds, value, places } = this;
    if (!system.value(pointBox(point), value)) return;
    for (let k = 0; k < bounds.length; k++) {
      const reached = value[k ^ 1];
      if (k % 2 ? reached > bounds[k] : reached < bounds[k]) [bounds[k], places[k]] = [reached, point];
    }
  }
}

/**
 * Values that f surely reaches or passes in the box, from random points and corners and then by climbing from the
 * best of them. It takes about `work` interval operations.
 */
export function innerRange(system: System, region: Region, work: number): (Interval | null)[] {
  const { rows } = system.pattern;
  const box = boundedPart(region.box, region.centre);
  const members = parameterSamples(system);
  const points = work / members.length / (system.operations.value + system.operations.jacobian + box.length);
  const extremes = new Extremes(rows);
  const random = seededRandom();
  for (const member of members) {
    for (let count = 0; count < Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, points / 2)); count++) {
      const share = (): number => (count < 3 ? count / 2 : count % 2 ? random() : Math.round(random()));
      extremes.visit(
        member,
        region.centre.map((_, j) => between(box[2 * j], box[2 * j + 1], share())),
      );
    }
    const steps = Math.min(CLIMBING_STEPS, Math.floor(points / (4 * rows)));
    for (let k = 0; steps > 0 && k < 2 * rows; k++) climb(member, box, extremes, k, steps);
  }
  const { bounds } = extremes;
  return Array.from({ length: rows }, (_, i) =>
    bounds[2 * i] <= bounds[2 * i + 1] ? [bounds[2 * i] + 0, bounds[2 * i + 1] + 0] : null,
  );
}

/** Improves bound k by moving each unknown along the sign of the gradient, with a stride that halves at each turn. */
function climb(system: System, box: PackedBox, extremes: Extremes, k: number, steps: number): void {
  const { rowStart, column } = system.pattern;
  const gradient = new Float64Array(column.length);
  const strides = new Float64Array(system.pattern.columns);
  let point = extremes.places[k];
  for (let step = 0; point && step < steps; step++) {
    system.approximateJacobian(point, gradient);
    point = point.slice();
    for (let p = rowStart[k >> 1]; p < rowStart[(k >> 1) + 1]; p++) {
      const j = column[p];
      const [lower, upper] = [box[2 * j], box[2 * j + 1]];
      const direction = gradient[p] > 0 === (k % 2 === 1) ? 1 : -1;
      if (step === 0) strides[j] = direction * (upper / 4 - lower / 4);
      else if (direction * strides[j] < 0) strides[j] /= -2;
      point[j] = Math.max(lower, Math.min(upper, point[j] + strides[j]));
    }
    extremes.visit(system, point);
  }
}

/** Never outside the two ends, whatever the rounding. */
function between(a: number, b: number, share: number): number {
  return Math.max(Math.min(a, b), Math.min(Math.max(a, b), (1 - share) * a + share * b));
}

/** The system with its interval parameters at their lower ends, their middles and their upper ends. */
function parameterSamples(system: System): System[] {
  const { parameters } = system;
  const isWide = (k: number): boolean => realWidth([parameters[k & ~1], parameters[k | 1]]) > 0;
  if (!parameters.some((_, k) => isWide(k))) return [system];
  const ends = boundedPart(parameters);
  return [Math.min, midpoint, Math.max].map((pick) =>
    system.with(parameters.map((bound, k) => (isWide(k) ? pick(ends[k & ~1], ends[k | 1]) : bound))),
  );
}

/** Park and Miller's generator, so that a comparison comes out the same each time. */
function seededRandom(): () => number {
  let state = 1234567;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
