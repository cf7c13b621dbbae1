import type { Node } from "../graph/node.js";
import type { Equation, Model } from "../model.js";
import { classify, type PerpStructure } from "./classify.js";
import { derive, type Goals, type Row } from "./derive.js";
import { Layout } from "./layout.js";
import { lowerToTape, type LoweredTape } from "./lower-to-tape.js";
import { recentre } from "./recentre.js";
import { Scheduler, type Grain, type Kernel, type Program } from "./schedule.js";

export interface PlannedEquations {
  readonly rowLengths: readonly number[];
  readonly columns: readonly number[];
  readonly value: Program;
  readonly jacobian: Program;
  readonly slope?: Program;
  /** The rows' positions on the tape. */
  readonly roots?: readonly number[];
}

/** Everything that the emitter writes down. */
export interface Plan {
  readonly model: Model;
  readonly layout: Layout;
  readonly tape: LoweredTape;
  readonly kernels: readonly Kernel[];
  readonly equations: PlannedEquations;
  readonly conditions?: PlannedEquations;
  readonly derivative?: PlannedEquations;
  readonly complementarity?: PerpStructure & { left: PlannedEquations; right: PlannedEquations };
}

/** The derived graphs of each group of rows. */
interface Derived {
  readonly equations: Goals;
  readonly conditions?: Goals;
  readonly derivative?: Goals;
  readonly sides?: readonly [left: Goals, right: Goals];
}

export const FUSED: Grain = { operations: 16, terms: 8 };
export const SINGLE: Grain = { operations: 1, terms: 0 };
const FEW_KERNELS = 20;
const ROWS_PER_KERNEL = 100;

/**
 * The passes in order: derive, then lower and schedule. Each kernel runs slowly until V8 has optimised it. So a
 * system with many shapes, and few trees of each, is scheduled again with one kernel for each operation.
 * A given `grain` is used whatever the system.
 */
export function plan(model: Model, secondDerivatives: boolean, grain?: Grain): Plan {
  const derived = deriveAll(model, secondDerivatives);
  if (grain) return scheduleAll(model, derived, grain);
  const fused = scheduleAll(model, derived, FUSED);
  const rows = fused.kernels.reduce(
    (total, { table, width, prototype }) => total + (prototype ? table.length / width : 0),
    0,
  );
  const isRegular = fused.kernels.length <= Math.max(FEW_KERNELS, rows / ROWS_PER_KERNEL);
  return isRegular ? fused : scheduleAll(model, derived, SINGLE);
}

function deriveAll(model: Model, secondDerivatives: boolean): Derived {
  const atCentre = recentre(model.graph);
  const deriveRows = (name: string, pick: (equation: Equation) => Node): Goals => {
    const rows = model.equations.map((row): Row => ({ node: pick(row), origin: row.origin }));
    return derive(model, rows, name, atCentre);
  };
  const equations = deriveRows("", ({ residual }) => residual);
  const excesses = model.conditions.map(({ excess, origin }) => ({ node: excess, origin }));
  return {
    equations,
    conditions: excesses.length ? derive(model, excesses, "condition's ", atCentre) : undefined,
    derivative: secondDerivatives ? deriveAgain(model, equations) : undefined,
    sides: model.equations.some(({ perp }) => perp)
      ? [
          deriveRows("left side's ", ({ perp }) => perp?.left ?? model.graph.zero),
          deriveRows("right side's ", ({ perp, residual }) => perp?.right ?? residual),
        ]
      : undefined,
  };
}

function scheduleAll(
  model: Model,
  { equations, conditions, derivative, sides }: Derived,
  grain: Grain,
): Plan {
  const layout = new Layout(model.box.length / 2, model.parameterValues.length);
  const tape = lowerToTape(model, layout);
  const scheduler = new Scheduler(layout, grain);
  const schedule = ({ rowLengths, columns, value, jacobian, slope }: Goals): PlannedEquations => ({
    rowLengths,
    columns,
    value: scheduler.schedule(value),
    jacobian: scheduler.schedule(jacobian),
    slope: slope && scheduler.schedule(slope),
    roots: slope && value.outputs.map(({ node }) => tape.indexOf(node)),
  });
  return {
    model,
    layout,
    tape,
    kernels: scheduler.kernels,
    equations: schedule(equations),
    conditions: conditions && schedule(conditions),
    derivative: derivative && schedule(derivative),
    complementarity: sides && {
      ...classify(model, sides[1]),
      left: schedule(sides[0]),
      right: schedule(sides[1]),
    },
  };
}

/** The Jacobian's entries as rows. They count as defined only where the equations are defined too. */
function deriveAgain(model: Model, { jacobian: first }: Goals): Goals {
  const second = derive(model, first.outputs, "derivative's ");
  const checks = second.value.checks.concat(first.checks);
  return {
    ...second,
    value: { ...second.value, checks, approximated: false },
    jacobian: { ...second.jacobian, checks, approximated: false },
  };
}
