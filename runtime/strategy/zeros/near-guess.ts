// `verify` without a radius: which of the solutions that a guess leads to is the one to give.
import { pointBox } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { Judgement } from "../../proof/zeros/decision.js";
import { placeZero } from "../../proof/zeros/placement.js";
import type { PackedBox, Point } from "../../types.js";
import { NearbyProver } from "./nearby.js";
import type { ProverSettings, ZeroAttempt } from "./prover.js";

/** With the box that it speaks of, claim or no claim. */
export interface BoxJudgement extends Judgement {
  readonly box: PackedBox;
}

export function solutionNear(system: System, guess: Point, settings: ProverSettings): BoxJudgement {
  const place = ({ zero, failure }: ZeroAttempt): BoxJudgement => {
    if (!zero) return { box: pointBox(guess), failure };
    const placement = placeZero(system, system, zero, settings.listener);
    return placement.kind === "solution"
      ? { box: zero.box, claim: placement.claim, failure }
      : { box: zero.box, failure: placement.failure };
  };
  const prover = new NearbyProver(system, settings);
  const free = place(prover.proveFrom(guess));
  if ((free.claim && !free.claim.marks.outside) || !system.box.some(Number.isFinite)) return free;
  const attempt = prover.proveWithin(guess, system.box);
  const confined = attempt && place(attempt);
  if (!confined?.claim) return free;
  if (!free.claim) return confined;
  // A guess in the declared box asks for a solution in it; any other asks for the nearer one.
  const isWanted =
    distance(guess, system.box) === 0 || distance(guess, confined.box) < distance(guess, free.box);
  return isWanted && !confined.claim.marks.outside ? confined : free;
}

function distance(point: Point, box: PackedBox): number {
  let most = 0;
  for (let i = 0; i < point.length; i++)
    most = Math.max(most, box[2 * i] - point[i], point[i] - box[2 * i + 1]);
  return most;
}
