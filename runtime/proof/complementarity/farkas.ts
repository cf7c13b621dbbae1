import { affineEnclosure } from "../../arithmetic/accurate-sums.js";
import { entryRows, groupByKey } from "../../matrix/pattern.js";
import { createScaling, equilibrate } from "../../matrix/scaling.js";
import type { Budget } from "../../strategy/complementarity/budget.js";
import { Dictionary } from "./exact/dictionary.js";
import { toIntegers } from "./exact/integers.js";
import { interiorPath } from "../../guess/complementarity/interior-point.js";
import { readSquare } from "../../questions/lcp/input.js";
import { gather, indicesWhere } from "../../matrix/parts.js";
import { largestMagnitude, type LinearProblem } from "../../strategy/complementarity/problem.js";

/** The most entries of M for which the linear program is solved, and of the exact system for its zeros. */
const MOST_ENTRIES = 1_100_000;
const MOST_EXACT_ENTRIES = 250_000;

/** The rows of [M q]ᵀ. */
type Columns = Pick<LinearProblem, "pattern" | "values">;

/** Looks for y ≥ 0 with yᵀM ≤ 0 and yᵀq < 0. Then yᵀ(Mx + q) < 0 for every x ≥ 0, so Mx + q ≥ 0 never holds. */
export function proveInfeasible(problem: LinearProblem, budget: Budget): boolean {
  const n = problem.pattern.rows;
  const columns = transpose(problem);
  const violated = problem.q.map((value) => Math.max(0, -value));
  if (certifies(columns, violated) || certifies(columns, violated.map(Math.sign))) return true;
  if (problem.values.length > MOST_ENTRIES) return false;

  const { selfDual, rowFactors } = alternatives(problem);
  let y = violated;
  let tight: Uint8Array | undefined;
  for (const { x, support, remaining } of interiorPath(selfDual)) {
    if (budget.timedOut) return false;
    y = rowFactors.map((factor, i) => (support[i] ? Math.max(0, factor * x[i]) : 0));
    if (certifies(columns, y) || certifies(columns, roundToIntegers(y))) return true;
    tight = support.subarray(n);
    if (remaining < 1e-14) break;
  }
  // A positive last unknown means that the constraints seem feasible.
  return tight !== undefined && !tight[n] && certifiesExactly(columns, y, tight, budget);
}

function transpose({ pattern, values, q }: LinearProblem): Columns {
  const n = pattern.rows;
  const { start, member } = groupByKey(pattern.column, n);
  const rowOf = entryRows(pattern);
  const rowStart = Int32Array.from({ length: n + 2 }, (_, j) => (j <= n ? start[j] : member.length + n));
  const column = new Int32Array(member.length + n).map((_, k) =>
    k < member.length ? rowOf[member[k]] : k - member.length,
  );
  const all = new Float64Array(column.length);
  all.set(gather(values, member));
  all.set(q, member.length);
  return { pattern: { rows: n + 1, columns: n, rowStart, column }, values: all };
}

function certifies({ pattern, values }: Columns, y: Float64Array): boolean {
  const products = new Float64Array(2 * pattern.rows);
  affineEnclosure(pattern, values, y, new Float64Array(pattern.rows), products);
  return (
    y.every((value) => value >= 0) && products.every((end) => end <= 0) && products[products.length - 1] < 0
  );
}

/**
 * The homogeneous problem y ⊥ Mx + qt, (x, t) ⊥ −[M q]ᵀy, scaled. In the relative interior of its solutions either
 * t > 0 or yᵀq < 0, and yᵀM is negative wherever it can be (Goldman and Tucker).
 */
function alternatives({ pattern, values, q }: LinearProblem): {
  selfDual: LinearProblem;
  rowFactors: Float64Array;
} {
  const n = pattern.rows;
  const scaling = createScaling(n);
  equilibrate(pattern, values, scaling);
  const rowOf = entryRows(pattern);
  // A row of zeros has nothing to be scaled by.
  const isEmpty = new Uint8Array(n).fill(1);
  values.forEach((value, k) => value !== 0 && (isEmpty[rowOf[k]] = 0));
  const qSize = largestMagnitude(q.map((value, i) => (isEmpty[i] ? 0 : value * scaling.row[i]))) || 1;
  const rowFactors = scaling.row.map((factor, i) => (isEmpty[i] ? qSize / (Math.abs(q[i]) || 1) : factor));

  const [row, column, value]: number[][] = [[], [], []];
  const addPair = (i: number, j: number, entry: number): void => {
    row.push(i, n + j);
    column.push(n + j, i);
    const finite = Number.isFinite(entry) ? entry : 0;
    value.push(finite, -finite);
  };
  pattern.column.forEach((j, k) =>
    addPair(rowOf[k], j, rowFactors[rowOf[k]] * values[k] * scaling.column[j]),
  );
  q.forEach((entry, i) => addPair(i, n, (rowFactors[i] * entry) / qSize));
  const size = 2 * n + 1;
  const zeros = new Float64Array(size);
  return {
    selfDual: { ...readSquare({ size, row, column, value }, "M"), q: zeros, lower: zeros },
    rowFactors,
  };
}

/** Small integers in nearly the same ratios, if there are any. With those, cancellation in yᵀM is exact. */
function roundToIntegers(y: Float64Array): Float64Array {
  const largest = largestMagnitude(y);
  let denominator = 1;
  for (let i = 0; i < y.length && denominator < 1e5; i++) {
    const value = (denominator * y[i]) / largest;
    // The denominators of the continued fraction's convergents.
    let [previous, current] = [0, 1];
    for (let rest = value % 1; Math.abs(value * current - Math.round(value * current)) > 1e-5; rest %= 1) {
      rest = 1 / rest;
      [previous, current] = [current, Math.floor(rest) * current + previous];
      if (!(current < 1e5)) break;
    }
    denominator *= current;
  }
  return y.map((value) => Math.round((denominator * value) / largest));
}

/** Moves y, in rational numbers, to where the tight columns give exactly 0, and checks all of it there. */
function certifiesExactly(
  { pattern, values }: Columns,
  y: Float64Array,
  tight: Uint8Array,
  budget: Budget,
): boolean {
  const { rows, rowStart, column } = pattern;
  const support = indicesWhere(y.length, (i) => y[i] > 0 && y[i] < Infinity);
  if (rows * support.length > MOST_EXACT_ENTRIES) return false;
  const forms = Array.from({ length: rows }, (_, j) => {
    const dense = new Float64Array(y.length);
    for (let k = rowStart[j]; k < rowStart[j + 1]; k++) dense[column[k]] = values[k];
    return toIntegers(gather(dense, support));
  });
  const guess = toIntegers(gather(y, support));
  const equations = forms.filter((_, j) => tight[j]).map((form) => [...form, 0n]);
  const dictionary = Dictionary.of(equations, support.length);
  /** A tight column's variable stays at 0 once it is nonbasic. */
  const guessAt = (j: number): bigint => guess[dictionary.nonbasic[j]] ?? 0n;
  for (let i = 0; i < equations.length; i++) {
    const terms = equations[i].map((entry, j) => (entry < 0n ? -entry : entry) * guessAt(j));
    const largest = terms.reduce((best, term, j) => (term > terms[best] ? j : best), 0);
    if (terms[largest] > 0n && !dictionary.exchange(i, largest, budget)) return false;
  }
  const exact = guess.map((value, i) => {
    const row = equations[dictionary.basic.indexOf(i)];
    return row ? row.reduce((sum, entry, j) => sum + entry * guessAt(j), 0n) : value * dictionary.determinant;
  });
  const products = forms.map((form) => form.reduce((sum, entry, i) => sum + entry * exact[i], 0n));
  return (
    exact.every((value) => value >= 0n) && products.every((value) => value <= 0n) && products[rows - 1] < 0n
  );
}
