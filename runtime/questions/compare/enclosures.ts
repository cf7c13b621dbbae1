// The matrices and ranges on one box.
import { unpack, unpackAt } from "../../arithmetic/packed.js";
import { LinearForm } from "../../proof/zeros/linear-form.js";
import type { System } from "../../backends/system.js";
import type { Enclosure, Interval, PackedBox, Pattern } from "../../types.js";
import type { Region } from "./region.js";

const MOST_DENSE_ENTRIES = 4_000_000;

export interface Enclosed {
  defined: boolean;
  /** In the pattern's order. */
  entries: Interval[];
  range: Interval[];
}

const wholeLine = (): Interval => [-Infinity, Infinity];

export function encloseOnRegion(system: System, { box, centre }: Region, enclosure: Enclosure): Enclosed {
  const form = new LinearForm(system);
  const defined = form.setCentre(centre) && form.cover(box, enclosure);
  const { rows, column } = system.pattern;
  return {
    defined,
    entries: Array.from(column, (_, k) => (defined && unpackAt(form.matrix, 2 * k)) || wholeLine()),
    range: defined ? unpack(form.range()) : Array.from({ length: rows }, wholeLine),
  };
}

export function naturalRange(system: System, box: PackedBox): (Interval | null)[] {
  const { rows } = system.pattern;
  const value = new Float64Array(2 * rows);
  system.value(box, value);
  return Array.from({ length: rows }, (_, i) => unpackAt(value, 2 * i));
}

/** The structural zeros share one frozen interval, since there may be millions. */
export function denseMatrix(pattern: Pattern, entries: readonly Interval[]): Interval[][] | null {
  const { rows, columns, rowStart, column } = pattern;
  if (rows * columns > MOST_DENSE_ENTRIES) return null;
  const zero = Object.freeze([0, 0]) as Interval;
  return Array.from({ length: rows }, (_, i) => {
    const row = new Array<Interval>(columns).fill(zero);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) row[column[k]] = entries[k];
    return row;
  });
}
