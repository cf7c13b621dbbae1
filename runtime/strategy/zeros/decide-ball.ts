// `verify` with a radius: what is in that very box?
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { unpack } from "../../arithmetic/packed.js";
import { createVerifiedSolver } from "../../proof/linear/verified-solver.js";
import type { System } from "../../backends/system.js";
import type { Enclosure } from "../../types.js";
import {
  ballInward,
  ballOutward,
  centreOf,
  disjointAt,
  excludesZero,
  hasShrunk,
  isSubset,
} from "../../arithmetic/boxes.js";
import { Contractor } from "../../proof/zeros/stepper.js";
import { NearbyProver } from "./nearby.js";
import { newtonOperator } from "../../proof/zeros/operators/newton.js";
import { paperOperator } from "../../papers/nonlinear/operators.js";
import { placementOf, violatedCondition } from "../../proof/zeros/placement.js";
import type { Proof, ProverSettings } from "./prover.js";
import { REASONS } from "../../papers/nonlinear/reasons.js";
import { searchRegion } from "../../questions/verify/search-region.js";
import { MIRANDA_ORDER_LIMIT, exactZeroNear, unbracketed } from "./singular.js";
import type { VerifyVerdict } from "../../questions/verify/verify.js";

type Answer = Omit<VerifyVerdict, "version" | "box">;

const MOST_ROUNDS = 60;
const PROGRESS = 0.95;
/** Krawczyk's operator can shrink a box whose Jacobian is not regular, but it is dense. */
const KRAWCZYK_ORDER_LIMIT = 200;
const NONE: Answer = { status: "none" };

/**
 * Decides point ± radius. The verdict's box is that one rounded outward. A solution is claimed only within the box
 * rounded inward, and ruled out only in the whole outer one, so each claim is true of the exact box as well.
 */
export function decideBall(
  system: System,
  point: Float64Array,
  radius: Float64Array,
  settings: ProverSettings,
): VerifyVerdict {
  const outer = ballOutward(point, radius);
  const { status, ...details } = new Decision(system, outer, ballInward(point, radius), settings).decide(
    point,
  );
  return { version: 1, status, box: unpack(outer), ...details };
}

/** Each stage returns an answer if it settles the matter, and otherwise leaves what it learnt in `best`. */
class Decision {
  private readonly system: System;
  private readonly outer: Float64Array;
  private readonly inner: Float64Array;
  private readonly settings: ProverSettings;
  private readonly prover: NearbyProver;
  /** Holds every zero of `outer`. */
  private readonly region: Float64Array;
  private best: Answer = { status: "unknown", reason: REASONS.noInclusion };

  constructor(system: System, outer: Float64Array, inner: Float64Array, settings: ProverSettings) {
    this.system = system;
    this.outer = outer;
    this.inner = inner;
    this.settings = settings;
    this.prover = new NearbyProver(system, settings);
    this.region = outer.slice();
  }

  decide(point: Float64Array): Answer {
    if (this.settings.operator) return this.rangeTest() ?? this.contract() ?? this.best;
    return (
      this.rangeTest() ??
      this.fromProof(this.prover.proveFrom(point)) ??
      this.contract() ??
      this.fromProof(this.prover.proveWithin(centreOf(this.region), this.region)) ??
      this.search() ??
      this.signChange() ??
      this.best
    );
  }

  private rangeTest(): Answer | undefined {
    const { system, region } = this;
    const range = new Float64Array(region.length);
    system.value(region, range);
    if (excludesZero(range) || violatedCondition(system, region) >= 0) return NONE;
    const point = centreOf(region);
    if (!point.every((x, i) => x === region[2 * i] && x === region[2 * i + 1])) return undefined;
    if (!system.residual(point, range)) return undefined;
    if (excludesZero(range)) return NONE;
    return range.every((bound) => bound === 0) ? this.judge(region, true) : undefined;
  }

  private fromProof(proof: Proof | undefined): Answer | undefined {
    const zero = proof?.box;
    return zero && this.judge(zero, this.prover.provesAlone(zero, this.region));
  }

  /** Applies the operators for as long as one of them shrinks the region. */
  private contract(): Answer | undefined {
    const { system, region, settings } = this;
    const { pattern } = system;
    const operators = [
      settings.operator ?? newtonOperator(createVerifiedSolver(pattern, createLinearGuesses())),
    ];
    if (!settings.operator && pattern.rows <= KRAWCZYK_ORDER_LIMIT)
      operators.push(paperOperator(pattern, "krawczyk"));
    const enclosures: Enclosure[] = settings.enclosure ? [settings.enclosure] : ["derivative", "slope"];
    const contractors = operators.map((operator) => new Contractor(system, operator));
    const before = new Float64Array(region.length);
    let exists = false;
    let atMostOne = false;
    let failure: string | undefined;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      before.set(region);
      failure = undefined;
      for (const contractor of contractors) {
        for (const enclosure of enclosures) {
          if (hasShrunk(before, region, 0.5)) break;
          const contraction = contractor.step(region, enclosure);
          if (contraction.empty) return NONE;
          exists ||= contraction.exists;
          atMostOne ||= contraction.atMostOne;
          failure ??= contraction.failure;
        }
      }
      const answer = this.rangeTest();
      if (answer) return answer;
      if (!hasShrunk(before, region, PROGRESS)) break;
    }
    if (exists) return this.judge(region, atMostOne || this.prover.provesAlone(region, region));
    if (failure) this.note({ status: "unknown", reason: failure });
    return undefined;
  }

  private search(): Answer | undefined {
    const found = searchRegion(this.system, this.region);
    if (!found) return undefined;
    const { zeros, complete } = found;
    if (complete && zeros.length === 0) return NONE;
    for (const { box, status } of zeros) {
      const answer = this.judge(box, complete && zeros.length === 1 && status === "unique");
      if (answer) return answer;
    }
    const inside = zeros.filter(({ box }) => isSubset(box, this.inner)).length;
    if (inside < 2 || this.best.status !== "exists") return undefined;
    return { ...this.best, reason: `several: the equations have at least ${inside} zeros in the box` };
  }

  /** Tests of existence that need no regular Jacobian. */
  private signChange(): Answer | undefined {
    const { system, inner, region } = this;
    if (this.best.status === "exists") return undefined;
    const exact = exactZeroNear(system, centreOf(inner));
    if (exact && isSubset(exact, inner)) return this.judge(exact, this.prover.provesAlone(exact, region));
    const bracketed = system.pattern.rows <= MIRANDA_ORDER_LIMIT && unbracketed(system, inner)?.length === 0;
    return bracketed ? this.judge(inner, this.prover.provesAlone(region, region)) : undefined;
  }

  /** What follows from a box that holds a zero of f. `alone` says that the outer box holds no other. */
  private judge(zero: Float64Array, alone: boolean): Answer | undefined {
    if (disjointAt(zero, this.outer) >= 0) return alone ? NONE : undefined;
    const placement = placementOf(this.system, zero);
    if (placement.kind === "violated") return alone ? { ...NONE, reason: placement.reason } : undefined;
    let answer: Answer;
    if (!isSubset(zero, this.inner)) answer = { status: "unknown", reason: REASONS.onEdge };
    else if (placement.kind !== "solution") answer = { status: "unknown", reason: placement.reason };
    else if (alone) return { status: "unique", ...placement.marks };
    else {
      // One of several may lie outside the declared box while another does not.
      const { boundary } = placement.marks;
      answer = { status: "exists", reason: REASONS.notRegular, ...(boundary && { boundary }) };
    }
    this.note(answer, true);
    return undefined;
  }

  /** Keeps the strongest answer so far, and among `unknown` ones the first that speaks of a zero. */
  private note(answer: Answer, ofZero = false): void {
    const rank = ({ status, boundary }: Answer): number => (status === "exists" ? (boundary ? 1 : 2) : 0);
    if (
      rank(answer) > rank(this.best) ||
      (rank(this.best) === 0 && (ofZero || this.best.reason === REASONS.noInclusion))
    ) {
      this.best = answer;
    }
  }
}
