import type { Node } from "../graph/node.js";
import type { Equation, Model } from "../model.js";
import { classify, type PerpStructure } from "./classify.js";
import { derive, type Goals, type Row } from "./derive.js";
import { Layout } from "./layout.js";
import { lowerToTape, type LoweredTape } from "./lower-to-tape.js";
import { recentre } from "./recentre.js";
import { Scheduler, type Kernel, type Program } from "./schedule.js";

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

/** The passes in order: lower to a tape; then derive and schedule each group of rows. */
export function plan(model: Model, secondDerivatives: boolean): Plan {
  const { graph } = model;
  const layout = new Layout(model.box.length / 2, model.parameterValues.length);
  const tape = lowerToTape(model, layout);
  const scheduler = new Scheduler(layout);
  const atCentre = recentre(graph);

  const schedule = ({ rowLengths, columns, value, jacobian, slope }: Goals): PlannedEquations => ({
    rowLengths,
    columns,
    value: scheduler.schedule(value),
    jacobian: scheduler.schedule(jacobian),
    slope: slope && scheduler.schedule(slope),
    roots: slope && value.outputs.map(({ node }) => tape.indexOf(node)),
  });
  const rowsOf = (pick: (equation: Equation) => Node | undefined): Row[] =>
    model.equations.map((equation) => ({
      node: pick(equation) ?? equation.residual,
      origin: equation.origin,
    }));

  const residuals = rowsOf(({ residual }) => residual);
  const goals = derive(graph, residuals, "", atCentre);
  const equations = schedule(goals);
  const excesses = model.conditions.map(({ excess, origin }) => ({ node: excess, origin }));
  const conditions = excesses.length
    ? schedule(derive(graph, excesses, "condition's ", atCentre))
    : undefined;
  const derivative = secondDerivatives ? schedule(deriveAgain(model, goals)) : undefined;
  let complementarity: Plan["complementarity"];
  if (model.equations.some(({ perp }) => perp)) {
    const [left, right] = (["left", "right"] as const).map((side) => {
      const rows = rowsOf(({ perp }) => perp?.[side]);
      return derive(graph, rows, `${side} side's `, atCentre);
    });
    complementarity = { ...classify(model, right), left: schedule(left), right: schedule(right) };
  }
  return {
    model,
    layout,
    tape,
    kernels: scheduler.kernels,
    equations,
    conditions,
    derivative,
    complementarity,
  };
}

/** The Jacobian's entries as rows. They count as defined only where the equations are defined too. */
function deriveAgain({ graph }: Model, { jacobian: first }: Goals): Goals {
  const second = derive(graph, first.outputs, "derivative's ");
  const checks = second.value.checks.concat(first.checks);
  return {
    ...second,
    value: { ...second.value, checks, approximated: false },
    jacobian: { ...second.jacobian, checks, approximated: false },
  };
}
