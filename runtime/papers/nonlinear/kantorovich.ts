import { centreOf } from "../../arithmetic/boxes.js";
import { unpack } from "../../arithmetic/packed.js";
import type { Equations, System } from "../../backends/system.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { InputError } from "../../input-error.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import {
  type KantorovichConstants,
  type KantorovichProof,
  type TwiceDifferentiable,
  proveByKantorovich,
} from "../../proof/zeros/kantorovich.js";
import type { Box, IntervalLike, PackedBox, Point, Verdict } from "../../types.js";
import { type PointLike, orderOf, readBox, readPointLike } from "./input.js";
import { describeZeroFailure } from "./reasons.js";

export interface KantorovichVerdict extends Verdict, KantorovichConstants {
  /** The ball of radius γ about the centre, or the given box if nothing is proved. */
  box: Box;
}

/** Kantorovich's theorem: if h ≤ ½ and χ holds within γ of z, a zero lies there. `box` is where χ is taken. */
export function kantorovichTest(
  system: Equations & Pick<System, "derivative">,
  box: readonly IntervalLike[],
  options: { centre?: PointLike } = {},
): KantorovichVerdict {
  const n = orderOf(system);
  const X = readBox(box, n);
  const z = options.centre === undefined ? centreOf(X) : readPointLike(options.centre, "centre", n);
  const { zero, failure, constants } = applyKantorovich(system, X, z);
  return {
    version: 1,
    status: zero?.status ?? "unknown",
    box: unpack(zero?.box ?? X),
    ...(failure && { reason: describeZeroFailure(failure) }),
    ...constants,
  };
}

export function applyKantorovich(
  system: Equations & Pick<System, "derivative">,
  box: PackedBox,
  centre: Point,
): KantorovichProof {
  if (!system.derivative)
    throw new InputError("Kantorovich's test needs a system compiled with secondDerivatives: true");
  const solver = createVerifiedSolver(system.pattern, createLinearGuesses(), { thorough: true });
  return proveByKantorovich(system as TwiceDifferentiable, box, centre, solver);
}
