// From a point that is nearly feasible to a proof: what to round, what to hold, and which equations to solve.
import { pointBox } from "../../arithmetic/packed.js";
import type { System } from "../../backends/system.js";
import type { LocalModel } from "../../guess/optima/local-model.js";
import type { LocalOptimiser } from "../../guess/optima/local-optimiser.js";
import { PivotChooser } from "../../guess/sets/pivots.js";
import { Feasibility, type Feasible } from "../../proof/optima/feasibility.js";
import type { PackedBox, Point } from "../../types.js";
import { SheetProver } from "../sets/sheet-prover.js";

/** How much each inequality is to spare, and whether the point is to leave its bounds. The first that gives a proof is taken. */
const ATTEMPTS = [
  { margin: 4e-15, inward: false },
  { margin: 1e-12, inward: false },
  { margin: 1e-13, inward: true },
  { margin: 1e-10, inward: true },
  { margin: 1e-8, inward: true },
];
/** An unknown this near to a bound or to 0 is taken to belong there. */
const SNAP = 1e-11;
/** Veltkamp's splitting by this leaves 22 bits. */
const SPLITTER = 0x80000001;
const KEPT_PROVERS = 16;

export class FeasiblePoints {
  work = 0;
  private readonly rule: Feasibility;
  private readonly provers = new Map<string, SheetProver>();
  private chooser: PivotChooser | undefined;

  constructor(
    private readonly system: System,
    private readonly model: LocalModel,
    private readonly slack: number,
    private readonly optimiser?: LocalOptimiser,
  ) {
    this.rule = new Feasibility(system, slack);
  }

  /** Round numbers make the best answer, if they lose nothing, and are the only one at a singular point. */
  near(point: Point): Feasible | undefined {
    const { model, optimiser } = this;
    model.evaluate(point);
    const { objective } = model;
    const rounded = point.map((x) => (Math.abs(x) < 1e-7 ? 0 : SPLITTER * x - (SPLITTER * x - x)));
    model.clamp(rounded);
    const isRoundFeasible = model.evaluate(rounded) && model.seemsFeasible();
    const isRoundGood = isRoundFeasible && model.objective <= objective + 1e-14 * Math.abs(objective);
    let feasible = isRoundGood ? this.at(rounded) : undefined;
    if (!feasible && (!optimiser || model.firstBound === 0)) feasible = this.at(point);
    for (const { margin, inward } of optimiser ? ATTEMPTS : []) {
      if (feasible) break;
      const x = inward ? point.slice() : this.snapped(point);
      if (optimiser!.restore(x, margin, inward)) feasible = this.at(x);
    }
    return feasible ?? (isRoundFeasible && !isRoundGood ? this.at(rounded) : undefined);
  }

  /** Proves the point itself feasible, or else a solution of the equations beside it. */
  at(x: Point): Feasible | undefined {
    const { system, model, rule } = this;
    const box = pointBox(x);
    for (let k = 0; k < box.length; k += 2)
      if (system.innerBox[k] > system.innerBox[k + 1]) box.set(system.box.subarray(k, k + 2), k);
    const before = model.work;
    if (!model.evaluate(x)) return undefined;
    this.work += 20 * (model.work - before);
    const isPlain = system.pattern.rows === 0 || this.slack > 0 || model.seemsFeasible();
    return (
      (isPlain ? rule.onBox(box) : undefined) ?? (system.pattern.rows > 0 ? this.solveAt(x, box) : undefined)
    );
  }

  private snapped(point: Point): Point {
    const { limits } = this.model;
    const x = point.map(
      (at, j) =>
        [limits[2 * j], limits[2 * j + 1], 0].find(
          (end) => Math.abs(at - end) <= SNAP * (1 + Math.abs(at)),
        ) ?? at,
    );
    this.model.clamp(x);
    return x;
  }

  /** Unknowns at a bound keep their values. Equations that then depend on others are left to vanish by themselves. */
  private solveAt(x: Point, box: PackedBox): Feasible | undefined {
    const { system, model, provers } = this;
    const { limits } = model;
    const chooser = (this.chooser ??= new PivotChooser(system.pattern));
    const weights = x.map((at, j) =>
      Math.min(at - limits[2 * j], limits[2 * j + 1] - at, Math.abs(at) + 1e-6),
    );
    model.differentiate(x);
    if (chooser.choose(model.entries, weights) === 0) return undefined;
    const rows = [...chooser.pivots.keys()].filter((row) => chooser.pivots[row] >= 0);
    const key = rows.join();
    if (!provers.has(key)) {
      if (provers.size === KEPT_PROVERS) provers.clear();
      provers.set(key, new SheetProver(this.rule.select(rows)));
    }
    const prover = provers.get(key)!;
    this.work += 2e4 + 10 * rows.length * rows.length * x.length;
    const sheet = prover.inflate(prover.ruleFor(chooser.pivots.filter((j) => j >= 0).sort()), box);
    return "cause" in sheet ? undefined : this.rule.onSheet(sheet);
  }
}
