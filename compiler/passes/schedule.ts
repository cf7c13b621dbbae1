import { cone, isFolded, type Node } from "../graph/node.js";
import { NodeMap, NodeSet } from "../graph/node-map.js";
import type { Origin } from "../model.js";
import { traceOrigins, type Goal } from "./derive.js";
import type { Layout } from "./layout.js";
import { shapeOf, type Instance } from "./shape.js";

/** How large the trees may be. */
export interface Grain {
  /** Operations in one tree. V8 optimises small functions sooner, and very large ones never. */
  readonly operations: number;
  /** A sum of more terms is a loop over them. */
  readonly terms: number;
}

/** The code for all trees of one shape. */
export interface Kernel {
  readonly index: number;
  /** The first tree of this shape. Without one, this is the runtime's loop over long sums. */
  readonly prototype?: Instance;
  /** One row of places for each tree. A long sum has the row (result, length), and then one (coefficient, term) for each term. */
  readonly table: number[];
  readonly width: number;
  readonly origins: Set<Origin>;
  readonly roles: Set<string>;
  approximated: boolean;
}

export interface Program {
  /** Kernel, first row and end row, for each step. */
  readonly steps: number[];
  /** The places of the results. */
  readonly outputs: number[];
  readonly operations: number;
}

/** Cuts graphs into small trees, and runs the trees of one shape together wherever their order allows. */
export class Scheduler {
  readonly kernels: Kernel[] = [];
  private readonly byShape = new Map<string, Kernel>();

  constructor(
    private readonly layout: Layout,
    private readonly grain: Grain,
  ) {}

  schedule(goal: Goal): Program {
    const rows = goal.outputs.concat(goal.checks);
    const nodes = cone(rows.map(({ node }) => node));
    const origins = traceOrigins(rows, nodes);
    const checked = new NodeSet(goal.checks.map(({ node }) => node));
    const computed = nodes.filter((node) => !isLeaf(node));
    const stored = chooseStored(computed, goal, this.grain);
    const isStored = (node: Node): boolean => isLeaf(node) || stored.has(node);

    // A tree's level exceeds those of its operands, so the trees of one level may run in any order.
    const levelOf = new NodeMap<number>();
    const levels: Map<Kernel, number[]>[] = [];
    for (const node of computed) {
      if (!stored.has(node)) continue;
      const instance = isLongSum(node, this.grain) ? undefined : shapeOf(node, isStored, checked);
      const operands = instance?.operands ?? node.args;
      const level = operands.reduce((most, operand) => Math.max(most, (levelOf.get(operand) ?? -1) + 1), 0);
      levelOf.set(node, level);
      const kernel = this.kernelFor(instance);
      kernel.origins.add(origins.get(node)!);
      kernel.roles.add(goal.role);
      kernel.approximated ||= goal.approximated;
      const batches = (levels[level] ??= new Map());
      if (!batches.has(kernel)) batches.set(kernel, []);
      this.appendRows(batches.get(kernel)!, node, instance);
    }
    return {
      steps: appendSteps(levels),
      outputs: goal.outputs.map(({ node }) => this.layout.place(node)),
      operations: computed.reduce((count, node) => count + operationCount(node), 0),
    };
  }

  private appendRows(rows: number[], node: Node, instance: Instance | undefined): void {
    const { layout } = this;
    if (instance) {
      for (const operand of instance.operands) rows.push(layout.place(operand));
      return;
    }
    rows.push(layout.place(node), node.args.length);
    node.args.forEach((arg, i) => rows.push(layout.place(node.coefficients[i]), layout.place(arg)));
  }

  private kernelFor(prototype: Instance | undefined): Kernel {
    const key = prototype?.key ?? "long sum";
    let kernel = this.byShape.get(key);
    if (!kernel) {
      const width = prototype?.operands.length ?? 2;
      const index = this.kernels.length;
      kernel = {
        index,
        prototype,
        table: [],
        width,
        origins: new Set(),
        roles: new Set(),
        approximated: false,
      };
      this.kernels.push(kernel);
      this.byShape.set(key, kernel);
    }
    return kernel;
  }
}

function appendSteps(levels: readonly Map<Kernel, number[]>[]): number[] {
  const steps: number[] = [];
  for (const batches of levels) {
    for (const [{ index, table, width }, rows] of batches) {
      const first = table.length / width;
      for (const place of rows) table.push(place);
      if (steps.at(-3) === index) steps[steps.length - 1] = table.length / width;
      else steps.push(index, first, table.length / width);
    }
  }
  return steps;
}

/** The nodes that end a tree: results, shared nodes, long sums with their terms, and cuts in large trees. */
function chooseStored(computed: readonly Node[], goal: Goal, grain: Grain): NodeSet {
  const stored = new NodeSet(goal.outputs.map(({ node }) => node));
  const used = new NodeSet();
  for (const node of computed) {
    if (isLongSum(node, grain)) stored.add(node);
    for (const arg of node.args)
      if (!isLeaf(arg)) (used.has(arg) || isLongSum(node, grain) ? stored : used).add(arg);
  }
  const sizes = new NodeMap<number>();
  for (const node of computed) {
    if (!used.has(node)) stored.add(node);
    let size = operationCount(node);
    for (const arg of node.args) {
      const added = sizes.get(arg) ?? 0;
      if (added && size + added > grain.operations) stored.add(arg);
      else size += added;
    }
    if (!stored.has(node)) sizes.set(node, size);
  }
  return stored;
}

function operationCount(node: Node): number {
  if (node.kind !== "sum") return 1;
  const scalings = node.coefficients.filter(({ value }) => value!.n !== value!.d).length;
  return Math.max(1, node.args.length - 1 + scalings);
}

function isLeaf(node: Node): boolean {
  return node.args.length === 0 || isFolded(node);
}

function isLongSum(node: Node, grain: Grain): boolean {
  return node.kind === "sum" && node.args.length > grain.terms;
}
