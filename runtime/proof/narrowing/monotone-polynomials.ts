import { hull } from "../../arithmetic/boxes.js";
import type { System } from "../../backends/system.js";
import type { PackedBox } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "../zeros/assert.js";
import { type Existence, type ZeroClaim, holdsFor, isProperBox } from "../zeros/claims.js";
import { Polynomials } from "./polynomials.js";

/** Each unknown has an equation in it alone, a polynomial that is strictly monotone on the claimed box. */
export interface MonotonePolynomialsWitness {
  readonly rule: "monotone polynomials";
  readonly premise: Existence;
}

/** Uniqueness where a polynomial's terms cancel too much for the Jacobian enclosure. */
export class MonotonePolynomials {
  private readonly polynomials: Polynomials;

  constructor(
    private readonly system: System,
    private readonly listener?: ProofListener,
  ) {
    this.polynomials = new Polynomials(system);
  }

  /** Given a zero, claims that the hull of its box and a region holds no other. */
  isolate(premise: Existence, region: PackedBox): ZeroClaim<"unique"> | undefined {
    if (!holdsFor(premise, this.system) || !isProperBox(region)) return undefined;
    const box = hull(premise.box, region, region.slice());
    if (!this.polynomials.provesAtMostOne(box)) return undefined;
    const witness: MonotonePolynomialsWitness = { rule: "monotone polynomials", premise };
    return assertZeros("unique", box, witness, this.system, this.listener);
  }
}
