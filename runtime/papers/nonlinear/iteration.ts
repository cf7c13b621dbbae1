// One step or a whole iteration of any operator, between plain boxes.
import { hasShrunk } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { ZeroFailure } from "../../proof/zeros/failure.js";
import { NarrowedRegion } from "../../proof/zeros/narrowed-region.js";
import type { Operator } from "../../proof/zeros/operators/operator.js";
import {
  type OperatorSchedule,
  type StepReport,
  blankReport,
  piecesLeft,
} from "../../proof/zeros/stepper.js";
import type { Box, Enclosure, IntervalLike, PackedBox, Point, Verdict } from "../../types.js";
import { type PointLike, readBox, readCount, readEnclosure, readPointLike } from "./input.js";
import { describeZeroFailure } from "./reasons.js";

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

/** `regular` is whether any step found M regular; `stalled` is the cause to give if the last step names none. */
function conclusion(
  region: NarrowedRegion,
  { gap, failure }: StepReport,
  regular: boolean,
  stalled: ZeroFailure = { cause: "no inclusion" },
): Pick<Verdict, "status" | "reason"> {
  const status = region.claim()?.status;
  if (!status)
    return {
      status: "unknown",
      reason: describeZeroFailure(failure ?? (gap ? { cause: "split" } : stalled)),
    };
  if (status !== "exists") return { status };
  return { status, reason: describeZeroFailure({ cause: regular ? "slopes only" : "not regular" }) };
}

export function stepOnce(
  system: Equations,
  operator: Operator,
  box: readonly IntervalLike[],
  options: StepOptions,
): OperatorStep {
  const { enclosure, centre, X } = readArguments(system, box, options);
  const region = new NarrowedRegion(system, X);
  const report = region.step(operator, enclosure, centre);
  const image = report.failure ? undefined : region.image;
  return {
    ...conclusion(region, report, report.regular),
    image: !image || image[0] > image[1] ? null : unpack(image),
    boxes: piecesLeft(region.box, report).map((piece) => unpack(piece)),
  };
}

/** X ← image ∩ X until X stops changing, or until a step after which `meetsAlpha` is false. */
export function iterate(
  system: Equations,
  method: Operator | OperatorSchedule,
  box: readonly IntervalLike[],
  options: IterationOptions,
  meetsAlpha: () => boolean = () => true,
): OperatorIteration {
  const { enclosure, centre, X } = readArguments(system, box, options);
  const maxSteps = readCount(options.maxSteps, "maxSteps", MOST_STEPS);
  const region = new NarrowedRegion(system, X);
  const before = new Float64Array(X.length);
  const iterates = [unpack(X)];
  let last = blankReport();
  let regular = false;
  for (let count = 0; count < maxSteps; count++) {
    before.set(region.box);
    last = region.step(method, enclosure, count === 0 ? centre : undefined);
    regular ||= last.regular;
    if (last.empty || last.gap || !hasShrunk(before, region.box, 1)) break;
    iterates.push(unpack(region.box));
    if (!meetsAlpha()) break;
  }
  const verdict = conclusion(region, last, regular, meetsAlpha() ? undefined : { cause: "alpha condition" });
  return { version: 1, ...verdict, box: unpack(region.box), iterates };
}

function readArguments(
  system: Equations,
  box: readonly IntervalLike[],
  { enclosure, centre }: StepOptions,
): { enclosure: Enclosure; centre?: Point; X: PackedBox } {
  const n = system.pattern.columns;
  return {
    X: readBox(box, n),
    enclosure: readEnclosure(enclosure) ?? "derivative",
    centre: centre === undefined ? undefined : readPointLike(centre, "centre", n),
  };
}
