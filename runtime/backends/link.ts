// The back end of generated modules. Every later runtime must run each released format.
import { InputError } from "../input-error.js";
import type { Operation } from "../operations/operation.js";
import { computationOf, ProgramGraph } from "../program/graph.js";
import { Trait, type PartName, type Program, type Role } from "../program/program.js";
import { unpackTable, type PackedTable } from "../program/tables.js";
import { assembleSystem } from "./assemble.js";
import { blueprintOf } from "./blueprint.js";
import { Constants } from "./constants.js";
import { approximateSums, sums } from "./long-sums.js";
import { Machine, SCRATCH, type Kernel, type MachineCode, type Schedule } from "./machine.js";
import { Places } from "./places.js";
import type { System } from "./system.js";
import type { Library } from "./unroll.js";

export const FORMAT = 2;

/** In a step, this stands for the runtime's own kernel, which adds up long sums. */
export const LONG_SUMS = 0;

/** The code that a module brings for its program. */
export interface GeneratedCode {
  readonly format: number;
  /** Those that the program names. Each brings its quotients. */
  readonly operations: readonly Operation[];
  /** The numbers and nodes that have a place in the workspace, in their order there. */
  readonly stored: PackedTable;
  /** The sums that kernel 0 adds up, one for each row. */
  readonly longSums: PackedTable;
  /** The kernels from 1 on. */
  readonly kernels: readonly (GeneratedKernel | OwnKernel)[];
  /** Kernel, first row and end row, for each step. */
  readonly steps: Partial<Record<PartName, Partial<Record<Role, PackedTable>>>>;
}

export interface GeneratedKernel extends Omit<Kernel, "table"> {
  /**
   * A row of so many operands for each expression, the result first. Linking gives it a row of offsets for each turn.
   * A kernel for one expression outside all loops has its offsets written into it, and no table.
   */
  readonly width?: number;
  readonly table?: PackedTable;
}

/** A kernel, and the row of its table at which each row of the module's table begins. */
export type Unrolled = [kernel: Kernel, rowStart: number[]];

/** A kernel that lays out its table itself. */
export type OwnKernel = (graph: ProgramGraph, places: Places) => Unrolled;

export function linkModule<Parameters, Unknowns>(
  program: Program,
  code: GeneratedCode,
): System<Parameters, Unknowns> {
  if (code.format !== FORMAT) {
    throw new InputError(`this module has format ${code.format}, which needs a newer eqnc/runtime`);
  }
  return linkGraph(new ProgramGraph(program), code);
}

export function linkGraph<Parameters, Unknowns>(
  graph: ProgramGraph,
  code: GeneratedCode,
): System<Parameters, Unknowns> {
  const operations = code.operations.flatMap((operation) => [operation, operation.quotients ?? operation]);
  const library: Library = (name) => operations.find((operation) => operation.name === name)!;
  const machineCode = unrollCode(graph, library, code);
  const blueprint = blueprintOf(graph, library);
  return assembleSystem(blueprint, (parameters) => new Machine(machineCode, parameters));
}

export function offsetOf(place: number): number {
  return SCRATCH + 2 * place;
}

function unrollCode(graph: ProgramGraph, library: Library, code: GeneratedCode): MachineCode {
  const stored = unpackTable(code.stored);
  const places = new Places(graph, "all", stored);
  const unrolled = [
    unrollLongSums(graph, places, unpackTable(code.longSums)),
    ...code.kernels.map((kernel) =>
      typeof kernel === "function" ? kernel(graph, places) : unrollKernel(graph, places, kernel),
    ),
  ];
  const constants = stored.filter((operand) => graph.traitOf(operand) === Trait.constant);
  const values = new Constants(graph, library, constants);
  const schedules = new Map<string, Schedule>();
  const schedule = (part: PartName, role: Role): Schedule => {
    const steps = unpackTable(code.steps[part]![role]!);
    const outputs = places.ofListing(computationOf(graph.program[part]!, role)!.outputs);
    for (let i = 0; i < outputs.length; i++) outputs[i] = offsetOf(outputs[i]);
    return {
      steps: steps.map((entry, i) => (i % 3 ? unrolled[steps[i - (i % 3)]][1][entry] : entry)),
      outputs,
    };
  };
  return {
    unknowns: graph.unknowns,
    kernels: unrolled.map(([kernel]) => kernel),
    scheduleOf(part, role) {
      const key = `${part} ${role}`;
      if (!schedules.has(key)) schedules.set(key, schedule(part, role));
      return schedules.get(key)!;
    },
    createWorkspace() {
      const w = new Float64Array(offsetOf(places.length));
      for (const constant of constants) values.copy(constant, w, SCRATCH / 2 + places.of(constant));
      return w;
    },
  };
}

function unrollKernel(graph: ProgramGraph, places: Places, generated: GeneratedKernel): Unrolled {
  const { enclose, approximate, width = 1 } = generated;
  const rows = unpackTable(generated.table ?? []);
  const rowStart = [0];
  for (let row = 0; row < rows.length; row += width)
    rowStart.push(rowStart.at(-1)! + graph.sizeOf(rows[row]));
  const table = new Int32Array(width * rowStart.at(-1)!);
  for (let row = 0, next = 0; row < rows.length; row += width) {
    const loop = graph.loopOf(rows[row]);
    for (let turn = 0, turns = graph.loops.size[loop]; turn < turns; turn++)
      for (let k = row; k < row + width; k++) table[next++] = offsetOf(places.of(rows[k], loop, turn));
  }
  return [{ enclose, approximate, table }, rowStart];
}

function unrollLongSums(graph: ProgramGraph, places: Places, nodes: Int32Array): Unrolled {
  const rowStart = [0];
  for (const node of nodes)
    rowStart.push(rowStart.at(-1)! + graph.sizeOf(node) * (1 + graph.operandsOf(node).length / 2));
  const table = new Int32Array(2 * rowStart.at(-1)!);
  let next = 0;
  for (const node of nodes) {
    const [loop, operands] = [graph.loopOf(node), graph.operandsOf(node)];
    for (let turn = 0; turn < graph.loops.size[loop]; turn++) {
      table[next++] = offsetOf(places.of(node, loop, turn));
      table[next++] = operands.length / 2;
      for (let k = 0; k < operands.length; k++) table[next++] = offsetOf(places.of(operands[k], loop, turn));
    }
  }
  return [{ enclose: sums, approximate: approximateSums, table }, rowStart];
}
