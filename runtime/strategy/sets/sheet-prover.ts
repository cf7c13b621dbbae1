// Which unknowns the parametric Newton test solves for, and which boxes it is offered.
import { centreOf, isBounded, largest } from "../../arithmetic/boxes.js";
import { pointBox } from "../../arithmetic/packed.js";
import { createLinearGuesses } from "../../guess/linear/linear-guesses.js";
import { PivotChooser } from "../../guess/sets/pivots.js";
import { Projector } from "../../guess/sets/projection.js";
import type { ProofListener } from "../../proof/claim.js";
import { ParametricNewton, type Sheet } from "../../proof/sets/parametric-newton.js";
import type { BoundEquations } from "../../proof/zeros/claims.js";
import type { ZeroFailure } from "../../proof/zeros/failure.js";
import type { PackedBox, Point } from "../../types.js";

const MOST_INFLATIONS = 6;
const MARGIN = 0.0625;
const FEW_ULPS = 8 * Number.EPSILON;
/** An image that is this many times as wide as the last one will not settle. */
const DIVERGING = 1.5;
/** How many choices of unknowns keep their workspaces. */
const KEPT_RULES = 64;
/** The weight of an unknown that stands at a bound, and should keep its exact value. */
const RELUCTANT = 1e-6;

/** Proves zeros of m equations in n ≥ m unknowns. It knows no declared box and no side conditions. */
export class SheetProver {
  private readonly rules = new Map<string, ParametricNewton>();
  private readonly chooser: PivotChooser;
  private readonly jacobian: Float64Array;
  private readonly weights: Float64Array;
  private readonly centre: Point;
  private readonly candidate: PackedBox;
  private projector: Projector | undefined;

  constructor(
    private readonly equations: BoundEquations,
    private readonly listener?: ProofListener,
  ) {
    const { columns, column } = equations.pattern;
    this.chooser = new PivotChooser(equations.pattern);
    this.jacobian = new Float64Array(column.length);
    this.weights = new Float64Array(columns);
    this.centre = new Float64Array(columns);
    this.candidate = new Float64Array(2 * columns);
  }

  /** Moves the point to a zero nearby, in place and `within` a box if one is given. True if it seems to have arrived. */
  project(point: Point, within?: PackedBox): boolean {
    return (this.projector ??= new Projector(this.equations)).project(point, within);
  }

  /** Proves a zero in a narrow box, in which n − m unknowns keep the point's values: above all, those at a bound of `within`. */
  proveNear(point: Point, within?: PackedBox): Sheet | ZeroFailure {
    const { weights } = this;
    for (let j = 0; j < weights.length; j++) {
      const room = within ? Math.min(point[j] - within[2 * j], within[2 * j + 1] - point[j]) : Infinity;
      weights[j] = room > 1e-9 * Math.abs(point[j]) ? 1 : RELUCTANT;
    }
    const rule = this.ruleAt(point, weights);
    return rule ? this.inflate(rule, pointBox(point)) : { cause: "singular" };
  }

  /** The test for the unknowns that the equations are best solved for at a point. A greater weight favours an unknown. */
  ruleAt(point: Point, weights: Float64Array): ParametricNewton | undefined {
    const { equations, chooser, jacobian } = this;
    equations.approximateJacobian(point, jacobian);
    if (!isBounded(jacobian) || chooser.choose(jacobian, weights) < equations.pattern.rows) return undefined;
    return this.ruleFor(chooser.pivots.sort());
  }

  /** `solved` ascends. */
  ruleFor(solved: Int32Array): ParametricNewton {
    const { rules } = this;
    const key = solved.join();
    if (!rules.has(key)) {
      if (rules.size === KEPT_RULES) rules.clear();
      rules.set(key, new ParametricNewton(this.equations, solved, createLinearGuesses(), this.listener));
    }
    return rules.get(key)!;
  }

  /** Widens the solved sides of a box until the test passes. The sheet's candidate holds the box, so the sheet has all its zeros. */
  inflate(rule: ParametricNewton, box: PackedBox): Sheet | ZeroFailure {
    const { candidate, centre } = this;
    const { image, split } = rule;
    const floor = 1e-20 * largest(box) + 1e-290;
    let lastWidth = Infinity;
    candidate.set(box);
    centreOf(box, centre);
    for (let round = 1; ; round++) {
      const sheet = rule.include(candidate, centre);
      if (!("cause" in sheet) || sheet.cause !== "no inclusion" || round === MOST_INFLATIONS) return sheet;
      let width = 0;
      for (const j of split.solved) {
        const k = 2 * j;
        const margin = MARGIN * round * (image[k + 1] - image[k]) + FEW_ULPS * Math.abs(centre[j]) + floor;
        candidate[k] = Math.min(box[k], image[k] - margin);
        candidate[k + 1] = Math.max(box[k + 1], image[k + 1] + margin);
        width += image[k + 1] - image[k];
      }
      if (round > 2 && width > DIVERGING * lastWidth) return sheet;
      lastWidth = width;
    }
  }
}
