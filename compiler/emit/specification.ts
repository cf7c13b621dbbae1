import { FORMAT } from "../../runtime/backends/specification.js";
import type { Family } from "../../runtime/backends/system.js";
import type { Node } from "../graph/node.js";
import { encloseRational, fromDouble } from "../graph/rational.js";
import type { Plan, PlannedEquations } from "../passes/index.js";
import type { Layout } from "../passes/layout.js";
import type { Program } from "../passes/schedule.js";
import { numberList, packIntervals, packTable } from "./tables.js";

type Fields = Record<string, string | number | undefined>;

const LONGEST_LINE = 100;

function enclose(open: string, items: readonly string[], close: string): string {
  const short =
    items.length < LONGEST_LINE && items.reduce((length, item) => length + item.length, 0) < LONGEST_LINE;
  if (short && !items.some((item) => item.includes("\n"))) {
    return open === "{" && items.length ? `{ ${items.join(", ")} }` : open + items.join(", ") + close;
  }
  return `${open}\n${items.map((item) => `  ${item.replaceAll("\n", "\n  ")},\n`).join("")}${close}`;
}

export function objectText(fields: Fields): string {
  const items = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : `${key}: ${value}`,
  );
  return enclose("{", items, "}");
}

/** The `Specification` of runtime/system/specification.ts, as an object literal. */
export function specificationText(
  plan: Plan,
  source: string,
  kernels: readonly string[],
  imports: Set<string>,
): string {
  const { model, layout, tape, complementarity } = plan;
  const equations = (planned?: PlannedEquations): string | undefined =>
    planned && equationsText(planned, layout);
  const functions = tape.names.filter((name) => name !== "sum");
  for (const name of functions) imports.add(`$${name}`);
  if (complementarity) imports.add("$solveByStructure");
  return objectText({
    format: FORMAT,
    source: JSON.stringify(source),
    variables: familiesText(model.variables),
    box: packIntervals(model.box),
    innerBox: packIntervals(model.innerBox),
    parameters: familiesText(model.parameters),
    parameterValues: packIntervals(model.parameterValues.flat()),
    constants: numberList(layout.constants.flatMap((node) => [...node.range!, tailOf(node)])),
    workspace: layout.length,
    kernels: enclose("[", kernels, "]"),
    equations: equations(plan.equations),
    conditions: equations(plan.conditions),
    derivative: equations(plan.derivative),
    complementarity:
      complementarity &&
      objectText({
        kind: JSON.stringify(complementarity.kind),
        solve: "$solveByStructure",
        rows: packTable(complementarity.rows),
        variables: packTable(complementarity.variables),
        left: equations(complementarity.left),
        right: equations(complementarity.right),
      }),
    tape: objectText({
      names: `[${tape.names.map((name) => `"${name}"`).join(", ")}]`,
      functions: objectText(Object.fromEntries(functions.map((name) => [name, `$${name}`]))),
      constants: tape.constants,
      operations: packTable(tape.operations),
      operands: packTable(tape.operands),
    }),
  });
}

/** How far a rational lies above its lower bound, rounded down; 0 if that is not known. */
function tailOf({ value, range }: Node): number {
  const [lower, upper] = range!;
  if (!value || lower === upper || !Number.isFinite(upper - lower)) return 0;
  return encloseRational(value.sub(fromDouble(lower)))[0];
}

function familiesText(families: readonly Family[]): string {
  const items = families.map(({ name, ranges }) =>
    objectText({ name: JSON.stringify(name), ranges: `[${ranges.map(numberList).join(", ")}]` }),
  );
  return enclose("[", items, "]");
}

function equationsText(planned: PlannedEquations, layout: Layout): string {
  const program = ({ steps, outputs, operations }: Program): string =>
    objectText({
      steps: packTable(steps),
      outputs: packTable(outputs.map((place) => layout.offset(place))),
      operations,
    });
  return objectText({
    rowLengths: packTable(planned.rowLengths),
    columns: packTable(planned.columns),
    roots: planned.roots && packTable(planned.roots),
    value: program(planned.value),
    jacobian: program(planned.jacobian),
    slope: planned.slope && program(planned.slope),
  });
}
