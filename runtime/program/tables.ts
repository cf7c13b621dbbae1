/**
 * Integers, as they are or in stretches, which keep a regular table short however long it is. A stretch is
 * - −k, and k entries as they are; or
 * - a period p, a count, and p steps: that many entries, each the one p places before plus the next step in rotation.
 */
export type PackedTable =
  readonly number[] | { readonly length: number; readonly stretches: readonly number[] };

const LONGEST_PERIOD = 96;
/** A repeating stretch must save this many numbers. */
const LEAST_SAVING = 8;
const LONG_STRETCH = 4096;
/** Among irregular entries, a repeating stretch is looked for only this often. */
const STRIDE = 16;

export function unpackTable(given: PackedTable): Int32Array {
  if (!("stretches" in given)) return new Int32Array(given);
  const table = new Int32Array(given.length);
  const packed = given.stretches;
  for (let i = 0, at = 0; at < packed.length;) {
    const period = packed[at++];
    if (period < 0) {
      for (const end = i - period; i < end;) table[i++] = packed[at++];
      continue;
    }
    const count = packed[at++];
    for (let k = 0; k < count; k++, i++) table[i] = table[i - period] + packed[at + (k % period)];
    at += period;
  }
  return table;
}

export function packTable(values: ArrayLike<number>): PackedTable {
  if (values.length < 2 * STRIDE) return Array.from(values);
  const packed: number[] = [];
  let literal = -1;
  for (let i = 0; i < values.length;) {
    const [period, count] = longestStretch(values, i);
    if (count > 0) {
      packed.push(period, count);
      for (let k = i; k < i + period; k++) packed.push(values[k] - values[k - period]);
      i += count;
      literal = -1;
      continue;
    }
    if (literal < 0) literal = packed.push(0) - 1;
    for (const end = Math.min(i + STRIDE, values.length); i < end; packed[literal]--)
      packed.push(values[i++]);
  }
  return packed.length < values.length ? { length: values.length, stretches: packed } : Array.from(values);
}

/** The repeating stretch from `start` that saves the most; a count of 0 if none is worth it. */
function longestStretch(values: ArrayLike<number>, start: number): [period: number, count: number] {
  let [best, longest] = [0, LEAST_SAVING];
  // After a long stretch, the multiples of its period would only run over it again.
  for (let period = 1; period <= Math.min(LONGEST_PERIOD, start) && longest < LONG_STRETCH; period++) {
    let end = start + period;
    while (end < values.length && values[end] + values[end - 2 * period] === 2 * values[end - period]) end++;
    if (end - start - period > longest) [best, longest] = [period, end - start - period];
  }
  return [best, best && longest + best];
}

/** Where each of some consecutive lists starts, and where the last one ends. */
export function startsOf(lengths: Int32Array): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  for (let i = 0; i < lengths.length; i++) starts[i + 1] = starts[i] + lengths[i];
  return starts;
}
