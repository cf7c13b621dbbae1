import type { System } from "../../backends/system.js";
import type { Point } from "../../types.js";
import { cube } from "./region.js";
import { Answers } from "./spans.js";
import { createTests, mapTests, type Test } from "./tests.js";
import type { Preconditioning, Reach, TestScan } from "./types.js";

/** For each test. Only systems of hundreds of unknowns need it all. */
const SECONDS = 1;
/** Radii are tried from 16⁻¹⁵ to 16⁵ times the scale, and by factors of 2 from 16⁻³ to 16. */
const COARSE = { ratio: 16, below: 15, above: 5 };
const FINE = { ratio: 2, below: 12, above: 4 };
const NARROWING_STEPS = 24;

/** `scale` and its multiples by powers of `ratio`, the nearest first. */
export function ladder(scale: number, { ratio, below, above }: typeof COARSE): number[] {
  const radii = [scale];
  for (let k = 1, factor = ratio; k <= Math.max(below, above); k++, factor *= ratio) {
    if (k <= below) radii.push(scale / factor);
    if (k <= above) radii.push(scale * factor);
  }
  return radii;
}

export function reachAbout(
  system: System,
  centre: Point,
  scale: number,
  preconditioning?: Preconditioning,
): Reach {
  const tests = createTests(system, centre, preconditioning);
  return { centre: Array.from(centre), ...mapTests(tests, (test) => scanRadii(test, centre, scale)) };
}

/** Goes from coarse to fine, so that what it has when time runs out is still of use. */
function scanRadii(test: Test, centre: Point, scale: number): TestScan {
  if (!test) return { spans: [], complete: false };
  const start = performance.now();
  const answers = new Answers();
  let complete = true;
  let best = { radius: scale, excess: Infinity };

  /** Runs the test, unless this share of the time is spent. */
  const attempt = (radius: number, share: number): boolean => {
    if (answers.has(radius)) return false;
    if (performance.now() - start > 1000 * SECONDS * share) return (complete = false);
    const { outcome, needs } = test(cube(centre, radius));
    answers.add(radius, outcome.status);
    if (needs / radius < best.excess) best = { radius, excess: needs / radius };
    return true;
  };

  for (const radius of [0, ...ladder(scale, COARSE)]) attempt(radius, 0.6);
  for (const radius of ladder(scale, FINE)) attempt(radius, 0.6);
  // A test may pass only on a sliver between two rungs, so close in on the radius where it came nearest.
  for (let step = 0, factor = 4; step < NARROWING_STEPS && best.excess > 1; step++) {
    const { radius } = best;
    attempt(radius / factor, 0.8);
    attempt(radius * factor, 0.8);
    factor = Math.sqrt(factor);
  }
  // Below the spacing of the doubles about the centre, all cubes are the same.
  const finest = Number.EPSILON * centre.reduce((most, z) => Math.max(most, Math.abs(z)), scale / 256);
  for (let going = true; going;) {
    going = answers.openEdges(finest).filter((radius) => attempt(radius, 1)).length > 0;
  }
  return { spans: answers.spans(), complete };
}
