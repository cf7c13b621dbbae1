import { hull } from "../../arithmetic/boxes.js";
import type { PackedBox, PackedEntries } from "../../types.js";
import type { ProofListener } from "../claim.js";
import type { VerifiedSolver } from "../linear/verified-solver.js";
import { assertZeros } from "./assert.js";
import { type BoundEquations, type Existence, type ZeroClaim, holdsFor, isProperBox } from "./claims.js";

/** The Jacobian over the claimed box, or its slope about the premise's box, is regular. */
export interface UniquenessWitness {
  readonly rule: "regular Jacobian" | "regular slope";
  readonly premise: Existence;
}

/** Given a zero, each rule claims that the hull of its box and a region holds no other. */
export class UniquenessRules {
  private both: PackedBox | undefined;

  /** `matrix` is room for the enclosures, which others may use between calls. */
  constructor(
    private readonly equations: BoundEquations,
    private readonly solver: VerifiedSolver,
    private readonly matrix: PackedEntries,
    private readonly listener?: ProofListener,
  ) {}

  /** A regular Jacobian enclosure makes f one-to-one on any box, bounded or not, by the mean value theorem. */
  provesAtMostOne(box: PackedBox): boolean {
    return this.equations.jacobian(box, this.matrix) && this.solver.prove(this.matrix);
  }

  byJacobian(zero: Existence, region: PackedBox): ZeroClaim<"unique"> | undefined {
    const box = this.hullOf(zero, region);
    return box && this.provesAtMostOne(box) ? this.claim(box, "regular Jacobian", zero) : undefined;
  }

  /**
   * Another zero y would give 0 = f(y) − f(x) = S·(y − x), for the zero x and some S in the slope enclosure. Its centre is
   * the whole box of x: about a point, a regular slope proves nothing of the kind. It reaches further than the Jacobian.
   */
  bySlope(zero: Existence, region: PackedBox): ZeroClaim<"unique"> | undefined {
    const box = this.hullOf(zero, region);
    if (!box || !this.equations.slope(zero.box, box, this.matrix)) return undefined;
    return this.solver.prove(this.matrix) ? this.claim(box, "regular slope", zero) : undefined;
  }

  private hullOf(zero: Existence, region: PackedBox): PackedBox | undefined {
    if (!holdsFor(zero, this.equations) || !isProperBox(region)) return undefined;
    return hull(zero.box, region, (this.both ??= new Float64Array(zero.box.length)));
  }

  private claim(box: PackedBox, rule: UniquenessWitness["rule"], premise: Existence): ZeroClaim<"unique"> {
    const witness: UniquenessWitness = { rule, premise };
    return assertZeros("unique", box.slice(), witness, this.equations, this.listener);
  }
}
