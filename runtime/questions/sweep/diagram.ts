// From a search's boxes to spans, folds and branches.
import { hull } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import { down, up } from "../../arithmetic/rounding.js";
import type { System } from "../../backends/system.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { Arcs } from "../../proof/sweep/arcs.js";
import { countAt } from "../../proof/sweep/count.js";
import { middleOf } from "../../proof/tolerances/piece.js";
import { hasWideParameters } from "../../proof/zeros/parameters.js";
import { chainArcs } from "../../strategy/sweep/branches.js";
import { FoldProver } from "../../strategy/sweep/folds.js";
import { overlapGroups } from "../../strategy/zeros/order.js";
import type { Interval, PackedBox } from "../../types.js";
import type { Fold, Span, Stretch, SweepResult } from "./types.js";

/** Between two undecided spans, one shorter than this share of the range is not worth telling. */
const SHORTEST_SPAN = 1e-9;
/** The same where other parameters have tolerances. */
const SHORTEST_THICK_SPAN = 5e-3;
/** Where in a span to count. The second is for when the first falls just where solutions cannot be told apart. */
const PLACES = [0.4817, 0.7391];

export interface SweptBoxes {
  readonly arcs: readonly PackedBox[];
  readonly undecided: readonly PackedBox[];
  readonly pending: readonly PackedBox[];
}

/** The system's last unknown is the parameter. */
export function diagramOf(
  system: System,
  { arcs, undecided, pending }: SweptBoxes,
  isLate: () => boolean,
): Pick<SweepResult, "spans" | "folds" | "branches" | "undecided"> {
  const rules = new Arcs(system, createLinearGuesses());
  const isThick = hasWideParameters(system);
  // The count is the same for all values of the other parameters, and at one of them the solutions are easier to tell apart.
  const counter = isThick
    ? new Arcs(system.with(middleOf({ box: system.parameters })), createLinearGuesses())
    : rules;
  const range = rangeOf(system.box);
  const shortest = (isThick ? SHORTEST_THICK_SPAN : SHORTEST_SPAN) * (range[1] - range[0]);
  const gaps = gapsOf([...undecided, ...pending], range, shortest);
  const spans = tile(range, gaps, ([lower, upper]) => {
    for (const place of PLACES) {
      const count = countAt(counter, arcs, Math.min(upper, lower + place * (upper - lower)), system.angles);
      if (count !== null) return count;
    }
    return null;
  });
  const isScrap = (chain: readonly PackedBox[]): boolean => {
    const [from, to] = [chain[0].at(-2)!, chain.at(-1)!.at(-1)!];
    return to - from <= shortest && gaps.some(([lower, upper]) => lower <= from && to <= upper);
  };
  const chains = chainArcs(rules, arcs, isLate);
  const left = [...undecided, ...chains.filter(isScrap).flat()];
  return {
    spans,
    folds: foldsNear(system, undecided, isLate),
    branches: chains.filter((chain) => !isScrap(chain)).map((chain) => chain.map(stretchOf)),
    undecided: left.map(stretchOf).sort((a, b) => a.range[0] - b.range[0]),
  };
}

function rangeOf(box: PackedBox): Interval {
  return [box.at(-2)! + 0, box.at(-1)! + 0];
}

function stretchOf(box: PackedBox): Stretch {
  return { range: rangeOf(box), box: unpack(box.subarray(0, -2)) };
}

/** The boxes' values, joined. Spans are closed, and the count may differ at a box's very end, so each gap reaches beyond that. */
function gapsOf(boxes: readonly PackedBox[], [first, last]: Interval, shortest: number): Interval[] {
  const gaps: Interval[] = [];
  for (const [lower, upper] of boxes.map(rangeOf).sort((a, b) => a[0] - b[0])) {
    const gap: Interval = [Math.max(first, down(lower)), Math.min(last, up(upper))];
    const previous = gaps.at(-1);
    if (previous && gap[0] - previous[1] <= shortest) previous[1] = Math.max(previous[1], gap[1]);
    else gaps.push(gap);
  }
  return gaps;
}

function tile(
  [first, last]: Interval,
  gaps: readonly Interval[],
  countIn: (range: Interval) => number | null,
): Span[] {
  const spans: Span[] = [];
  let reached = first;
  for (const range of gaps) {
    if (reached < range[0]) spans.push({ range: [reached, range[0]], count: countIn([reached, range[0]]) });
    spans.push({ range, count: null });
    reached = range[1];
  }
  if (reached < last) spans.push({ range: [reached, last], count: countIn([reached, last]) });
  return spans;
}

/** Every fold lies in an undecided box. A cloud of them may hold several, and so its ends are tried too. */
function foldsNear(system: System, undecided: readonly PackedBox[], isLate: () => boolean): Fold[] {
  const prover = new FoldProver(system);
  for (const group of overlapGroups(undecided.map((box) => ({ box })))) {
    const boxes = group.map(({ box }) => box);
    const all = boxes.reduce<PackedBox>((sum, box) => hull(sum, box, sum), boxes[0].slice());
    for (const start of boxes.length > 1 ? [all, boxes[0], boxes.at(-1)!] : [all])
      if (!isLate()) prover.tryFrom(start);
  }
  return prover.folds.map(({ status, box, boundary }) => ({
    status,
    parameter: rangeOf(box),
    box: stretchOf(box).box,
    ...(boundary && { boundary }),
  }));
}
