// Checks of what a caller passes to the operators, and to the questions that build on them.
import { InputError } from "../../input-error.js";
import { pack, toInterval } from "../../arithmetic/packed.js";
import type { Equations } from "../../backends/system.js";
import type { Enclosure, IntervalLike, PackedBox, Point } from "../../types.js";

/** One number stands for all components. */
export type PointLike = number | ArrayLike<number>;

export function orderOf({ pattern: { rows, columns } }: Equations): number {
  if (rows === columns && rows > 0) return rows;
  throw new InputError(
    `a proof needs as many equations as unknowns, and at least one, but the equations number ${rows} and the unknowns ${columns}`,
  );
}

function checkLength(values: ArrayLike<unknown>, name: string, n: number): void {
  if (typeof values !== "object" || typeof values?.length !== "number") {
    throw new InputError(`${name}: expected an array with one entry for each unknown`);
  }
  if (values.length !== n) {
    throw new InputError(`${name}: expected one entry for each unknown, so ${n}, but got ${values.length}`);
  }
}

function notFinite(value: unknown, place: string): InputError {
  return new InputError(
    `${place}: expected a finite number, but got ${typeof value === "number" ? value : typeof value}`,
  );
}

function checkNumbers(values: ArrayLike<number>, name: string, n: number): void {
  checkLength(values, name, n);
  for (let i = 0; i < n; i++) if (!Number.isFinite(values[i])) throw notFinite(values[i], `${name}[${i}]`);
}

export function readPointLike(point: PointLike, name: string, n: number): Point {
  if (typeof point === "number") {
    if (!Number.isFinite(point)) throw notFinite(point, name);
    return new Float64Array(n).fill(point);
  }
  const standsForAll = Array.isArray(point) && point.length === 1;
  checkNumbers(point, name, standsForAll ? 1 : n);
  return standsForAll ? new Float64Array(n).fill(point[0]) : new Float64Array(point);
}

export function readBox(box: readonly IntervalLike[], n: number): PackedBox {
  checkLength(box, "box", n);
  return pack(Array.from(box, (interval, i) => toInterval(interval, `box[${i}]`)));
}

/** Rows of numbers, as a dense matrix. */
export function readPointMatrix(rows: readonly ArrayLike<number>[], name: string, n: number): Float64Array {
  checkLength(rows, name, n);
  const dense = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    checkNumbers(rows[i], `${name}[${i}]`, n);
    dense.set(rows[i], i * n);
  }
  return dense;
}

export function readChoice<Choice extends string>(
  value: Choice | undefined,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  if (value === undefined || choices.includes(value)) return value;
  throw new InputError(`${name}: expected one of ${choices.join(", ")}, but got ${String(value)}`);
}

export function readEnclosure(enclosure: Enclosure | undefined): Enclosure | undefined {
  return readChoice(enclosure, "enclosure", ["derivative", "slope"]);
}

export function readCount(value: number | undefined, name: string, otherwise: number): number {
  if (value === undefined) return otherwise;
  if (value >= 0 && (Number.isInteger(value) || value === Infinity)) return value;
  throw new InputError(`${name}: expected a whole number of at least 0, but got ${value}`);
}
