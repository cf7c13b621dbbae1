import { residualEnclosure } from "../../../arithmetic/accurate-sums.js";
import { addBoxes, intersect, isBounded, isSubset } from "../../../arithmetic/boxes.js";
import { pointBox } from "../../../arithmetic/packed.js";
import { PointProducts } from "../../../matrix/interval-products.js";
import { fullPattern } from "../../../matrix/pattern.js";
import type { Enclosure, PackedBox, PackedEntries, Point } from "../../../types.js";
import { assertClaim } from "../../assert-claim.js";
import type { Claim } from "../../claim.js";
import { createVerifiedSolver } from "../../linear/verified-solver.js";
import type { SameSolutionsWitness } from "../inference.js";
import { rangeOver } from "../linearised/range.js";
import type { LcpSubject } from "../subject.js";
import { encloseForm, type FormEnclosure, type LcpForm } from "./forms.js";

/** Up to this order I − C·G is rounded once, so that exact results stay exact. */
export const TIGHT_ORDER = 200;

interface BoxTestHints {
  readonly form: LcpForm;
  readonly enclosure: Enclosure;
  /** z, which must lie in the box. */
  readonly centre: Point;
  /** Proposes C for the dense matrix G of order n. */
  precondition(G: PackedEntries, n: number): Float64Array | null;
}

export interface BoxTestWitness extends Omit<BoxTestHints, "precondition"> {
  readonly rule: "operator L";
  /** C, row by row. */
  readonly preconditioner: Float64Array;
}

/** G and L, as far as the step got, and what kept it from proving a solution. */
export interface BoxTestStep {
  readonly slope?: PackedEntries;
  readonly image?: PackedBox;
  readonly cause?: "centre outside" | "no preconditioner" | "irregular preconditioner";
  /** Whether the box got narrower, so that another step may prove more. */
  readonly hasNarrowed: boolean;
}

/**
 * Narrows a box X by L = z − C·f(z) + (I − C·G)(X − z), where f is an equation form and G its slope about z
 * (Alefeld, Chen and Potra 1999). L holds every solution in X. If X is bounded and L ⊆ X, then x − C·f(x) has a fixed
 * point there (Brouwer), which is a solution if C is nonsingular.
 */
export class LcpBoxTest {
  private readonly first: PackedBox;
  private current: PackedBox;
  /** What a step has proved of the box that it was given. */
  private proved: Claim<"exists" | "none", BoxTestWitness> | undefined;

  constructor(
    private readonly subject: LcpSubject,
    box: PackedBox,
  ) {
    this.first = this.current = box.slice();
  }

  /** Holds every solution in the first box. */
  get box(): PackedBox {
    return this.current;
  }

  get isDecided(): boolean {
    return this.proved !== undefined;
  }

  /** X ← L ∩ X. */
  step({ form, enclosure, centre, precondition }: BoxTestHints): BoxTestStep {
    const { lcp, guesses, listener } = this.subject;
    const before = this.current;
    const n = lcp.q.length;
    if (centre.length !== n || !isSubset(pointBox(centre), before))
      return { cause: "centre outside", hasNarrowed: false };
    const f = encloseForm(lcp, form, enclosure, centre, before);
    const slope = f.matrix;
    const C = precondition(slope.slice(), n);
    if (C?.length !== n * n || !isBounded(C))
      return { slope, cause: "no preconditioner", hasNarrowed: false };

    const image = imageOf(C, f, centre, before);
    const witness: BoxTestWitness = {
      rule: "operator L",
      form,
      enclosure,
      centre: centre.slice(),
      preconditioner: C,
    };
    const after = before.slice();
    if (!intersect(after, image)) {
      this.proved = assertClaim("none", before, witness, listener);
      return { slope, image, hasNarrowed: false };
    }
    let cause: BoxTestStep["cause"];
    if (!this.proved && isBounded(before) && isSubset(image, before)) {
      if (createVerifiedSolver(fullPattern(n), guesses, { thorough: true }).prove(pointBox(C)))
        this.proved = assertClaim("exists", before, witness, listener);
      else cause = "irregular preconditioner";
    }
    const hasNarrowed = !isSubset(before, after);
    if (hasNarrowed) {
      this.current = after;
      listener?.reduced({ before, after: [after], witness });
    }
    return { slope, image, cause, hasNarrowed };
  }

  /** What the steps have proved: no solution in the first box, or one in the last. */
  conclude(): Claim<"exists" | "none"> | undefined {
    const { subject, proved: premise } = this;
    if (!premise) return undefined;
    const box = premise.status === "none" ? this.first : this.current;
    if (box === premise.box) return subject.record(premise);
    const witness: SameSolutionsWitness = { rule: "same solutions", premise };
    return subject.record(assertClaim(premise.status, box, witness, subject.listener));
  }
}

/** The centre is added last, and each sum of products is rounded once, so that the box may be an ulp wide. */
function imageOf(C: Float64Array, f: FormEnclosure, z: Point, box: PackedBox): PackedBox {
  const n = z.length;
  const full = fullPattern(n);
  const remainder = new Float64Array(2 * n * n);
  const correction = new Float64Array(2 * n);
  const transposed = f.matrix.map(
    (_, k) => f.matrix[2 * (((k >> 1) % n) * n + Math.floor(k / (2 * n))) + (k & 1)],
  );
  if (n > TIGHT_ORDER) new PointProducts(full).identityMinusProduct(C, f.matrix, remainder);
  const oneRow = fullPattern(1, n);
  const valueAsRow: PackedEntries = new Float64Array(f.value);
  for (let i = 0; i < n; i++) {
    const row = C.subarray(i * n, (i + 1) * n);
    residualEnclosure(oneRow, valueAsRow, row, new Float64Array(2), correction.subarray(2 * i));
    if (n > TIGHT_ORDER) continue;
    const unit = new Float64Array(2 * n).fill(1, 2 * i, 2 * i + 2);
    residualEnclosure(full, transposed, row, unit, remainder.subarray(2 * n * i));
  }
  const step = rangeOver(full, remainder, correction, z, box);
  addBoxes(pointBox(z), step, step);
  return step;
}
