// The three equation forms of Alefeld, Chen and Potra 1999. Each is φ(xᵢ, wᵢ) = 0 with w = Mx + q, so row i of a
// slope or derivative is α·eᵢ + β·mᵢ.
import { abs, add, div, mul, sqr, sqrt, sub } from "../../../arithmetic/intervals.js";
import { addDown, addUp, divDown, mulDown, mulUp, subDown, subUp } from "../../../arithmetic/rounding.js";
import { copy, meet } from "../../../arithmetic/slots.js";
import { AccurateSum } from "../../../arithmetic/accurate-sums.js";
import type { Enclosure, Interval, PackedBox, PackedEntries, Point } from "../../../types.js";
import type { PackedLcp } from "../../../backends/complementarity/lcp.js";

export type LcpForm = "pang" | "mangasarian" | "fischer-burmeister";

/** The form at the centre, and its dense matrix over the box. */
export interface FormEnclosure {
  value: PackedBox;
  matrix: PackedEntries;
}

interface FormRow {
  value: Interval;
  /** The factor of mᵢ. */
  beta: Interval;
  diagonal: Interval;
}

export function encloseForm(
  problem: PackedLcp,
  form: LcpForm,
  enclosure: Enclosure,
  z: Point,
  box: PackedBox,
): FormEnclosure {
  const { rows: n, rowStart, column } = problem.pattern;
  const centre = box.map((_, k) => z[k >> 1]);
  const value = new Float64Array(2 * n);
  const matrix = new Float64Array(2 * n * n);
  for (let i = 0; i < n; i++) {
    const m = problem.values[column.indexOf(i, rowStart[i])];
    const w = rowRange(problem, i, 0, centre);
    const row =
      form === "pang"
        ? pangRow(
            z[i],
            w,
            m,
            weightOfM(rowRange(problem, i, 1, box), rowRange(problem, i, 1, centre), enclosure),
          )
        : smoothRow(
            form,
            [z[i], z[i], ...w],
            [box[2 * i], box[2 * i + 1], ...rowRange(problem, i, 0, box)],
            m,
          );
    value.set(row.value, 2 * i);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++)
      matrix.set(
        column[k] === i ? row.diagonal : scaledBy(row.beta, problem.values[k]),
        2 * (i * n + column[k]),
      );
  }
  return { value, matrix };
}

/** The range of wᵢ − shift·xᵢ over the box. Each bound is attained at a vertex, and is rounded once. */
function rowRange({ pattern, values, q }: PackedLcp, i: number, shift: 0 | 1, box: PackedBox): Interval {
  const { rowStart, column } = pattern;
  const sum = new AccurateSum();
  const out = new Float64Array(2);
  const bound = (upper: 0 | 1): number => {
    sum.reset();
    sum.add(q[i]);
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) {
      const j = column[k];
      const x = box[2 * j + (values[k] > (j === i ? shift : 0) ? upper : 1 - upper)];
      sum.addProduct(values[k], x);
      if (j === i) sum.add(-shift * x);
    }
    sum.enclose(out, 0);
    return out[upper];
  };
  return [bound(0), bound(1)];
}

function scaledBy([lower, upper]: Interval, factor: number): Interval {
  return factor > 0
    ? [mulDown(lower, factor), mulUp(upper, factor)]
    : [mulDown(upper, factor), mulUp(lower, factor)];
}

/**
 * Algorithm 3.1: min(wᵢ, xᵢ) = xᵢ + min(h, 0) with h = wᵢ − xᵢ, and β is the slope of min(h, 0) between h at the
 * centre and h over the box. The derivative, which gives Chen's operator, is 0 or 1 only away from the kink.
 */
function weightOfM([least, most]: Interval, [from, to]: Interval, enclosure: Enclosure): Interval {
  const touches = enclosure === "derivative" && least <= 0 && most >= 0;
  if (least >= 0 && !touches) return [0, 0];
  if (most <= 0 && !touches) return [1, 1];
  if (touches || !(from > 0 || to < 0)) return [0, 1];
  return from > 0 ? [0, subUp(1, divDown(from, subUp(from, least)))] : [divDown(-to, subUp(most, to)), 1];
}

function pangRow(z: number, w: Interval, m: number, beta: Interval): FormRow {
  // The diagonal entry 1 − β + βm is linear in β.
  const lower = beta.map((b) => addDown(subDown(1, b), mulDown(b, m)));
  const upper = beta.map((b) => addUp(subUp(1, b), mulUp(b, m)));
  return {
    value: [Math.min(z, w[0]), Math.min(z, w[1])],
    beta,
    diagonal: [Math.min(...lower), Math.max(...upper)],
  };
}

// Slots: the arguments, a spare one, the value, the two partial derivatives and a constant.
const [X, W, SPARE, VALUE, ALPHA, BETA, CONSTANT] = [0, 2, 4, 6, 8, 10, 12];

function smoothRow(
  form: Exclude<LcpForm, "pang">,
  atCentre: number[],
  overBox: number[],
  m: number,
): FormRow {
  const evaluate = form === "mangasarian" ? mangasarian : fischerBurmeister;
  const s = new Float64Array(14);
  s.set(atCentre);
  evaluate(s);
  const value: Interval = [s[VALUE], s[VALUE + 1]];
  s.set(overBox);
  evaluate(s);
  const beta: Interval = [s[BETA], s[BETA + 1]];
  const [lower, upper] = scaledBy(beta, m);
  return { value, beta, diagonal: [addDown(s[ALPHA], lower), addUp(s[ALPHA + 1], upper)] };
}

/** w|w| + x|x| − (w − x)², with the partial derivatives 2(|x| + w − x) and 2(|w| + x − w). */
function mangasarian(s: Float64Array): void {
  sub(s, SPARE, W, X);
  sqr(s, VALUE, SPARE);
  s.fill(0, CONSTANT);
  sub(s, VALUE, CONSTANT, VALUE);
  for (const [own, other, partial] of [
    [X, W, ALPHA],
    [W, X, BETA],
  ]) {
    abs(s, partial, own);
    mul(s, SPARE, own, partial);
    add(s, VALUE, VALUE, SPARE);
    // |t| − t is decreasing, so its range comes from the ends.
    s.set([Math.max(0, mulDown(-2, s[own + 1])), Math.max(0, mulUp(-2, s[own]))], partial);
    add(s, partial, partial, other);
    add(s, partial, partial, partial);
  }
}

/** x + w − √(x² + w²), with the partial derivatives 1 − x/√ and 1 − w/√. At the origin they are within [0, 2]. */
function fischerBurmeister(s: Float64Array): void {
  sqr(s, SPARE, X);
  sqr(s, VALUE, W);
  add(s, SPARE, SPARE, VALUE);
  sqrt(s, SPARE, SPARE);
  add(s, VALUE, X, W);
  sub(s, VALUE, VALUE, SPARE);
  for (const [own, partial] of [
    [X, ALPHA],
    [W, BETA],
  ]) {
    s.set([-1, 1], CONSTANT);
    if (div(s, partial, own, SPARE)) meet(s, partial, s, CONSTANT);
    else copy(s, partial, s, CONSTANT);
    s.fill(1, CONSTANT);
    sub(s, partial, CONSTANT, partial);
  }
}
