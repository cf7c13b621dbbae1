import { wholeSpace } from "../../../arithmetic/boxes.js";
import { type Pairing, withinBounds } from "../../../backends/complementarity/problem.js";
import { entryRows } from "../../../matrix/pattern.js";
import type { PackedBox, PackedEntries, Point } from "../../../types.js";
import { isHMatrix, isPositiveDefinite } from "../linearised/classes.js";
import { type AtMostOne, type PairsSubject } from "../subject.js";
import { DiagonalPieces } from "./pieces.js";
import { eliminateSlacks, type SlackElimination, type WithoutSlacks } from "./slacks.js";

/** Which matrix a witness speaks of. `slacks` numbers the rows as the pairing does. */
interface JacobianRecipe {
  readonly pairing?: Pairing;
  readonly slacks?: SlackElimination;
  /** For each unknown, the points at which its range was cut. */
  readonly cuts?: readonly (readonly number[])[];
}

export interface HJacobianWitness extends JacobianRecipe {
  readonly rule: "H-matrix Jacobian";
  /** v > 0 with ⟨B⟩v > 0 for each irreducible diagonal block B. */
  readonly vector: Point;
}

export interface DefiniteJacobianWitness extends JacobianRecipe {
  readonly rule: "positive definite";
}

/**
 * The Jacobian over a region, which may be unbounded. Two solutions there differ by a δ with δᵢ(Jδ)ᵢ ≤ 0 in the paired
 * rows and (Jδ)ᵢ = 0 in the others, for some member J. Each of the two rules shows that this leaves only δ = 0.
 */
export class RegionJacobian {
  private readonly reduced: WithoutSlacks | null;
  private diagonal: DiagonalPieces | undefined;

  private constructor(
    private readonly subject: PairsSubject,
    private readonly region: PackedBox,
    private readonly whole: PackedEntries,
  ) {
    this.reduced = eliminateSlacks(subject.problem, whole);
  }

  /** Undefined where f may be. What holds of a linear problem's Jacobian holds for the whole space. */
  static over(subject: PairsSubject, region: PackedBox): RegionJacobian | undefined {
    const { problem } = subject;
    const whole = problem.jacobian(withinBounds(problem, region));
    if (whole === null) return undefined;
    return problem.isLinear
      ? new RegionJacobian(subject, wholeSpace(problem.pattern.rows), whole)
      : new RegionJacobian(subject, region.slice(), whole.slice());
  }

  /** An H-matrix with a positive diagonal in the paired rows. */
  proveHMatrix(): AtMostOne<HJacobianWitness> | undefined {
    const { subject, region } = this;
    const { layout, jacobian } = this.matrix();
    const vector = new Float64Array(layout.pattern.rows);
    if (!isHMatrix(layout, jacobian, subject.guesses, vector)) return undefined;
    return subject.record({ region, witness: { rule: "H-matrix Jacobian", vector, ...this.recipe() } });
  }

  proveDefinite(): AtMostOne<DefiniteJacobianWitness> | undefined {
    const { subject, region } = this;
    const { layout, jacobian } = this.matrix();
    if (!isPositiveDefinite(layout, jacobian)) return undefined;
    return subject.record({ region, witness: { rule: "positive definite", ...this.recipe() } });
  }

  /** From now on the rules use the bounds that these pieces give. Undefined unless only the diagonal varies. */
  inPieces(): DiagonalPieces | undefined {
    const { subject, region, whole } = this;
    const { problem } = subject;
    if (this.reduced || problem.isLinear) return undefined;
    // Entries that are single numbers over the region also show that a row is linear in the other unknowns.
    const rowOf = entryRows(problem.pattern);
    const onlyDiagonalVaries =
      problem.isAlmostLinear ||
      problem.pattern.column.every((j, k) => j === rowOf[k] || whole[2 * k] === whole[2 * k + 1]);
    if (!onlyDiagonalVaries) return undefined;
    return (this.diagonal ??= new DiagonalPieces(problem, withinBounds(problem, region), whole));
  }

  private matrix(): Pick<WithoutSlacks, "layout" | "jacobian"> {
    return this.reduced ?? { layout: this.subject.problem, jacobian: this.diagonal?.bounds ?? this.whole };
  }

  private recipe(): JacobianRecipe {
    const { pairing } = this.subject.problem;
    const cuts = this.diagonal?.pieces.map((list, j) => {
      const starts = [...new Set(list.map(([from]) => from))].sort((a, b) => a - b);
      return starts.slice(1).map((from) => (pairing?.sign[j] ?? 1) * from);
    });
    return { pairing, slacks: this.reduced?.elimination, cuts };
  }
}
