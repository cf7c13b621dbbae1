import { InputError } from "../../input-error.js";
import { pointBox, unpack } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { Box, Enclosure, Method, Verdict } from "../../types.js";
import { isSubset } from "../../arithmetic/boxes.js";
import { decideBall } from "../../strategy/zeros/decide-ball.js";
import {
  type PointLike,
  orderOf,
  readChoice,
  readEnclosure,
  readPoint,
} from "../../papers/nonlinear/input.js";
import { NearbyProver } from "../../strategy/zeros/nearby.js";
import { paperOperator } from "../../papers/nonlinear/operators.js";
import { type PlacementMarks, placementOf } from "../../proof/zeros/placement.js";
import type { Proof, ProverSettings } from "../../strategy/zeros/prover.js";

export interface VerifyOptions {
  /** Decide the box point ± radius. Give one number, or one for each unknown. */
  radius?: PointLike;
  /** `auto`, the default, tries every test. The others use that operator alone. */
  method?: Method;
  /** By default derivatives, and slopes where those fail. */
  enclosure?: Enclosure;
}

export interface VerifyVerdict extends Verdict, PlacementMarks {
  box: Box;
}

/**
 * Proves a solution near an approximate one, or with a radius decides that very box. With interval parameters,
 * the verdict holds for each of their values.
 */
export function verify<Parameters, Unknowns>(
  system: System<Parameters, Unknowns>,
  point: PointLike,
  options?: VerifyOptions,
): VerifyVerdict;
export function verify(system: System, point: PointLike, options: VerifyOptions = {}): VerifyVerdict {
  const n = orderOf(system);
  const guess = readPoint(point, "point", n);
  const radius = options.radius === undefined ? undefined : readPoint(options.radius, "radius", n);
  if (radius?.some((r) => r < 0)) throw new InputError("radius: it must not be negative");
  const method = readChoice(options.method, "method", ["auto", "newton", "krawczyk", "kn"]) ?? "auto";
  const settings: ProverSettings = {
    thorough: true,
    enclosure: readEnclosure(options.enclosure),
    operator: method === "auto" ? undefined : paperOperator(system.pattern, method),
  };
  return radius ? decideBall(system, guess, radius, settings) : verifyNear(system, guess, settings);
}

function verifyNear(system: System, guess: Float64Array, settings: ProverSettings): VerifyVerdict {
  const prover = new NearbyProver(system, settings);
  const free = verdictOf(system, prover.proveFrom(guess), guess);
  if ((free.status !== "unknown" && !free.outside) || !system.box.some(Number.isFinite)) return free;
  const proof = prover.proveWithin(guess, system.box);
  const confined = proof && verdictOf(system, proof, guess);
  if (!confined || confined.status === "unknown") return free;
  if (free.status === "unknown") return confined;
  // A guess in the declared box asks for a solution in it; any other asks for the nearer one.
  const isWanted = isSubset(pointBox(guess), system.box) || distance(guess, confined) < distance(guess, free);
  return isWanted && !confined.outside ? confined : free;
}

function distance(point: Float64Array, { box }: VerifyVerdict): number {
  return box.reduce((most, [lower, upper], i) => Math.max(most, lower - point[i], point[i] - upper), 0);
}

function verdictOf(system: System, { status, box: zero, reason }: Proof, guess: Float64Array): VerifyVerdict {
  if (!zero) return { version: 1, status, box: unpack(pointBox(guess)), reason };
  const box = unpack(zero);
  const placement = placementOf(system, zero);
  if (placement.kind !== "solution") return { version: 1, status: "unknown", box, reason: placement.reason };
  return { version: 1, status, box, ...(reason && { reason }), ...placement.marks };
}
