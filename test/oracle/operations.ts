// Every packed operation with its slopes and its reverse, behind one signature on tuples.
import * as elementary from "../../runtime/operations/elementary/index.js";
import * as reverses from "../../runtime/operations/elementary/reverse/index.js";
import * as slopes from "../../runtime/operations/elementary/slopes/index.js";
import { pown } from "../../runtime/operations/integer-power.js";
import * as arithmetic from "../../runtime/arithmetic/intervals.js";

export const UNARY = [
  "sqr",
  "sqrt",
  "abs",
  "exp",
  "log",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
] as const;
export const BINARY = ["add", "sub", "mul", "div", "min", "max", "pow", "atan2"] as const;

type Packed = (w: Float64Array, ...offsets: number[]) => boolean | number | void;
const all = { ...arithmetic, pown, ...elementary, ...slopes, ...reverses } as unknown as Record<
  string,
  Packed | undefined
>;

export function exists(name: string): boolean {
  return all[name] !== undefined;
}

/** Calls `name(w, out, ...operands, n)`. With `alias`, the result overwrites that operand. Empty is [NaN, NaN]. */
export function run(name: string, operands: readonly (readonly number[])[], n?: number, alias?: number) {
  const w = new Float64Array([...operands.flat(), 7, 7, 7, 7]);
  const out = 2 * (alias ?? operands.length);
  const returned = all[name]!(w, out, ...operands.map((_, i) => 2 * i), n!);
  return { returned, result: [w[out] + 0, w[out + 1] + 0], second: [w[out + 2] + 0, w[out + 3] + 0] };
}

/** Calls `nameReverse`, and returns the narrowed operands, or null if it found nothing left. */
export function narrow(
  name: string,
  y: readonly number[],
  operands: readonly (readonly number[])[],
  n?: number,
) {
  const w = new Float64Array([...y, ...operands.flat()]);
  const left = all[`${name}Reverse`]!(w, 0, ...operands.map((_, i) => 2 * i + 2), n!);
  return left ? operands.map((_, i) => [w[2 * i + 2] + 0, w[2 * i + 3] + 0]) : null;
}
