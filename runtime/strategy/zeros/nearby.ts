import { pairsHoldAtMostOne, provePairs } from "../complementarity/verify-pairs.js";
import { hasWideParameters, proveForAllParameters } from "./parameters.js";
import type { System } from "../../backends/system.js";
import { centreOf, hull, isBounded, isSubset } from "../../arithmetic/boxes.js";
import { type Proof, type Prover, type ProverSettings, createProver } from "./prover.js";
import { REASONS } from "../../papers/nonlinear/reasons.js";

const NUDGE = 1e-3;
/** Its multiples are spread evenly modulo 1, which breaks any symmetry of the start. */
const GOLDEN_RATIO = 0.6180339887498949;

/** The prover, with what only a whole system offers: its `perp` rows, and parameters that can be split. */
export class NearbyProver {
  private readonly system: System;
  private readonly prover: Prover;
  private readonly usesPairs: boolean;

  constructor(system: System, settings: ProverSettings) {
    this.system = system;
    this.prover = createProver(system, settings);
    this.usesPairs = system.complementarity !== undefined && !settings.operator && !settings.enclosure;
  }

  /** Polishes a rough guess, and proves a zero of f where that leads. */
  proveFrom(guess: Float64Array): Proof {
    const paired = this.usesPairs ? provePairs(this.system, guess.slice()) : undefined;
    if (paired && "status" in paired) return { status: paired.status, box: paired.box };

    const point = guess.slice();
    if (this.prover.polish(point)) return this.proveAt(point);
    const proof = this.prover.proveNear(point);
    if (proof.box) {
      // A proof about a poor centre is wide, but its box tells where to go on from.
      const narrower = this.proveWithin(centreOf(proof.box), proof.box);
      return narrower?.status === "unique" ? narrower : proof;
    }

    // A guess such as 0 often lies just where the Jacobian is singular or the domain ends.
    const nudged = this.nudge(guess);
    if (this.prover.polish(nudged)) return this.proveAt(nudged);
    const moved = point.some((x, i) => x !== guess[i]);
    return moved ? { status: "unknown", reason: REASONS.noConvergence } : proof;
  }

  /** The same by steps that stay in a box, for when free ones end outside it. */
  proveWithin(guess: Float64Array, box: Float64Array): Proof | undefined {
    const nearest = guess.map((x, i) => Math.min(Math.max(x, box[2 * i]), box[2 * i + 1]));
    const point = [nearest, this.nudge(nearest)].find((start) => this.prover.polish(start, box));
    return point && this.proveAt(point);
  }

  /** Given that `zero` holds a zero of f: true if the region holds no other. */
  provesAlone(zero: Float64Array, region: Float64Array): boolean {
    if (isSubset(zero, region) && this.prover.provesAtMostOne(region)) return true;
    if (this.prover.provesAlone(zero, region)) return true;
    return (
      this.usesPairs && isBounded(region) && pairsHoldAtMostOne(this.system, hull(zero, region, zero.slice())) !== undefined
    );
  }

  private proveAt(point: Float64Array): Proof {
    const proof = this.prover.proveNear(point);
    if (proof.status === "unique" || !hasWideParameters(this.system)) return proof;
    const box = proveForAllParameters(this.system, point);
    if (box && this.provesAlone(box, box)) return { status: "unique", box };
    if (proof.box) return proof;
    return box
      ? { status: "exists", box, reason: REASONS.notRegular }
      : { status: "unknown", reason: REASONS.wideParameters };
  }

  private nudge(guess: Float64Array): Float64Array {
    return guess.map((x, i) => {
      const step = NUDGE * (Math.abs(x) || 1) * (0.5 + (((i + 1) * GOLDEN_RATIO) % 1));
      return x + step <= this.system.box[2 * i + 1] ? x + step : x - step;
    });
  }
}
