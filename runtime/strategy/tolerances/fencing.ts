// Which box to fence a zero in, and which of its patches to cut.
import type { System } from "../../backends/system.js";
import type { ProofListener } from "../../proof/claim.js";
import { moveToEnd, takesValues } from "../../proof/tolerances/corners.js";
import { Fence } from "../../proof/tolerances/fence.js";
import { type Linearisation, linearise, type Workshop } from "../../proof/tolerances/linearisation.js";
import type { ZeroClaim } from "../../proof/zeros/claims.js";
import type { PackedBox, Point } from "../../types.js";
import { influencesOn, type Spread } from "./spread.js";

/** How far the fence stands from the middle zero, in units of how far its tangents move it. */
const REACHES = [1.75, 3];
const MOST_PATCHES = 1000;
const SHARP = 0.03;

/** Spends about so much work on the proof, and at most as much again on sharp bounds and inner values. */
export function fenceIn(
  system: System,
  workshop: Workshop,
  point: Point,
  work: number,
  listener?: ProofListener,
): { zero: ZeroClaim<"exists">; spread: Spread } | undefined {
  const { parameters } = system;
  const model = linearise(workshop, { box: parameters }, point);
  if (typeof model === "string") return undefined;
  const radii = model.tangents.wide.map((j) => (parameters[2 * j + 1] - parameters[2 * j]) / 2);
  const moves = point.map((x, j) =>
    model.response
      .rowOf(j)
      .reduce((sum, rate, s) => sum + Math.abs(rate) * radii[s], 1e-6 * Math.abs(x) + 1e-100),
  );
  for (const reach of REACHES) {
    const limit = workshop.spent + work / REACHES.length;
    const box = Float64Array.from(
      { length: 2 * point.length },
      (_, k) => point[k >> 1] + (k & 1 ? reach : -reach) * moves[k >> 1],
    );
    const fence = bestFence(system, workshop, box);
    if (!fence) return undefined;
    while (fence.breach && workshop.spent < limit && fence.patches.length < MOST_PATCHES)
      fence.refine(fence.breach);
    if (!fence.proveDegree(limit + work)) continue;
    const spread = spreadIn(fence, system, model, work);
    const zero = fence.claim(listener)!;
    return { zero, spread: { ...spread, box: zero.box } };
  }
  return undefined;
}

/** The best driver is the unknown that, once it is fixed, leaves the others narrowest. */
function bestFence(system: System, workshop: Workshop, box: PackedBox): Fence | undefined {
  let [best, least]: [Fence | undefined, number] = [undefined, Infinity];
  for (let driver = 0; 2 * driver < box.length; driver++) {
    const fence = Fence.around(system, workshop, box, driver);
    const slice = fence?.middleSlice ?? box;
    const width = box.reduce((sum, end, k) => sum + (slice[k] - slice[k ^ 1]) / (end - box[k ^ 1]), 0);
    if (width < least) [best, least] = [fence, width];
  }
  return best;
}

function spreadIn(fence: Fence, system: System, model: Linearisation, work: number): Omit<Spread, "box"> {
  const { workshop } = fence;
  const { tape, outputs } = workshop.subject;
  const nodes = [...Array(tape.variables).keys(), ...outputs];
  const ends = nodes.flatMap((node) => [2 * node, 2 * node + 1]);
  const signOf = (end: number): number => (end & 1 ? 1 : -1);
  const worst = (end: number): PackedBox =>
    fence.patches.reduce((a, b) => (signOf(end) * (b[end] - a[end]) > 0 ? b : a));
  const limit = workshop.spent + work;
  const inner = Float64Array.from(ends, (end) => {
    const corner = system.parameters.slice();
    const row = model.response.rowOf(end >> 1);
    model.tangents.wide.forEach((j, s) => moveToEnd(system, corner, j, signOf(end) * row[s] >= 0));
    const ranges = takesValues(system, corner) ? fence.rangesAt(corner, limit + work) : undefined;
    return ranges ? ranges[end ^ 1] : -signOf(end) * Infinity;
  });
  const isLoose = (end: number, k: number): boolean =>
    signOf(end) * (worst(end)[end] - inner[k]) > SHARP * Math.abs(inner[k] - inner[k ^ 1]);
  for (
    let loose = ends.filter(isLoose);
    loose.length > 0 && workshop.spent < limit;
    loose = ends.filter(isLoose)
  )
    for (const end of loose) fence.refine(worst(end));
  const outer = fence.outer();
  return {
    outer: Float64Array.from(ends, (end) => outer[end]),
    inner,
    influences: influencesOn(nodes, model, system),
  };
}
