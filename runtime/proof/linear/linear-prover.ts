import { type LinearFailure, MAY_BE_SINGULAR } from "../../matrix/failure.js";
import { type PackedMatrix, expandPacked, fullPattern } from "../../matrix/pattern.js";
import type { PackedBox, Point } from "../../types.js";
import { assertClaim } from "../assert-claim.js";
import type { Claim, ProofListener } from "../claim.js";
import { type Elimination, createElimination } from "./elimination.js";
import type { LinearGuesses } from "./guesses.js";
import { encloseHull, proveByVertices } from "./hull.js";
import { createPreconditionedElimination } from "./preconditioned-elimination.js";
import { encloseRefined } from "./refinement.js";
import { type VerifiedSolver, createVerifiedSolver } from "./verified-solver.js";
import type { LinearSolutionWitness, RegularityWitness } from "./witnesses.js";

/** A proof that the matrix is nonsingular. */
interface RegularityProof {
  readonly witness: RegularityWitness;
  /** Encloses A⁻¹b, and lists the centres that it refines about. Null if it finds no bounded box. */
  enclose(b: PackedBox, centres: Point[]): PackedBox | null;
}

/**
 * Gathers proofs that every member of one matrix is nonsingular, and claims what they enclose together.
 * Each `add…` tries one rule, and returns null, or why it failed.
 */
export class LinearProver {
  private readonly proofs: RegularityProof[] = [];

  constructor(
    readonly matrix: PackedMatrix,
    private readonly guesses: LinearGuesses,
    private readonly listener?: ProofListener,
  ) {}

  get witnesses(): RegularityWitness[] {
    return this.proofs.map((proof) => proof.witness);
  }

  /** Whichever proof suits the pattern, with refinement. */
  addRefinement(): LinearFailure | null {
    const { pattern, packed } = this.matrix;
    const solver = createVerifiedSolver(pattern, this.guesses, { thorough: true });
    return solver.prove(packed) ? this.keepSolver(solver) : solver.failure;
  }

  /** The dense proof, whatever the pattern, with refinement. */
  addDenseRefinement(): LinearFailure | null {
    const { pattern, packed } = this.matrix;
    const expanded = new Float64Array(2 * pattern.rows * pattern.rows);
    expandPacked(pattern, packed, expanded);
    const solver = createVerifiedSolver(fullPattern(pattern.rows), this.guesses);
    return solver.prove(expanded) ? this.keepSolver(solver) : solver.failure;
  }

  addElimination(): LinearFailure | null {
    return this.eliminate(createElimination(this.matrix.pattern));
  }

  addPreconditionedElimination(): LinearFailure | null {
    return this.eliminate(createPreconditionedElimination(this.matrix.pattern, this.guesses));
  }

  /** The hull, from 2ⁿ point systems. Its box holds every solution only if the matrix is nonsingular. */
  addHull(): LinearFailure | null {
    const { matrix, guesses, proofs } = this;
    const premise = proofs.at(0)?.witness;
    if (!premise && !proveByVertices(matrix, guesses)) return MAY_BE_SINGULAR;
    proofs.push({ witness: { rule: "vertices", premise }, enclose: (b) => encloseHull(matrix, b, guesses) });
    return null;
  }

  /** Claims that A·x = b has one solution, and in the box, for every A and b. Null if no proof gives a bounded box. */
  solve(b: PackedBox): Claim<"unique", LinearSolutionWitness> | null {
    let box: PackedBox | undefined;
    const enclosures: LinearSolutionWitness["enclosures"][number][] = [];
    for (const proof of this.proofs) {
      const centres: Point[] = [];
      const enclosure = proof.enclose(b, centres);
      if (!enclosure) continue;
      box ??= enclosure;
      for (let at = 0; at < box.length; at += 2) {
        box[at] = Math.max(box[at], enclosure[at]);
        box[at + 1] = Math.min(box[at + 1], enclosure[at + 1]);
      }
      enclosures.push({ by: proof.witness, centres });
    }
    if (!box) return null;
    return assertClaim("unique", box, { rule: "linear solution", enclosures }, this.listener);
  }

  private keepSolver(solver: VerifiedSolver): null {
    this.proofs.push({
      witness: solver.witness(),
      enclose: (b, centres) => encloseRefined(this.matrix, solver, b, centres),
    });
    return null;
  }

  private eliminate(elimination: Omit<Elimination, "factorPoint">): LinearFailure | null {
    if (!elimination.factor(this.matrix.packed)) return elimination.failure;
    this.proofs.push({
      witness: elimination.witness(),
      enclose(b) {
        const box = new Float64Array(b.length);
        return elimination.solve(b, box) ? box : null;
      },
    });
    return null;
  }
}
