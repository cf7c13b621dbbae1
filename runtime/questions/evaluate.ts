import { InputError } from "../input-error.js";
import { midpoint } from "../arithmetic/measures.js";
import { pointBox, toInterval, unpackAt } from "../arithmetic/packed.js";
import type { Interval, IntervalLike, Pattern } from "../types.js";
import type { System } from "../backends/system.js";

/** Past this many entries, the structural zeros of a matrix are one frozen interval. */
const MOST_SEPARATE_ZEROS = 1_000_000;
const MOST_DENSE_ENTRIES = 25_000_000;

/**
 * Null is the empty set. The matrices are dense, with [0, 0] where an equation lacks an unknown.
 * Reading one of more than 25,000,000 entries throws an InputError.
 */
export interface Evaluation {
  /** Whether f is defined and continuous on the whole box and at the centre. If not, only `value` makes a claim. */
  defined: boolean;
  value: (Interval | null)[];
  jacobian: (Interval | null)[][];
  slope: (Interval | null)[][];
}

/** The value, the Jacobian and the slope over a box, as plain arrays. */
export function evaluate(
  system: System,
  box: readonly (IntervalLike | null)[],
  { centre }: { centre?: readonly number[] } = {},
): Evaluation {
  const { pattern, variables } = system;
  requireLength(box, variables.length, "the box", "intervals");
  const x = new Float64Array(2 * variables.length);
  variables.forEach((name, i) =>
    x.set(box[i] === null ? [NaN, NaN] : toInterval(box[i], `the box, at ${name}`), 2 * i),
  );
  if (centre) {
    requireLength(centre, variables.length, "the centre", "numbers");
    const bad = variables.findIndex((_, i) => !Number.isFinite(centre[i]));
    if (bad >= 0)
      throw new InputError(`the centre, at ${variables[bad]}: ${centre[bad]} is not a finite number`);
  }
  const z = pointBox(centre ?? variables.map((_, i) => finitePoint(x[2 * i], x[2 * i + 1])));

  const value = new Float64Array(2 * pattern.rows);
  const jacobian = new Float64Array(2 * pattern.column.length);
  const slope = new Float64Array(jacobian.length);
  const flags = [system.value(x, value), system.jacobian(x, jacobian), system.slope(z, x, slope)];
  const values = Array.from({ length: pattern.rows }, (_, i) => unpackAt(value, 2 * i));
  const defined = flags.every(Boolean);
  if (pattern.rows * pattern.columns > MOST_DENSE_ENTRIES) {
    return {
      defined,
      value: values,
      get jacobian(): never {
        throw tooLarge(pattern, "jacobian");
      },
      get slope(): never {
        throw tooLarge(pattern, "slope");
      },
    };
  }
  return {
    defined,
    value: values,
    jacobian: denseRows(pattern, jacobian, values),
    slope: denseRows(pattern, slope, values),
  };
}

function tooLarge({ rows, columns }: Pattern, method: string): InputError {
  return new InputError(
    `evaluate: a dense ${rows}×${columns} matrix is too large: the limit is ${MOST_DENSE_ENTRIES.toLocaleString("en-US")} entries; ` +
      `system.${method} gives the non-zeros alone`,
  );
}

/** The midpoint; or, of an unbounded interval, a point of moderate size. */
function finitePoint(lower: number, upper: number): number {
  if (lower === -Infinity)
    return upper === Infinity ? 0 : Math.max(-Number.MAX_VALUE, upper - Math.max(1, Math.abs(upper)));
  return upper === Infinity ? -finitePoint(-upper, -lower) : midpoint(lower, upper);
}

function requireLength(array: readonly unknown[], length: number, what: string, items: string): void {
  if (array?.length !== length)
    throw new InputError(`${what} must be an array of ${length} ${items}, one for each unknown`);
}

function denseRows(
  pattern: Pattern,
  entries: Float64Array,
  values: readonly (Interval | null)[],
): (Interval | null)[][] {
  const sharesZeros = pattern.rows * pattern.columns > MOST_SEPARATE_ZEROS;
  const zero = Object.freeze([0, 0]) as Interval;
  return values.map((value, i) => {
    const row = new Array<Interval | null>(pattern.columns).fill(value && zero);
    for (let j = 0; value && !sharesZeros && j < row.length; j++) row[j] = [0, 0];
    for (let k = pattern.rowStart[i]; value && k < pattern.rowStart[i + 1]; k++) {
      row[pattern.column[k]] = unpackAt(entries, 2 * k);
    }
    return row;
  });
}
