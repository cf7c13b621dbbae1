import { RATIO, setRatio, setSafeRatio } from "../arithmetic/rationals.js";
import { memberCount } from "./families.js";
import { LoopTree, type Listing } from "./loops.js";
import { Trait, type Functions, type Program, type Role } from "./program.js";
import { unpackTable } from "./tables.js";

/** What one method of a system computes. */
export interface Computation {
  readonly outputs: Listing;
  /** The nodes whose own operations decide the method's boolean result. */
  readonly guards: Int32Array;
}

/** Reads a program's nodes. Nothing in it grows with the turns of the loops. */
export class ProgramGraph {
  readonly loops: LoopTree;
  readonly unknowns: number;
  readonly firstNumber: number;
  readonly firstNode: number;
  /** All operands. */
  readonly count: number;
  /** Each number, as `setRatio` writes it. */
  readonly numbers: Float64Array;
  readonly operands: Int32Array;
  private readonly start: Int32Array;
  private readonly nodes: Int32Array;
  private readonly loopOfNode: Int32Array;

  constructor(readonly program: Program) {
    this.loops = new LoopTree(program.loops);
    this.nodes = unpackTable(program.nodes);
    this.operands = unpackTable(program.operands);
    this.unknowns = memberCount(program.unknowns.families);
    this.firstNumber = 2 * this.unknowns + memberCount(program.parameters.families);
    this.firstNode = this.firstNumber + program.numbers.length;
    this.count = this.firstNode + this.nodes.length / 3;
    this.numbers = encloseNumbers(program.numbers);
    this.start = new Int32Array(this.nodes.length / 3 + 1);
    this.loopOfNode = new Int32Array(this.nodes.length / 3);
    for (let k = 0; k < this.loopOfNode.length; k++) {
      this.start[k + 1] = this.start[k] + this.nodes[3 * k + 2];
      if (this.loops.size.length > 1) this.loopOfNode[k] = this.findLoop(this.firstNode + k);
    }
  }

  /** For a node, its entry of `program.kinds`. */
  kindOf(operand: number): string {
    if (operand < this.firstNode) return operand < this.firstNumber ? "input" : "number";
    return this.program.kinds[this.nodes[3 * (operand - this.firstNode)]];
  }

  traitOf(operand: number): number {
    if (operand < this.firstNode) return operand < this.firstNumber ? Trait.total : Trait.constant;
    return this.nodes[3 * (operand - this.firstNode) + 1];
  }

  loopOf(operand: number): number {
    return operand < this.firstNode ? 0 : this.loopOfNode[operand - this.firstNode];
  }

  /** How many values it stands for. */
  sizeOf(operand: number): number {
    return this.loops.size[this.loopOf(operand)];
  }

  /** Where a node's entries of `operands` begin. They end where the next node's do. */
  firstOperand(node: number): number {
    return this.start[node - this.firstNode];
  }

  operandsOf(node: number): Int32Array {
    return this.operands.subarray(this.firstOperand(node), this.firstOperand(node + 1));
  }

  /** An unknown, centre or parameter, or an element of them. */
  isInput(operand: number): boolean {
    return operand < this.firstNumber || this.kindOf(operand) === "element";
  }

  /** Whether it is a sum or an operation. */
  isComputed(operand: number): boolean {
    const kind = this.kindOf(operand);
    return operand >= this.firstNode && kind !== "element" && kind !== "progression" && kind !== "pi";
  }

  /** Whether it is computed anew for each box. */
  isLive(operand: number): boolean {
    return this.traitOf(operand) !== Trait.constant && !this.isInput(operand);
  }

  /** The unknown, centre or parameter that an input is, in a turn of a loop that its own holds. */
  inputAt(input: number, loop: number, turn: number): number {
    if (input < this.firstNumber) return input;
    const at = this.firstOperand(input);
    const own = this.operands[at];
    return (
      this.operands[at + 1] +
      this.loops.displacement(own, this.loops.turnOf(own, loop, turn), this.operands, at + 2)
    );
  }

  /** The lower bound of a number. */
  valueOf(number: number): number {
    return this.numbers[RATIO * (number - this.firstNumber)];
  }

  isDouble(number: number): boolean {
    return this.valueOf(number) === this.numbers[RATIO * (number - this.firstNumber) + 1];
  }

  /** The numbers and nodes that the roots need, ascending. It looks into the nodes for which `opens` holds. */
  cone(roots: readonly ArrayLike<number>[], opens: (node: number) => boolean): number[] {
    const { firstNumber, firstNode, start, operands } = this;
    const needed = new Uint8Array(this.count - firstNumber);
    const need = (operand: number): void => {
      if (operand >= firstNumber) needed[operand - firstNumber] = 1;
    };
    for (const list of roots) for (let i = 0; i < list.length; i++) need(list[i]);
    const found: number[] = [];
    for (let operand = this.count - 1; operand >= firstNumber; operand--) {
      if (!needed[operand - firstNumber]) continue;
      found.push(operand);
      if (operand < firstNode || !opens(operand)) continue;
      for (let k = start[operand - firstNode]; k < start[operand - firstNode + 1]; k++) need(operands[k]);
    }
    return found.reverse();
  }

  /** The nodes that a computation works out, in order. */
  liveNodes({ outputs, guards }: Computation): number[] {
    const isLive = (operand: number): boolean => this.isLive(operand);
    return this.cone([outputs.operands, guards], isLive).filter(isLive);
  }

  /** The interval operations in one value of a node. */
  operationCount(node: number): number {
    if (this.kindOf(node) !== "sum") return 1;
    let count = -1;
    for (let k = this.firstOperand(node); k < this.firstOperand(node + 1); k += 2)
      count += this.isUnit(this.operands[k]) ? 1 : 2;
    return Math.max(1, count);
  }

  /** Whether a number is ±1. */
  isUnit(number: number): boolean {
    return Math.abs(this.valueOf(number)) === 1 && this.isDouble(number);
  }

  private findLoop(node: number): number {
    const operands = this.operandsOf(node);
    if (!this.isComputed(node)) return operands[0] ?? 0;
    const { depth } = this.loops;
    return operands.reduce(
      (loop, operand) => (depth[this.loopOf(operand)] > depth[loop] ? this.loopOf(operand) : loop),
      0,
    );
  }
}

/** Undefined if the functions have no slope. */
export function computationOf(functions: Functions, role: Role): Computation | undefined {
  const outputs = role === "value" ? functions.values : functions[role];
  if (!outputs) return undefined;
  const guards = [
    ...unpackTable(functions.guards),
    ...(role === "slope" ? unpackTable(functions.centreGuards!) : []),
  ];
  const loops = unpackTable(functions.loops);
  return {
    outputs: {
      loops: role === "value" ? loops : forEachEntry(functions, loops),
      operands: unpackTable(outputs),
    },
    guards: Int32Array.from(guards),
  };
}

/** Repeats what is known of each row for each of its entries. */
export function forEachEntry({ rowLengths, columns }: Functions, ofRows: Int32Array): Int32Array {
  const ofEntries = new Int32Array(columns.length);
  let end = 0;
  unpackTable(rowLengths).forEach((length, row) => ofEntries.fill(ofRows[row], end, (end += length)));
  return ofEntries;
}

function encloseNumbers(numbers: readonly string[]): Float64Array {
  const ratios = new Float64Array(RATIO * numbers.length);
  numbers.forEach((text, i) => {
    const [top, bottom = "1"] = text.split("/");
    const [n, d] = [Number(top), Number(bottom)];
    if (Number.isSafeInteger(n) && Number.isSafeInteger(d)) setSafeRatio(ratios, RATIO * i, n, d);
    else setRatio(ratios, RATIO * i, BigInt(top), BigInt(bottom));
  });
  return ratios;
}
