import { Constants } from "../../runtime/backends/constants.js";
import { everyOperation } from "../../runtime/backends/interpreter.js";
import { FORMAT, LONG_SUMS } from "../../runtime/backends/link.js";
import { Places } from "../../runtime/backends/places.js";
import { productSums } from "../../runtime/backends/product-sums.js";
import type { ProgramGraph } from "../../runtime/program/graph.js";
import { SPECIAL_KINDS, Trait, type PartName } from "../../runtime/program/program.js";
import { packTable } from "../../runtime/program/tables.js";
import type { Interval } from "../../runtime/types.js";
import { approximationBody } from "./approximation.js";
import { analyseColumns } from "./columns.js";
import { capitalised, describe, kernelName } from "./describe.js";
import { enclosureBody } from "./enclosure.js";
import { listedAs, runtimeImport } from "./imports.js";
import { scheduleProgram, type Batch, type Grain } from "./schedule.js";
import { code, data, list, object, type Expression, type FunctionDefinition } from "./syntax.js";

/** The code that runs a program. */
export interface ModuleCode {
  readonly functions: readonly FunctionDefinition[];
  /** The `GeneratedCode` of runtime/backends/link.ts. */
  readonly description: Expression;
}

export interface EmitOptions {
  /** The statement that a row comes from. Without it, there are no comments. */
  readonly textOf?: (part: PartName, row: number) => string;
  readonly grain?: Grain;
}

const KERNEL_PARAMETERS = [
  { name: "w", type: "Float64Array" },
  { name: "table", type: "Int32Array" },
  { name: "from", type: "number" },
  { name: "to", type: "number" },
];

/** Specialises a program: one kernel for each shape of expression that it finds, with the rounding inlined. */
export function emitCode(graph: ProgramGraph, { textOf, grain }: EmitOptions = {}): ModuleCode {
  const { program } = graph;
  const { batches, steps, stored } = scheduleProgram(graph, grain);
  const places = new Places(graph, "all", stored);
  const enclosureOf = encloseFixedConstants(graph, stored);
  const functions: FunctionDefinition[] = [];
  const namesTaken = new Map<string, number>();

  const kernels = batches
    .filter(({ index }) => index !== LONG_SUMS)
    .map((batch) => {
      if (!batch.shape)
        return code`${runtimeImport("$productSums", productSums)}(${data(packTable(batch.table))})`;
      const columns = analyseColumns(batch, graph, places, enclosureOf);
      const { width, table } = columns;
      const parameters = KERNEL_PARAMETERS.slice(0, width ? undefined : 1);
      const stem = kernelName(batch);
      const part = (namesTaken.get(stem) ?? 0) + 1;
      namesTaken.set(stem, part);
      const enclose = part > 1 ? `${stem}Part${part}` : stem;
      const comment = textOf ? describe(batch, columns.columns, graph, textOf) : [];
      functions.push({
        name: enclose,
        comment,
        parameters,
        returnType: "boolean",
        body: enclosureBody(batch.shape, columns),
      });
      const approximate = isApproximated(batch) ? `approximate${capitalised(enclose)}` : undefined;
      if (approximate) {
        const body = approximationBody(batch.shape, columns);
        functions.push({ name: approximate, comment: [], parameters, returnType: "void", body });
      }
      return object({ enclose, approximate, ...(width > 0 && { width, table: data(packTable(table)) }) });
    });

  const operations = program.kinds.filter((kind) => !SPECIAL_KINDS.includes(kind)).map(listedAs);
  const description = object({
    format: FORMAT,
    operations: list([...new Map(operations.map((binding) => [binding.name, binding])).values()]),
    stored: data(packTable(stored)),
    longSums: data(packTable(batches[LONG_SUMS].table)),
    kernels: list(kernels),
    steps: data(mapValues(steps, (roles) => mapValues(roles, packTable))),
  });
  return { functions, description };
}

function isApproximated({ uses }: Batch): boolean {
  return uses.some(([part, role]) => part !== "derivative" && role !== "slope");
}

/** For the constants outside all loops, which can be written into the code. */
function encloseFixedConstants(
  graph: ProgramGraph,
  stored: readonly number[],
): (operand: number) => Interval | undefined {
  const isFixed = (operand: number): boolean =>
    graph.traitOf(operand) === Trait.constant && graph.loopOf(operand) === 0;
  const { places, w } = new Constants(graph, everyOperation, stored.filter(isFixed));
  return (operand) =>
    isFixed(operand) ? [w[2 * places.of(operand)], w[2 * places.of(operand) + 1]] : undefined;
}

function mapValues<From, To>(
  record: Partial<Record<string, From>>,
  convert: (value: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value!)]));
}
