// One step or a whole iteration of any operator, between plain boxes.
import { unpack } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Box, Enclosure, IntervalLike, Verdict } from "../../types.js";
import { hasShrunk } from "../../arithmetic/boxes.js";
import { type Contraction, Contractor } from "../../proof/zeros/stepper.js";
import { type PointLike, readBox, readCount, readEnclosure, readPoint } from "./input.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import { REASONS } from "./reasons.js";

export interface StepOptions {
  /** Defaults to `derivative`. */
  enclosure?: Enclosure;
  /** Defaults to the midpoint. It may lie outside the box; the enclosure then covers both. */
  centre?: PointLike;
}

export interface IterationOptions {
  /** Defaults to `derivative`. */
  enclosure?: Enclosure;
  /** The centre of the first step. The later ones take the midpoint. */
  centre?: PointLike;
  /** Defaults to 100. */
  maxSteps?: number;
}

export interface OperatorStep {
  /** What the step proves about the zeros in the given box. */
  status: Verdict["status"];
  /** The operator's image. Null if it has none, or if extended division leaves it empty. */
  image: Box | null;
  /** The image's part in the box, which holds all the box's zeros. Extended division may leave two pieces. */
  boxes: Box[];
  reason?: string;
}

/** The status is true of the given box, and of `box`, which holds all its zeros. */
export interface OperatorIteration extends Verdict {
  box: Box;
  /** The given box, and then the result of each step. A step that leaves nothing adds no iterate. */
  iterates: Box[];
}

const MOST_STEPS = 100;

function conclusion({
  empty,
  exists,
  atMostOne,
  regular,
  gap,
  failure,
}: Contraction): Pick<Verdict, "status" | "reason"> {
  if (empty) return { status: "none" };
  if (exists && atMostOne) return { status: "unique" };
  if (exists) return { status: "exists", reason: regular ? REASONS.slopesOnly : REASONS.notRegular };
  return { status: "unknown", reason: failure ?? (gap ? REASONS.split : REASONS.noInclusion) };
}

export function stepOnce(
  system: Equations,
  operator: Operator,
  box: readonly IntervalLike[],
  options: StepOptions,
): OperatorStep {
  const { enclosure, centre, X } = readArguments(system, box, options);
  const contractor = new Contractor(system, operator);
  const contraction = contractor.step(X, enclosure, centre);
  const { image } = contractor;
  const { empty, gap, failure } = contraction;
  const boxes: Box[] = empty ? [] : gap ? [[[X[0], gap[0]]], [[gap[1], X[1]]]] : [unpack(X)];
  return { ...conclusion(contraction), image: failure || image[0] > image[1] ? null : unpack(image), boxes };
}

/** X ← image ∩ X until X stops changing. No zero is ever lost, so what one step proves is true of all the iterates. */
export function iterate(
  system: Equations,
  operator: Operator,
  box: readonly IntervalLike[],
  options: IterationOptions,
  mayGoOn: () => boolean = () => true,
): OperatorIteration {
  const { enclosure, centre, X } = readArguments(system, box, options);
  const maxSteps = readCount(options.maxSteps, "maxSteps", MOST_STEPS);
  const contractor = new Contractor(system, operator);
  const before = new Float64Array(X.length);
  const iterates = [unpack(X)];
  let known: Contraction = { empty: false, exists: false, atMostOne: false, regular: false };
  for (let count = 0; count < maxSteps; count++) {
    before.set(X);
    const last = contractor.step(X, enclosure, count === 0 ? centre : undefined);
    known = {
      ...last,
      exists: known.exists || last.exists,
      atMostOne: known.atMostOne || last.atMostOne,
      regular: known.regular || last.regular,
    };
    if (last.empty || last.gap || !hasShrunk(before, X, 1)) break;
    iterates.push(unpack(X));
    if (!mayGoOn()) break;
  }
  return { version: 1, ...conclusion(known), box: unpack(X), iterates };
}

function readArguments(
  system: Equations,
  box: readonly IntervalLike[],
  { enclosure, centre }: StepOptions,
): { enclosure: Enclosure; centre?: Float64Array; X: Float64Array } {
  const n = system.pattern.columns;
  return {
    X: readBox(box, n),
    enclosure: readEnclosure(enclosure) ?? "derivative",
    centre: centre === undefined ? undefined : readPoint(centre, "centre", n),
  };
}
