// Random tapes, each with a box, a solution in it, and every node's exact value there. No compiler simplifies them.
import { SUM_CODE, type Tape } from "../../../../runtime/backends/tape.js";
import { operationNamed } from "../../../../runtime/operations/lookup.js";
import { type Draw, stepped } from "../../../oracle/doubles.js";
import { apply, doublesAbout, forgetReals, type Real, real, sumOfProducts } from "../../../oracle/reals.js";

export interface Planted {
  readonly tape: Tape;
  readonly box: number[];
  readonly values: Real[];
  /** For a message. */
  describe(): string;
}

export interface Family {
  /** The names of operations, and "sum". */
  readonly steps: string[];
  /** Draws an unknown or a parameter. */
  number(draw: Draw): number;
  side(draw: Draw, x: number): number[];
}

interface Node {
  value: Real;
  range?: number[];
  name?: string;
  operands?: Node[];
}

export const ALGEBRAIC = ["sum", "mul", "sqr", "div", "sqrt", "pown", "abs", "min", "max"];
const EXPONENTS = [2, 3, 3, 4, 5, 7, 12, 16, 17, -1, -2];
/** What a function never reaches, although MPFR may round to it. */
const LIMITS = { exp: [0], pow: [0], expm1: [-1], tanh: [-1, 1] };

/** Where MPFR has a value and a model has none. */
function isOutOfDomain(name: string, [a, b]: number[][]): boolean {
  if (name === "pow") return !(a[0] > 0);
  return name === "atan2" && [...a, ...b].every((bound) => bound === 0);
}

export function plant(draw: Draw, family: Family): Planted {
  forgetReals();
  const leaf = (): Node => {
    const x = family.number(draw);
    const range = family.side(draw, x);
    // Rounding to nearest never loses a double, so some values lie between two.
    const next = stepped(x, x < range[1] ? 1 : x > range[0] ? -1 : 0);
    const share = draw.pick([0, 0, 2 ** -20, 0.25]);
    return { value: sumOfProducts([1 - share, x], [share, next]), range };
  };
  const unknowns = Array.from({ length: draw.integer(1, 3) }, leaf);
  const inputs: Node[] = [];
  const steps: Node[] = [];
  const input = (node: Node): Node => inputs[inputs.push(node) - 1];
  const constant = (value: Real): Node => input({ value, range: doublesAbout(value) });
  const coefficient = (): Node => {
    const size = draw.pick([1, 1, 3, 1 + draw.unit(), 2 ** draw.pick([0, 0, draw.integer(-290, 290)])]);
    return constant(apply("div", draw.pick([size, -size]), draw.pick([1, 1, 3, 10])));
  };
  const operand = (): Node =>
    draw.unit() < 0.12 ? input(leaf()) : draw.pick(draw.unit() < 0.5 ? unknowns : [...unknowns, ...steps]);
  const add = (name: string, operands: Node[]): void => {
    const args = operands.map(({ value }) => value);
    const value =
      name === "sum"
        ? sumOfProducts(...args.flatMap((x, k) => (k & 1 ? [[args[k - 1], x]] : [])))
        : apply(name, ...args);
    const [lower, upper] = doublesAbout(value);
    const hasReachedLimit = LIMITS[name]?.includes(lower) && lower === upper;
    if (upper - lower < Infinity && !hasReachedLimit && !isOutOfDomain(name, args.map(doublesAbout)))
      steps.push({ value, name, operands });
  };
  for (let count = draw.integer(1, 7); count > 0; count--) {
    const name = draw.pick(family.steps);
    if (name === "sum")
      add(name, Array.from({ length: draw.integer(1, 4) }, () => [coefficient(), operand()]).flat());
    else if (name === "pown") add(name, [operand(), constant(real(draw.pick(EXPONENTS)))]);
    else add(name, Array.from({ length: operationNamed(name)!.arity }, operand));
  }
  // Each row is a node less a parameter that has the node's value. MPFR may round that to a double, as it does cos(1e-400).
  const spare = steps.every(({ name }) => ALGEBRAIC.includes(name!)) ? 0 : 1;
  const [equations, conditions]: Node[][] = [[], []];
  for (const node of steps.filter(() => draw.unit() < 0.4)) {
    const range = doublesAbout(node.value).map((bound, end) => stepped(bound, end ? spare : -spare));
    const operands = [constant(real(1)), node, constant(real(-1)), input({ value: node.value, range })];
    steps.push({ value: real(0), name: "sum", operands });
    draw.pick([equations, equations, conditions]).push(steps.at(-1)!);
  }
  return assemble(unknowns, inputs, steps, equations, conditions);
}

function assemble(...[unknowns, inputs, steps, equations, conditions]: Node[][]): Planted {
  const nodes = [...unknowns, ...inputs, ...steps];
  const places = (list: Node[]) => Int32Array.from(list, (node) => nodes.indexOf(node));
  const names = [...new Set(steps.map(({ name }) => name!))].filter((name) => name !== "sum");
  let end = 0;
  const tape: Tape = {
    variables: unknowns.length,
    leaves: unknowns.length + inputs.length,
    inputs: Float64Array.from(inputs.flatMap(({ range }) => range!)),
    balls: new Float64Array(),
    operations: names.map((name) => operationNamed(name)!),
    codes: Int32Array.from(steps, ({ name }) => (name === "sum" ? SUM_CODE : names.indexOf(name!))),
    start: Int32Array.of(0, ...steps.map(({ operands }) => (end += operands!.length))),
    operands: places(steps.flatMap(({ operands }) => operands!)),
    equations: places(equations),
    conditions: places(conditions),
    strict: new Uint8Array(conditions.length),
  };
  const line = ({ value, range, name, operands }: Node, k: number) =>
    `${k}: ${name ? `${name}(${places(operands!)})` : `[${range}]`} = ${doublesAbout(value)[0]}`;
  return {
    tape,
    box: unknowns.flatMap(({ range }) => range!),
    values: nodes.map(({ value }) => value),
    describe: () =>
      [...nodes.map(line), `zero: ${tape.equations}; at most zero: ${tape.conditions}`].join("\n"),
  };
}
