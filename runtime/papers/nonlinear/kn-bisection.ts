import { midpoint } from "../../arithmetic/measures.js";
import { pack, unpack } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Box, Enclosure, IntervalLike } from "../../types.js";
import { excludeByRange } from "../../proof/zeros/exclusion.js";
import { orderOf, readBox, readCount } from "./input.js";
import { type KnIteration, knIteration } from "./methods.js";

export interface KnBisectionOptions {
  enclosure?: Enclosure;
  /** Use the variant of Algorithm A. */
  freeze?: boolean;
  /** Defaults to 100,000. */
  maxBoxes?: number;
}

/** Every zero in the given box lies in the `box` of a run or in a pending box. A zero on a cut may lie in two. */
export interface KnBisection {
  /** The runs of Algorithm A that did not end in an empty box. */
  runs: KnIteration[];
  pending: Box[];
  /** How many boxes were examined. */
  boxes: number;
}

const MOST_BOXES = 100_000;

/** Bisects, last in and first out (after Moore and Jones), until Algorithm A can start or the box holds no zero. */
export function knBisection(
  system: Equations,
  box: readonly IntervalLike[],
  options: KnBisectionOptions = {},
): KnBisection {
  const n = orderOf(system);
  const maxBoxes = readCount(options.maxBoxes, "maxBoxes", MOST_BOXES);
  const { enclosure, freeze } = options;
  const pending = [unpack(readBox(box, n))];
  const runs: KnIteration[] = [];
  let boxes = 0;
  for (; pending.length > 0 && boxes < maxBoxes; boxes++) {
    const X = pending.pop()!;
    if (excludeByRange(system, pack(X))) continue;
    const run = knIteration(system, X, { enclosure, freeze });
    if (run.status === "none") continue;
    // With slopes, the α condition does not rule out several zeros, and the iteration then stalls on a wide box.
    const halves = run.status === "unique" || (run.alpha < 1 && isNarrow(run.box)) ? null : bisect(X);
    if (halves) pending.push(...halves);
    else runs.push(run);
  }
  return { runs, pending, boxes };
}

function isNarrow(box: Box): boolean {
  return box.every(
    ([lower, upper]) => upper - lower <= 1e-10 * Math.max(1, Math.min(Math.abs(lower), Math.abs(upper))),
  );
}

/** Cuts the widest side, upper half first. Null if the box is too narrow to be worth it. */
function bisect(box: Box): Box[] | null {
  const widths = box.map(([lower, upper]) => upper - lower);
  const side = widths.reduce((widest, width, i) => (width > widths[widest] ? i : widest), 0);
  const [lower, upper] = box[side];
  const cut = midpoint(lower, upper);
  if (isNarrow(box) || !(lower < cut && cut < upper)) return null;
  return [box.with(side, [cut, upper]), box.with(side, [lower, cut])];
}
