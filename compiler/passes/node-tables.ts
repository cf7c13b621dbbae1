import Fraction from "fraction.js";
import { Trait, type Program } from "../../runtime/program/program.js";
import { packTable } from "../../runtime/program/tables.js";
import type { Graph } from "../graph/graph.js";
import { timesRun, type KeptLoop, type Progression } from "../graph/loop.js";
import { cone } from "../graph/cone.js";
import { isFolded, type Node } from "../graph/node.js";
import { NodeMap } from "../graph/node-map.js";
import { ONE, times, ZERO } from "../graph/rational.js";

/** Numbers the loops, rationals and nodes that some roots need, as runtime/program/program.ts describes. */
export class NodeTables {
  /** The nodes and operands once the loops have run. */
  unrolledSize = 0;
  private readonly loops = new Map<KeptLoop, number>();
  private readonly numbers: string[] = [];
  private readonly nodes: Node[] = [];
  /** Each one's position in `numbers` or `nodes`. */
  private readonly numberPositions = new NodeMap<number>();
  private readonly nodePositions = new NodeMap<number>();
  private readonly firstNumber: number;

  constructor(
    private readonly graph: Graph,
    private readonly unknowns: number,
    parameters: number,
    roots: Iterable<Node>,
  ) {
    this.firstNumber = 2 * unknowns + parameters;
    // Constants keep their formulas, since they are exact.
    for (const node of cone(roots, () => false)) {
      if (graph.exactValueOf(node)) this.addNumber(node);
      else if (node.args.length || node.loop || node === graph.pi) {
        for (const number of node.kind === "progression" ? this.wholeNumbersOf(node) : node.coefficients)
          this.addNumber(number);
        this.nodePositions.set(node, this.nodes.push(node) - 1);
        // An element needs no place of its own.
        if (node.args.length || isFolded(node))
          this.unrolledSize += timesRun(node.loop) * (1 + node.args.length);
      }
    }
  }

  operandOf(node: Node): number {
    const position = this.nodePositions.get(node);
    if (position !== undefined) return this.firstNumber + this.numbers.length + position;
    return node.kind === "constant" ? this.firstNumber + this.numberPositions.get(node)! : this.inputOf(node);
  }

  /** 0 for none. A loop's number follows its parent's. */
  numberOf(loop: KeptLoop | undefined): number {
    if (loop && !this.loops.has(loop)) {
      this.numberOf(loop.parent);
      this.loops.set(loop, this.loops.size + 1);
    }
    return loop ? this.loops.get(loop)! : 0;
  }

  pack(): Pick<Program, "loops" | "numbers" | "kinds" | "nodes" | "operands"> {
    const kinds: string[] = [];
    const nodes = new Int32Array(3 * this.nodes.length);
    const operands: number[] = [];
    this.nodes.forEach((node, k) => {
      const start = operands.length;
      const kind = this.appendOperands(node, operands);
      if (!kinds.includes(kind)) kinds.push(kind);
      nodes[3 * k] = kinds.indexOf(kind);
      nodes[3 * k + 1] = isFolded(node) ? Trait.constant : node.total ? Trait.total : Trait.none;
      nodes[3 * k + 2] = operands.length - start;
    });
    const loops = [...this.loops.keys()].flatMap(({ parent, turns }) => [this.numberOf(parent), turns]);
    return {
      loops: packTable(loops),
      numbers: this.numbers,
      kinds,
      nodes: packTable(nodes),
      operands: packTable(operands),
    };
  }

  /** Returns the node's kind in the program. */
  private appendOperands(node: Node, operands: number[]): string {
    const { kind, args, coefficients, loop, progression } = node;
    if (node === this.graph.pi) return "pi";
    if (kind === "progression") {
      operands.push(
        this.numberOf(loop),
        ...this.wholeNumbersOf(node).map((number) => this.operandOf(number)),
      );
      return kind;
    }
    if (progression) {
      operands.push(
        this.numberOf(loop),
        this.inputOf(node),
        ...stepsOf(progression, loop!).map((step) => step.valueOf()),
      );
      return "element";
    }
    for (let i = 0; i < args.length; i++) {
      if (kind === "sum") operands.push(this.operandOf(coefficients[i]));
      operands.push(this.operandOf(args[i]));
    }
    return kind;
  }

  private inputOf({ kind, index }: Node): number {
    return index + (kind === "variable" ? 0 : kind === "centre" ? 1 : 2) * this.unknowns;
  }

  private addNumber(node: Node): void {
    if (this.numberPositions.has(node)) return;
    const { s, n, d } = this.graph.exactValueOf(node)!;
    this.numberPositions.set(node, this.numbers.push(d === 1n ? String(s * n) : `${s * n}/${d}`) - 1);
  }

  /** A progression's common denominator, and over that its start and its steps. */
  private wholeNumbersOf({ progression, loop }: Node): Node[] {
    const parts = [progression!.start, ...stepsOf(progression!, loop!)];
    const denominator = parts.reduce(
      (common, part) => times(common, new Fraction(times(common, part).d, 1n)),
      ONE,
    );
    return [ONE, ...parts].map((part) => this.graph.constant(times(denominator, part)));
  }
}

function stepsOf({ steps }: Progression, loop: KeptLoop): Fraction[] {
  return loop.nest.map((each) => steps.get(each) ?? ZERO);
}
