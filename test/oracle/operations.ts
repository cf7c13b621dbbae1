// Every packed operation with its slopes and its inverse, behind one signature on tuples.
import { add, divideToPair, sub } from "../../runtime/arithmetic/intervals.js";
import { inverseOf } from "../../runtime/operations/inverses.js";
import { listedOperations, operationNamed } from "../../runtime/operations/lookup.js";

const called = (arity: number) =>
  listedOperations
    .filter((operation) => operation.spellings && operation.arity === arity)
    .map(({ name }) => name);

export const UNARY = called(1);
export const BINARY = ["add", "sub", "mul", "div", "pow", ...called(2)];

type Packed = (w: Float64Array, ...offsets: number[]) => boolean | number;

const UNLISTED: Record<string, Packed> = {
  add,
  sub,
  divideToPair,
  // As the compiler builds it, from the ramp.
  absSlope(w, out, x, z) {
    const parts = Float64Array.of(w[x], w[x + 1], w[z], w[z + 1], 1, 1, -1, -1);
    packed("rampSlope")!(parts, 0, 0, 2);
    const returned = packed("mix")!(parts, 0, 0, 4, 6);
    w.set(parts.subarray(0, 2), out);
    return returned;
  },
};

function packed(name: string): Packed | undefined {
  return UNLISTED[name] ?? operationNamed(name)?.enclose;
}

/** The name of the difference quotients in one argument, if there are any. */
export function slopeName(name: string, argument: number): string | undefined {
  const slope = operationNamed(name)?.partialQuotients?.[argument]?.name ?? `${name}Slope`;
  return packed(slope) && slope;
}

export function hasInverse(name: string): boolean {
  const operation = operationNamed(name);
  return operation !== undefined && inverseOf(operation) !== undefined;
}

function withExponent(name: string, operands: readonly (readonly number[])[], n?: number) {
  return name.startsWith("pown") ? [...operands, [n!, n!]] : operands;
}

/** Encloses the operation. With `alias`, the result overwrites that operand. Empty is [NaN, NaN]. `n` is the exponent of pown. */
export function run(name: string, operands: readonly (readonly number[])[], n?: number, alias?: number) {
  const all = withExponent(name, operands, n);
  const w = new Float64Array([...all.flat(), 7, 7, 7, 7]);
  const out = 2 * (alias ?? all.length);
  const returned = packed(name)!(w, out, ...all.map((_, i) => 2 * i));
  return { returned, result: [w[out] + 0, w[out + 1] + 0], second: [w[out + 2] + 0, w[out + 3] + 0] };
}

/** Inverts the operation, and returns the narrowed operands, or null if it found nothing left. */
export function narrow(
  name: string,
  y: readonly number[],
  operands: readonly (readonly number[])[],
  n?: number,
) {
  const w = new Float64Array([...y, ...withExponent(name, operands, n).flat()]);
  const left = inverseOf(operationNamed(name)!)!(w, 0, 2, 4);
  return left ? operands.map((_, i) => [w[2 * i + 2] + 0, w[2 * i + 3] + 0]) : null;
}
