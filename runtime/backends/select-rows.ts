import { deriveTape } from "./derive-tape.js";
import type { Equations, System } from "./system.js";

/** Some rows of a function, perhaps negated. */
interface Selection {
  readonly of: Equations;
  readonly rows: readonly number[];
  readonly isNegated?: boolean;
}

/** The selected rows as one function. It counts as defined only where all the rows that they come from are. */
export function selectRows(selections: readonly Selection[]): Equations {
  const lengths: number[] = [];
  const column: number[] = [];
  const parts = selections.map(({ of, rows, isNegated }) => {
    const { rowStart, column: own } = of.pattern;
    const entries: number[] = [];
    for (const row of rows) {
      lengths.push(rowStart[row + 1] - rowStart[row]);
      for (let p = rowStart[row]; p < rowStart[row + 1]; p++) column.push(own[(entries[entries.length] = p)]);
    }
    return { of, rows, entries, isNegated, all: new Float64Array(2 * Math.max(own.length, of.pattern.rows)) };
  });
  const rowStart = new Int32Array(lengths.length + 1);
  lengths.forEach((length, i) => (rowStart[i + 1] = rowStart[i] + length));

  /** Each item has `size` numbers. Negating an interval swaps its bounds. */
  const gather = (
    items: "rows" | "entries",
    size: 1 | 2,
    out: Float64Array,
    compute: (of: Equations, all: Float64Array) => boolean | void,
  ): boolean => {
    let isDefined = true;
    let at = 0;
    for (const { of, all, isNegated, [items]: picked } of parts) {
      if (compute(of, all) === false) isDefined = false;
      for (const item of picked)
        for (let end = 0; end < size; end++)
          out[at++] = isNegated ? 0 - all[size * (item + 1) - 1 - end] : all[size * item + end];
    }
    return isDefined;
  };
  const { columns } = selections[0].of.pattern;
  return {
    pattern: { rows: lengths.length, columns, rowStart, column: Int32Array.from(column) },
    value: (x, out) => gather("rows", 2, out, (of, all) => of.value(x, all)),
    jacobian: (x, out) => gather("entries", 2, out, (of, all) => of.jacobian(x, all)),
    slope: (z, x, out) => gather("entries", 2, out, (of, all) => of.slope(z, x, all)),
    residual: (point, out) => gather("rows", 2, out, (of, all) => of.residual(point, all)),
    approximate: (point, out) => void gather("rows", 1, out, (of, all) => of.approximate(point, all)),
    approximateJacobian: (point, out) =>
      void gather("entries", 1, out, (of, all) => of.approximateJacobian(point, all)),
  };
}

/** The system with only the `kept` equations. Each `demoted` one stays as the two side conditions f ≤ 0 and −f ≤ 0. */
export function withEquations(
  system: System,
  kept: readonly number[],
  demoted: readonly number[] = [],
): System {
  const { tape, conditions } = system;
  const nodesOf = (rows: readonly number[]): number[] => rows.map((row) => tape.equations[row]);
  const derived = deriveTape(
    tape,
    {
      zero: nodesOf(kept),
      atMostZero: [...tape.conditions, ...nodesOf(demoted)],
      atLeastZero: nodesOf(demoted),
    },
    system.parameters.length / 2,
  );
  const { strict } = derived;
  strict.set(tape.strict);
  const own = conditions ? [{ of: conditions, rows: [...tape.conditions.keys()] }] : [];
  const added = [false, true].map((isNegated) => ({ of: system, rows: demoted, isNegated }));
  return {
    ...system,
    ...selectRows([{ of: system, rows: kept }]),
    conditions: demoted.length > 0 ? { ...selectRows([...own, ...added]), strict } : conditions,
    tape: derived,
    program: undefined,
    complementarity: undefined,
    derivative: undefined,
    with: (values) => withEquations(system.with(values), kept, demoted),
  };
}
