import { BALL, intervalToBall, setBall } from "../arithmetic/ball.js";
import { div } from "../operations/div.js";
import { mul } from "../operations/mul.js";
import type { Operation } from "../operations/operation.js";
import type { Algebra, Applicable } from "../operations/shared/algebra.js";
import { PI_DOWN, PI_UP } from "../operations/shared/constants.js";
import { sqr } from "../operations/sqr.js";
import { SUM_CODE, type Tape } from "./tape.js";

/** The coefficient of a sum's term, and the term. */
export type Term = readonly [coefficient: number, node: number];

/** Adds nodes to a tape. Its nodes keep their numbers until `finish`, and new constants have negative ones. */
export class TapeBuilder implements Algebra<number> {
  private readonly operations: Operation[];
  private readonly codes: number[];
  private readonly lists: number[][];
  private readonly constants: number[] = [];
  private readonly known = new Map<string, number>();

  constructor(private readonly tape: Tape) {
    const { start, operands, leaves } = tape;
    this.operations = [...tape.operations];
    this.codes = Array.from(tape.codes);
    this.lists = this.codes.map((_, k) => Array.from(operands.subarray(start[k], start[k + 1])));
    this.lists.forEach((list, k) => this.known.set(`${this.codes[k]} ${list}`, leaves + k));
  }

  /** Undefined for a leaf or a sum. */
  operationOf(node: number): Operation | undefined {
    return this.operations[this.codes[node - this.tape.leaves]];
  }

  operandsOf(node: number): readonly number[] {
    return this.lists[node - this.tape.leaves] ?? [];
  }

  constant(lower: number, upper = lower): number {
    const key = `[${lower} ${upper}]`;
    if (!this.known.has(key)) this.known.set(key, -this.constants.push(lower, upper) / 2);
    return this.known.get(key)!;
  }

  /** Each coefficient is a node, as `TapeSteps` demands it. */
  sum(terms: readonly Term[]): number {
    if (terms.length === 0) return this.integer(0);
    const isBare = terms.length === 1 && terms[0][0] === this.integer(1);
    return isBare ? terms[0][1] : this.step(SUM_CODE, terms.flat());
  }

  integer(n: number): number {
    return this.constant(n);
  }

  pi(): number {
    return this.constant(PI_DOWN, PI_UP);
  }

  add(a: number, b: number): number {
    return this.sum([
      [this.integer(1), a],
      [this.integer(1), b],
    ]);
  }

  subtract(a: number, b: number): number {
    return this.sum([
      [this.integer(1), a],
      [this.integer(-1), b],
    ]);
  }

  multiply(a: number, b: number): number {
    const one = this.integer(1);
    return a === one
      ? b
      : b === one
        ? a
        : a === b
          ? this.square(a)
          : this.apply(mul, Math.min(a, b), Math.max(a, b));
  }

  divide(a: number, b: number): number {
    return this.apply(div, a, b);
  }

  negate(a: number): number {
    return this.sum([[this.integer(-1), a]]);
  }

  square(a: number): number {
    return this.apply(sqr, a);
  }

  predecessor(n: number): number {
    const { inputs, variables } = this.tape;
    return this.integer((n < 0 ? this.constants[-2 * n - 2] : inputs[2 * (n - variables)]) - 1);
  }

  apply(applicable: Applicable, a: number, b?: number): number {
    const { operations } = this;
    let code = operations.findIndex(({ name }) => name === applicable.name);
    if (code < 0) code = operations.push(applicable as Operation) - 1;
    return this.step(code, b === undefined ? [a] : [a, b]);
  }

  /** The quotient is used by nothing, but makes the whole tape undefined where the gap is 0. */
  steep(rate: number, gap: number): number {
    this.divide(this.integer(1), gap);
    return rate;
  }

  /** The tape of all nodes, with these equations and conditions in place of its own. None is strict. */
  finish(zero: ArrayLike<number>, atMostZero: ArrayLike<number> = []): Tape {
    const { tape, constants, lists } = this;
    const added = constants.length / 2;
    const placeOf = (node: number): number =>
      node < 0 ? tape.leaves - node - 1 : node < tape.leaves ? node : node + added;
    const balls = new Float64Array(tape.balls.length + BALL * added);
    balls.set(tape.balls);
    for (let k = 0, spoilt = Float64Array.from(constants); k < added; k++) {
      const at = BALL * (tape.leaves - tape.variables + k);
      if (constants[2 * k] === constants[2 * k + 1]) setBall(balls, at, constants[2 * k], 0, 0);
      else intervalToBall(balls, at, spoilt, 2 * k);
    }
    const start = new Int32Array(lists.length + 1);
    lists.forEach((list, k) => (start[k + 1] = start[k] + list.length));
    return {
      variables: tape.variables,
      leaves: tape.leaves + added,
      inputs: Float64Array.from([
        ...tape.inputs.subarray(0, 2 * (tape.leaves - tape.variables)),
        ...constants,
      ]),
      balls,
      operations: [...this.operations],
      codes: Int32Array.from(this.codes),
      start,
      operands: Int32Array.from(lists.flat(), placeOf),
      equations: Int32Array.from(zero, placeOf),
      conditions: Int32Array.from(atMostZero, placeOf),
      strict: new Uint8Array(atMostZero.length),
    };
  }

  private step(code: number, operands: number[]): number {
    const key = `${code} ${operands}`;
    if (!this.known.has(key)) {
      this.lists.push(operands);
      this.known.set(key, this.tape.leaves + this.codes.push(code) - 1);
    }
    return this.known.get(key)!;
  }
}
