import { LONG_SUMS } from "../../runtime/backends/link.js";
import {
  computationOf,
  forEachEntry,
  type Computation,
  type ProgramGraph,
} from "../../runtime/program/graph.js";
import { PARTS, ROLES, type PartName, type Role } from "../../runtime/program/program.js";
import { unpackTable } from "../../runtime/program/tables.js";
import { findProductSums, withoutTheirProducts } from "./product-sums.js";
import { shapeOf, type Instance, type Shape } from "./shape.js";

/** How large the trees may be. */
export interface Grain {
  /** Operations in one tree. V8 optimises small functions sooner, and very large ones never. */
  readonly operations: number;
  /** A sum of more terms is a loop over them. */
  readonly terms: number;
}

export const FUSED: Grain = { operations: 16, terms: 8 };
export const SINGLE: Grain = { operations: 1, terms: 0 };
const FEW_KERNELS = 20;
const ROWS_PER_KERNEL = 100;

/** All trees of one shape, which one kernel computes. Without a shape, these are the long sums, or after the first batch the sums of products. */
export interface Batch {
  readonly index: number;
  readonly shape?: Shape;
  /** One row of operands for each tree. */
  readonly table: number[];
  readonly width: number;
  /** For each line of the file that it serves, one row from there. */
  readonly lines: Map<number, readonly [PartName, number]>;
  /** What it serves, such as `["equations", "slope"]`, in order. */
  readonly uses: (readonly [PartName, Role])[];
}

/**
 * Each kernel runs slowly until V8 has optimised it. So a system with many shapes, and few trees of each, is
 * scheduled again with one kernel for each operation. A given `grain` is used whatever the system.
 */
export function scheduleProgram(graph: ProgramGraph, grain?: Grain): Scheduler {
  if (grain) return new Scheduler(graph, grain);
  const fused = new Scheduler(graph, FUSED, mostKernels(unrolledSize(graph)));
  return !fused.hasGivenUp && fused.batches.length - 1 <= mostKernels(fused.trees)
    ? fused
    : new Scheduler(graph, SINGLE);
}

function mostKernels(trees: number): number {
  return Math.max(FEW_KERNELS - 1, trees / ROWS_PER_KERNEL);
}

/** About the most trees that there can be. */
function unrolledSize(graph: ProgramGraph): number {
  let size = 0;
  for (let node = graph.firstNode; node < graph.count; node++) size += graph.sizeOf(node);
  return ROLES.length * size;
}

/** Cuts a program's graphs into small trees, and runs the trees of one shape together wherever their order allows. */
export class Scheduler {
  readonly batches: Batch[] = [{ index: LONG_SUMS, table: [], width: 1, lines: new Map(), uses: [] }];
  /** Kernel, first row and end row, for each step. */
  readonly steps: Partial<Record<PartName, Partial<Record<Role, number[]>>>> = {};
  /** How many trees the kernels compute, in all turns. */
  trees = 0;
  private readonly byShape = new Map<string, Batch>();
  /** For each number and node, whether it needs a place in the workspace. */
  private readonly isPlaced: Uint8Array;

  constructor(
    private readonly graph: ProgramGraph,
    private readonly grain: Grain,
    /** With more kernels than this it gives up, and is left incomplete. */
    private readonly limit = Infinity,
  ) {
    this.isPlaced = new Uint8Array(graph.count - graph.firstNumber);
    for (const part of PARTS) {
      for (const role of ROLES) {
        const computation = graph.program[part] && computationOf(graph.program[part], role);
        if (computation && !this.hasGivenUp)
          (this.steps[part] ??= {})[role] = this.schedule(computation, part, role);
      }
    }
  }

  /** The operands that have a place in the workspace, ascending. */
  get stored(): number[] {
    const stored: number[] = [];
    this.isPlaced.forEach((isPlaced, i) => isPlaced && stored.push(this.graph.firstNumber + i));
    return stored;
  }

  get hasGivenUp(): boolean {
    return this.batches.length - 1 > this.limit;
  }

  private schedule(computation: Computation, part: PartName, role: Role): number[] {
    const { graph } = this;
    const { firstNode } = graph;
    const live = graph.liveNodes(computation);
    const productSums = findProductSums(graph, live);
    const nodes = withoutTheirProducts(graph, live, computation.outputs.operands, productSums);
    const guards = new Set(computation.guards);
    const ends = this.chooseEnds(nodes, computation, productSums);
    const isStored = (operand: number): boolean => !graph.isLive(operand) || ends[operand - firstNode] === 1;
    const rowOf = this.traceRows(live, computation, part, role);
    const lines = unpackTable(graph.program[part]!.lines);

    // A tree's level exceeds those of its operands, so the trees of one level may run in any order.
    const levelAbove = new Int32Array(ends.length);
    const levels: Map<Batch, number[]>[] = [];
    for (const node of nodes) {
      if (this.hasGivenUp) break;
      if (!ends[node - firstNode]) continue;
      const instance =
        this.isLongSum(node) || productSums.has(node) ? undefined : shapeOf(graph, node, isStored, guards);
      let level = 0;
      for (const operand of instance?.operands ?? productSums.get(node) ?? graph.operandsOf(node)) {
        if (operand >= firstNode) level = Math.max(level, levelAbove[operand - firstNode]);
        this.place(operand);
      }
      this.place(node);
      levelAbove[node - firstNode] = level + 1;
      const batch = instance || productSums.has(node) ? this.batchFor(instance) : this.batches[LONG_SUMS];
      const row = rowOf[node - firstNode];
      if (row >= 0 && !batch.lines.has(lines[row])) batch.lines.set(lines[row], [part, row]);
      if (batch.uses.at(-1)?.[0] !== part || batch.uses.at(-1)?.[1] !== role) batch.uses.push([part, role]);
      const batches = (levels[level] ??= new Map());
      if (!batches.has(batch)) batches.set(batch, []);
      batches.get(batch)!.push(...(instance?.operands ?? [node]));
      if (instance) this.trees += graph.sizeOf(node);
    }
    for (const output of computation.outputs.operands) this.place(output);
    return appendSteps(levels);
  }

  private place(operand: number): void {
    if (!this.graph.isInput(operand)) this.isPlaced[operand - this.graph.firstNumber] = 1;
  }

  private batchFor(instance: Instance | undefined): Batch {
    const key = instance?.key ?? "sums of products";
    if (!this.byShape.has(key)) {
      const batch = {
        index: this.batches.length,
        shape: instance?.shape,
        table: [],
        width: instance?.operands.length ?? 1,
        lines: new Map(),
        uses: [],
      };
      this.batches.push(batch);
      this.byShape.set(key, batch);
    }
    return this.byShape.get(key)!;
  }

  /** Marks the nodes that end a tree: results, shared nodes, long sums with their terms, and cuts in large trees. */
  private chooseEnds(
    nodes: readonly number[],
    { outputs }: Computation,
    productSums: ReadonlyMap<number, readonly number[]>,
  ): Uint8Array {
    const { graph } = this;
    const { firstNode, operands } = graph;
    const [ends, used] = [0, 1].map(() => new Uint8Array(graph.count - firstNode));
    for (const output of outputs.operands) if (output >= firstNode) ends[output - firstNode] = 1;
    for (const node of nodes) {
      const isLong = this.isLongSum(node) || productSums.has(node);
      if (isLong) ends[node - firstNode] = 1;
      for (const read of productSums.get(node) ?? []) if (read >= firstNode) ends[read - firstNode] = 1;
      for (let k = graph.firstOperand(node); k < graph.firstOperand(node + 1); k++) {
        const at = operands[k] - firstNode;
        // A node of an outer loop is shared among the turns of an inner one.
        if (at >= 0)
          (used[at] || isLong || graph.loopOf(operands[k]) !== graph.loopOf(node) ? ends : used)[at] = 1;
      }
    }
    const sizes = new Int32Array(ends.length);
    for (const node of nodes) {
      if (!used[node - firstNode]) ends[node - firstNode] = 1;
      let size = graph.operationCount(node);
      for (let k = graph.firstOperand(node); k < graph.firstOperand(node + 1); k++) {
        const added = operands[k] >= firstNode ? sizes[operands[k] - firstNode] : 0;
        if (added && size + added > this.grain.operations) ends[operands[k] - firstNode] = 1;
        else size += added;
      }
      if (!ends[node - firstNode]) sizes[node - firstNode] = size;
    }
    return ends;
  }

  /** For each node, a row that needs it, or −1 if it is only a guard. */
  private traceRows(
    nodes: readonly number[],
    { outputs }: Computation,
    part: PartName,
    role: Role,
  ): Int32Array {
    const { graph } = this;
    const { firstNode } = graph;
    const functions = graph.program[part]!;
    const rows = new Int32Array(functions.values.length).map((_, row) => row);
    const rowOf = new Int32Array(graph.count - firstNode).fill(-1);
    const claim = (operand: number, row: number): void => {
      if (operand >= firstNode && rowOf[operand - firstNode] < 0) rowOf[operand - firstNode] = row;
    };
    (role === "value" ? rows : forEachEntry(functions, rows)).forEach((row, i) =>
      claim(outputs.operands[i], row),
    );
    for (const node of nodes.toReversed())
      for (let k = graph.firstOperand(node); k < graph.firstOperand(node + 1); k++)
        claim(graph.operands[k], rowOf[node - firstNode]);
    return rowOf;
  }

  private isLongSum(node: number): boolean {
    const { graph } = this;
    return (
      graph.kindOf(node) === "sum" &&
      graph.firstOperand(node + 1) - graph.firstOperand(node) > 2 * this.grain.terms
    );
  }
}

function appendSteps(levels: readonly Map<Batch, number[]>[]): number[] {
  const steps: number[] = [];
  for (const batches of levels) {
    for (const [{ index, table, width }, rows] of batches) {
      const first = table.length / width;
      for (const operand of rows) table.push(operand);
      if (steps.at(-3) === index) steps[steps.length - 1] = table.length / width;
      else steps.push(index, first, table.length / width);
    }
  }
  return steps;
}
