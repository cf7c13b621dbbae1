const LONGEST_PERIOD = 24;
const SAMPLE = 3000;
const NUMBERS_PER_LINE = 16;

/** Packs integers as `unpackTable` in runtime/system/tables.ts reads them, with the width that packs best. */
export function packTable(values: readonly number[]): string {
  const middle = values.length > SAMPLE ? (values.length - SAMPLE) >> 1 : 0;
  const sample = values.slice(middle, middle + SAMPLE);
  let best = { width: values.length, size: sample.length + 3 };
  for (let width = 1; width <= LONGEST_PERIOD && 2 * width <= sample.length; width++) {
    const size = encode(sample, width).length;
    if (size < best.size) best = { width, size };
  }
  return numberList(encode(values, best.width));
}

function encode(values: readonly number[], width: number): number[] {
  const packed = [values.length, width];
  const step = (i: number): number => values[i] - (i < width ? 0 : values[i - width]);
  let run = -1;
  for (let start = 0; start < values.length; start += width) {
    const end = Math.min(start + width, values.length);
    let repeats = run >= 0;
    for (let i = start; repeats && i < end; i++) repeats = packed[run + 1 + i - start] === step(i);
    if (repeats) {
      packed[run]++;
      continue;
    }
    run = packed.push(1) - 1;
    for (let i = start; i < end; i++) packed.push(step(i));
  }
  return packed;
}

/** Packs intervals as runs of count, lower bound and upper bound. */
export function packIntervals(bounds: readonly number[]): string {
  const runs: number[] = [];
  for (let i = 0; i < bounds.length; i += 2) {
    if (runs.at(-2) === bounds[i] && runs.at(-1) === bounds[i + 1]) runs[runs.length - 3]++;
    else runs.push(1, bounds[i], bounds[i + 1]);
  }
  return numberList(runs);
}

export function numberList(values: readonly number[]): string {
  if (values.length <= NUMBERS_PER_LINE) return `[${values.join(", ")}]`;
  const lines: string[] = [];
  for (let i = 0; i < values.length; i += NUMBERS_PER_LINE)
    lines.push(values.slice(i, i + NUMBERS_PER_LINE).join(", "));
  return `[\n  ${lines.join(",\n  ")},\n]`;
}
