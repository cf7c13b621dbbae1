// The last entries of a proof: they prove the result's zeros, and hand each box that is still open to a part of the result.
import * as I from "../../checker/arithmetic/interval.js";
import type { Box } from "../../checker/arithmetic/interval.js";
import type { Fields } from "../../checker/fields.js";
import type { Narrower } from "../../checker/narrower.js";
import { describe, halves, isAloneIn, keyOf } from "../../checker/replay.js";
import type { Zero } from "../../checker/zero.js";
import type { MinimizeResult } from "../../runtime/questions/minimize/types.js";
import type { SolveResult } from "../../runtime/questions/solve/types.js";
import type { VerifyVerdict } from "../../runtime/questions/verify/verify.js";
import { boxOfSides, sidesOfBox, written } from "./entries.js";
import { Visit } from "./visit.js";
import { zerosIn } from "./zero-hints.js";

/** The result, with any box that had to be widened for the checker, and the entries. */
export interface Closing<Result> {
  readonly result: Result;
  readonly entries: readonly Fields[];
}

/** A zero for each piece of the parameters. */
interface Pieces {
  readonly hints: Fields;
  readonly zeros: readonly Zero[];
}

/** How often the parameters are cut in each attempt. */
const DEPTHS = [0, 2, 4, 6, 8];
/** They are cut no further once the proved box exceeds the result's by less than this share. */
const SMALL_EXCESS = 0.05;

/** An open box that is no further from a solution than this, for its size, is taken to belong to that. */
const BLUR = 0.02;

export const gap = (task: string, box: Box): Fields => ({
  gap: `the checker cannot ${task} in ${describe(box)}`,
});
const hullOf = ({ zeros }: Pieces, box: Box): Box =>
  zeros.reduce((hull, zero) => I.hullOfBoxes(hull, zero.box), box);

/** Proves a zero from the middle of a box. The first that `fits` is taken, or else one that `mayDo`. */
function prove(
  narrower: Narrower,
  box: Box,
  depth: number,
  fits: (zero: Zero) => boolean,
  mayDo = fits,
  parameters = narrower.problem.parameters,
): Pieces | undefined {
  const { problem } = narrower;
  if (depth > 0) {
    const shares = parameters.map(
      ({ lo, hi }, k) => (hi - lo) / (problem.parameters[k].hi - problem.parameters[k].lo),
    );
    const k = shares.indexOf(shares.reduce((most, share) => Math.max(most, share)));
    const cut = [k, I.middle(parameters[k])];
    const parts: Pieces[] = [];
    for (const half of halves(parameters, cut)) {
      const part = prove(narrower, box, depth - 1, fits, mayDo, half);
      if (!part) return undefined;
      parts.push(part);
    }
    return {
      hints: { cut, parts: parts.map(({ hints }) => hints) },
      zeros: parts.flatMap(({ zeros }) => zeros),
    };
  }
  let second: Pieces | undefined;
  for (const { hints, zero } of zerosIn(problem, box, parameters)) {
    zero.narrowBy((wide) => narrower.converge(wide, parameters));
    if (fits(zero)) return { hints, zeros: [zero] };
    if (!second && mayDo(zero)) second = { hints, zeros: [zero] };
  }
  return second;
}

interface Target {
  readonly box: Box;
  readonly isUnique: boolean;
  readonly isInside: boolean;
  /** Open boxes that must hold no other zero. */
  readonly holds: readonly Box[];
  /** Where Newton's method starts, if the box is fixed. Otherwise it may be widened. */
  readonly start?: Box;
}

/** With tolerances, the checker's box is often wider than the runtime's, which has sharper rules. */
function proveIn(
  narrower: Narrower,
  { box, isUnique, isInside, holds, start }: Target,
): { hints: Fields; box: Box; isInside: boolean } | undefined {
  const { problem } = narrower;
  const isParametric = problem.parameters.length > 0;
  const liesInside = (zero: Zero): boolean => zero.meetsConditions() === true && zero.isDeclared() === true;
  const fits = (zero: Zero): boolean => I.isBoxWithin(zero.box, box) && (!isInside || liesInside(zero));
  const mayDo = (zero: Zero): boolean =>
    fits(zero) ||
    (!start && !I.areBoxesApart(zero.box, box) && (isParametric || !isInside || liesInside(zero)));
  let best: ReturnType<typeof proveIn>;
  for (const depth of isParametric ? DEPTHS : [0]) {
    const pieces = prove(narrower, start ?? box, depth, fits, mayDo);
    if (!pieces) continue;
    const wider = hullOf(pieces, box);
    const alone = isUnique ? [wider, ...holds] : holds;
    if (
      isParametric &&
      !pieces.zeros.every((zero) => alone.every((part) => isAloneIn(problem, narrower, zero, part)))
    )
      continue;
    best = {
      hints: pieces.hints,
      box: wider,
      isInside: isInside && (!isParametric || pieces.zeros.every(liesInside)),
    };
    const isClose = wider.every(({ lo, hi }, j) => hi - lo <= (1 + SMALL_EXCESS) * (box[j].hi - box[j].lo));
    if ((isClose && best.isInside === isInside) || problem.parameters.length > depth + 2 * DEPTHS[1]) break;
  }
  return best;
}

/** For an open box that has no zero, or one that the result leaves out, as one that fails a side condition. */
function dismiss(narrower: Narrower, box: Box, isElsewhere: (zero: Zero) => boolean): Fields | undefined {
  const visit = new Visit(narrower, box);
  visit.finishOff();
  if (!visit.isLeft) return { box: written(box), steps: visit.steps };
  const fits = (zero: Zero): boolean =>
    (zero.meetsConditions() === false || isElsewhere(zero)) &&
    isAloneIn(narrower.problem, narrower, zero, box);
  const pieces = prove(narrower, box, 0, fits);
  return pieces && { zero: pieces.hints, holds: [written(box)] };
}

/** Gives the number of a place that holds a box. */
function finderAmong(
  places: readonly Box[],
  isWithin: (box: Box, place: Box) => boolean,
): (box: Box) => number {
  const exact = new Map(places.map((place, i) => [keyOf(place), i]));
  return (box) => exact.get(keyOf(box)) ?? places.findIndex((place) => isWithin(box, place));
}

/** For the boxes' sizes. */
function distance(a: Box, b: Box): number {
  return a.reduce(
    (most, side, j) => Math.max(most, I.leastSize(I.sub(side, b[j])) / (1 + I.leastSize(side))),
    0,
  );
}

export function closeSolve(
  narrower: Narrower,
  result: SolveResult,
  open: readonly Box[],
): Closing<SolveResult> {
  const { problem } = narrower;
  const places = [...result.solutions.map(({ box }) => box), ...result.pending].map(sidesOfBox);
  const placeOf = finderAmong(
    places,
    (box, place) => I.isBoxWithin(box, place) || I.isBoxWithin(problem.turnedTo(box, place), place),
  );
  const holds = result.solutions.map((): Box[] => []);
  const entries: Fields[] = [];
  for (const box of open) {
    const place = placeOf(box);
    if (place >= 0) {
      entries.push({ box: written(box), place });
      continue;
    }
    const distances = holds.map((_, i) => distance(problem.turnedTo(box, places[i]), places[i]));
    const nearest = distances.reduce((best, d, i) => (d < distances[best] ? i : best), 0);
    const isUnique = result.solutions[nearest]?.status === "unique";
    // About a multiple zero the checker's arithmetic sees less, so the box that stands for it grows.
    if (!isUnique && distances[nearest] < BLUR) {
      places[nearest] = I.hullOfBoxes(places[nearest], problem.turnedTo(box, places[nearest]));
      entries.push({ box: written(box), place: nearest });
      continue;
    }
    const dismissal =
      distances[nearest] === 0 ? undefined : dismiss(narrower, box, (zero) => zero.isDeclared() === false);
    if (dismissal) entries.push(dismissal);
    else if (distances[nearest] < BLUR) holds[nearest].push(box);
    else return { result, entries: [gap("rule out a solution", box)] };
  }
  const solutions = result.solutions.map((solution, place) => {
    const { status, boundary } = solution;
    if (status === "unknown") return { ...solution, box: boxOfSides(places[place]) };
    const proved = proveIn(narrower, {
      box: places[place],
      isUnique: status === "unique",
      isInside: !boundary,
      holds: holds[place],
    });
    entries.push(
      proved
        ? { zero: proved.hints, place, holds: holds[place].map(written) }
        : gap("prove the solution", places[place]),
    );
    return proved
      ? {
          ...solution,
          box: boxOfSides(proved.box),
          boundary: boundary || !proved.isInside,
        }
      : solution;
  });
  return { result: { ...result, solutions }, entries };
}

/** `start` is a narrow box about the zero, if the verdict's own is one that the user chose. */
export function closeVerify(
  narrower: Narrower,
  verdict: VerifyVerdict,
  open: readonly Box[],
  start?: Box,
): Closing<VerifyVerdict> {
  const { problem } = narrower;
  const box = sidesOfBox(verdict.box);
  const entries: Fields[] = [];
  const holds = open.filter((part) => {
    const mayHoldIt = verdict.status === "unique" && !I.areBoxesApart(part, start ?? box);
    const dismissal = mayHoldIt
      ? undefined
      : dismiss(narrower, part, (zero) => problem.areApart(zero.box, box));
    if (dismissal || verdict.status === "none") entries.push(dismissal ?? gap("rule out a solution", part));
    return !dismissal;
  });
  if (verdict.status === "none" || verdict.status === "unknown") return { result: verdict, entries };
  const isInside = !verdict.boundary && !verdict.outside;
  const proved = proveIn(narrower, {
    box,
    isUnique: !start && verdict.status === "unique",
    isInside,
    holds,
    start,
  });
  if (!proved) return { result: verdict, entries: [...entries, gap("prove the solution", box)] };
  const isWidened = !I.isBoxWithin(proved.box, box);
  entries.push({
    zero: proved.hints,
    place: 0,
    holds: (isWidened && holds.length > 0 ? [proved.box] : holds).map(written),
  });
  return {
    result: {
      ...verdict,
      box: boxOfSides(proved.box),
      ...(isInside && !proved.isInside && { boundary: true }),
    },
    entries,
  };
}

export function closeMinimize(
  { problem }: Narrower,
  result: MinimizeResult,
  open: readonly Box[],
): Closing<MinimizeResult> {
  const isLeast = result.sense === "minimize";
  const ceiling = isLeast ? result.optimum[1] : -result.optimum[0];
  const placeOf = finderAmong([...result.candidates, ...result.pending].map(sidesOfBox), I.isBoxWithin);
  const entries = open.map((box): Fields => {
    if (box.at(-1)!.lo > ceiling) return { box: written(box), steps: [["ceiling", ceiling]] };
    const place = placeOf(box.slice(0, -1));
    return place < 0 ? gap("rule out a solution", box) : { box: written(box), place };
  });
  if (!result.best) return { result, entries };
  const best = sidesOfBox(result.best);
  for (const { hints, zero } of zerosIn(problem, best, [], result.slack)) {
    const [value] = zero.valuesOf([problem.model.objective!.node]);
    const isGood =
      value && (isLeast ? value.hi : -value.lo) <= ceiling && zero.meetsConditions() && zero.isDeclared();
    if (isGood)
      return {
        result: { ...result, best: boxOfSides(I.hullOfBoxes(best, zero.box)) },
        entries: [...entries, { zero: hints, holds: [] }],
      };
  }
  return { result, entries: [...entries, gap("prove a feasible point", best)] };
}
