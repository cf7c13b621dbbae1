// Candidates for a Farkas vector: y ≥ 0 with yᵀM ≤ 0 and yᵀq < 0.
import { largest } from "../../arithmetic/boxes.js";
import { columnsOf, type PackedLcp } from "../../backends/complementarity/lcp.js";
import { ExactDictionary, type WorkMeter } from "../../matrix/exact/dictionary.js";
import { integerRows, toIntegers } from "../../matrix/exact/integers.js";
import { readSquare } from "../../matrix/input.js";
import { gather, indicesWhere } from "../../matrix/parts.js";
import { entryRows } from "../../matrix/pattern.js";
import { createScaling, equilibrate } from "../../matrix/scaling.js";
import type { Point } from "../../types.js";
import { interiorPath } from "./interior-point.js";
import type { ShiftedLcp } from "./problem.js";

/** The most entries of M for which the linear program is solved, and of the exact system for its zeros. */
const MOST_ENTRIES = 1_100_000;
const MOST_EXACT_ENTRIES = 250_000;

/** The cheap ones come first. The last is in integers, for where no vector of doubles gives the zeros of yᵀM. */
export function* farkasCandidates(lcp: PackedLcp, meter: WorkMeter): Generator<Point | bigint[]> {
  const n = lcp.pattern.rows;
  let y: Point = lcp.q.map((value) => Math.max(0, -value));
  yield y;
  yield y.map(Math.sign);
  if (lcp.values.length > MOST_ENTRIES) return;

  const { selfDual, rowFactors } = alternatives(lcp);
  let tight: Uint8Array | undefined;
  for (const { x, support, remaining } of interiorPath(selfDual)) {
    y = rowFactors.map((factor, i) => (support[i] ? Math.max(0, factor * x[i]) : 0));
    yield y;
    yield roundToIntegers(y);
    tight = support.subarray(n);
    if (remaining < 1e-14) break;
  }
  // A positive last unknown means that the constraints seem feasible.
  const exact = tight && !tight[n] && cancelExactly(lcp, y, tight, meter);
  if (exact) yield exact;
}

/**
 * The homogeneous problem y ⊥ Mx + qt, (x, t) ⊥ −[M q]ᵀy, scaled. In the relative interior of its solutions either
 * t > 0 or yᵀq < 0, and yᵀM is negative wherever it can be (Goldman and Tucker).
 */
function alternatives({ pattern, values, q }: PackedLcp): {
  selfDual: ShiftedLcp;
  rowFactors: Float64Array;
} {
  const n = pattern.rows;
  const scaling = createScaling(n);
  equilibrate(pattern, values, scaling);
  const rowOf = entryRows(pattern);
  // A row of zeros has nothing to be scaled by.
  const isEmpty = new Uint8Array(n).fill(1);
  values.forEach((value, k) => value !== 0 && (isEmpty[rowOf[k]] = 0));
  const qSize = largest(q.map((value, i) => (isEmpty[i] ? 0 : value * scaling.row[i]))) || 1;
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
function roundToIntegers(y: Point): Point {
  const size = largest(y);
  let denominator = 1;
  for (let i = 0; i < y.length && denominator < 1e5; i++) {
    const value = (denominator * y[i]) / size;
    // The denominators of the continued fraction's convergents.
    let [previous, current] = [0, 1];
    for (let rest = value % 1; Math.abs(value * current - Math.round(value * current)) > 1e-5; rest %= 1) {
      rest = 1 / rest;
      [previous, current] = [current, Math.floor(rest) * current + previous];
      if (!(current < 1e5)) break;
    }
    denominator *= current;
  }
  return y.map((value) => Math.round((denominator * value) / size));
}

/** Moves y, in rational numbers, to where the tight columns give exactly 0, and clears the denominators. */
function cancelExactly(lcp: PackedLcp, y: Point, tight: Uint8Array, meter: WorkMeter): bigint[] | undefined {
  const support = indicesWhere(y.length, (i) => y[i] > 0 && y[i] < Infinity);
  if ((y.length + 1) * support.length > MOST_EXACT_ENTRIES) return undefined;
  const forms = integerRows(columnsOf(lcp), support);
  const guess = toIntegers(gather(y, support));
  const equations = forms.filter((_, j) => tight[j]).map((form) => [...form, 0n]);
  const dictionary = ExactDictionary.of(equations, support.length);
  /** A tight column's variable stays at 0 once it is nonbasic. */
  const guessAt = (j: number): bigint => guess[dictionary.nonbasic[j]] ?? 0n;
  for (let i = 0; i < equations.length; i++) {
    const terms = equations[i].map((entry, j) => (entry < 0n ? -entry : entry) * guessAt(j));
    const heaviest = terms.reduce((best, term, j) => (term > terms[best] ? j : best), 0);
    if (terms[heaviest] > 0n && !dictionary.exchange(i, heaviest, meter)) return undefined;
  }
  const exact = guess.map((value, i) => {
    const row = equations[dictionary.basic.indexOf(i)];
    return row ? row.reduce((sum, entry, j) => sum + entry * guessAt(j), 0n) : value * dictionary.determinant;
  });
  const multipliers = new Array<bigint>(y.length).fill(0n);
  support.forEach((i, at) => (multipliers[i] = exact[at]));
  return multipliers;
}
