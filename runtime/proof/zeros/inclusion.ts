import { centreOf, hull, intersect, isBounded, largest } from "../../arithmetic/boxes.js";
import type { Enclosure, PackedBox, PackedEntries, Point } from "../../types.js";
import type { ProofListener } from "../claim.js";
import { assertZeros } from "./assert.js";
import { type BoundEquations, type ProvedZero, type ZeroClaim, holdsFor } from "./claims.js";
import type { ZeroFailure } from "./failure.js";
import { LinearForm } from "./linear-form.js";
import { type OperatorHint, provesOneToOne } from "./operators/effect.js";
import type { Operator } from "./operators/operator.js";
import type { UniquenessWitness } from "./uniqueness.js";

interface OperatorWitness {
  readonly operator: OperatorHint;
  readonly enclosure: Enclosure;
  readonly centre: Point;
}

/** The operator maps `candidate` into itself. The claimed box is the image, with the unknowns that f(z) pins to z. */
export interface OperatorInclusionWitness extends OperatorWitness {
  readonly rule: "operator inclusion";
  readonly candidate: PackedBox;
}

/** The operator's image of the premise's box keeps all its zeros. */
export interface NarrowingWitness extends OperatorWitness {
  readonly rule: "operator narrowing";
  readonly premise: ProvedZero;
}

/** A zero, and a wider box that holds no other. */
export interface IsolatedZero {
  readonly zero: ProvedZero;
  readonly sole: ZeroClaim<"unique">;
}

/** Proves a zero, and narrows its box, by one operator about one centre. Centres and candidate boxes are hints. */
export class InclusionRules {
  /** The image in the last call, from which a caller may take its next hint. */
  readonly image: PackedBox;
  /** Room in which a caller may build the next candidate. Each call overwrites it. */
  readonly candidate: PackedBox;
  /** Room that others may use between calls. */
  readonly matrix: PackedEntries;
  /** The centre as a box, for reading. */
  readonly centre: PackedBox;
  /** f at the centre, for reading. */
  readonly value: PackedBox;
  private readonly form: LinearForm;
  /** The centre, copied when the first witness needs it. */
  private point: Point | undefined;

  constructor(
    private readonly equations: BoundEquations,
    private readonly operator: Operator,
    private readonly listener?: ProofListener,
  ) {
    this.form = new LinearForm(equations);
    ({ box: this.candidate, matrix: this.matrix, centre: this.centre, value: this.value } = this.form);
    this.image = new Float64Array(2 * equations.pattern.columns);
  }

  /** False if f may be undefined at the point. Nothing is then proved about it. */
  setCentre(point: Point): boolean {
    this.point = undefined;
    return this.form.setCentre(point);
  }

  /** Encloses f at the centre more closely, at a cost. False if that gains nothing. */
  sharpen(): boolean {
    return this.form.sharpenValue();
  }

  include(candidate: PackedBox, enclosure: Enclosure): ProvedZero | ZeroFailure {
    const { form, image } = this;
    if (!form.cover(candidate, enclosure)) return { cause: "undefined on box" };
    const effect = this.operator.apply(form, image);
    if ("cause" in effect) return effect;
    if (!isBounded(image)) return { cause: effect.regular ? "overflow" : "singular" };
    if (!effect.exists) return { cause: "no inclusion" };
    const box = (largest(form.value) === 0 ? form.centre : image).slice();
    pinExactComponents(form, box);
    const witness: OperatorInclusionWitness = {
      rule: "operator inclusion",
      candidate: candidate.slice(),
      ...this.hints(enclosure),
    };
    const status = provesOneToOne(effect, enclosure) ? "unique" : "exists";
    return assertZeros(status, box, witness, this.equations, this.listener);
  }

  /** `include` by derivatives. Where it finds them regular, f is one-to-one on the hull of the candidate and the centre. */
  isolate(candidate: PackedBox): IsolatedZero | undefined {
    const zero = this.include(candidate, "derivative");
    if ("cause" in zero || zero.status !== "unique") return undefined;
    const witness: UniquenessWitness = { rule: "regular Jacobian", premise: zero };
    const box = hull(this.form.box, zero.box, zero.box.slice());
    return { zero, sole: assertZeros("unique", box, witness, this.equations, this.listener) };
  }

  /** The same claim about the part of its box that lies in the box's image. */
  narrow(premise: ProvedZero, enclosure: Enclosure): ProvedZero | undefined {
    const { form, image, equations } = this;
    if (!holdsFor(premise, equations) || !form.cover(premise.box, enclosure)) return undefined;
    if ("cause" in this.operator.apply(form, image)) return undefined;
    const box = premise.box.slice();
    if (!intersect(box, image)) return undefined;
    const witness: NarrowingWitness = { rule: "operator narrowing", premise, ...this.hints(enclosure) };
    return assertZeros(premise.status, box, witness, equations, this.listener);
  }

  private hints(enclosure: Enclosure): OperatorWitness {
    this.point ??= centreOf(this.centre);
    return { operator: this.operator.hint(), enclosure, centre: this.point };
  }
}

/**
 * A row with f(z) = 0 exactly, and just one entry of M that is not exactly 0, pins that unknown to z: as at an
 * active bound of a complementarity problem. The form must cover the box.
 */
function pinExactComponents({ pattern, value, matrix, centre }: LinearForm, zero: PackedBox): void {
  const { rows, rowStart, column } = pattern;
  for (let i = 0; i < rows; i++) {
    if (value[2 * i] !== 0 || value[2 * i + 1] !== 0) continue;
    let entries = 0;
    let last = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = 2 * column[k];
      const isPinned = zero[j] === centre[j] && zero[j + 1] === centre[j];
      if (isPinned || (matrix[2 * k] === 0 && matrix[2 * k + 1] === 0)) continue;
      entries++;
      last = k;
    }
    const j = 2 * column[last];
    if (entries === 1 && (matrix[2 * last] > 0 || matrix[2 * last + 1] < 0)) zero.fill(centre[j], j, j + 2);
  }
}
