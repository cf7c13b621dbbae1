// The dual method of Goldfarb and Idnani (1983). Nothing here proves anything.
import type { Pattern } from "../../types.js";

/** A constraint whose normal keeps less than this share of its length beside the active ones depends on them. */
const DEPENDENT = 1e-10;
const ROUNDING = 4 * Number.EPSILON;

export function dot(a: Float64Array, at: number, b: Float64Array, from: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[at + k] * b[from + k];
  return sum;
}

export function addMultiple(
  to: Float64Array,
  at: number,
  factor: number,
  of: Float64Array,
  from: number,
  length: number,
): void {
  for (let k = 0; k < length; k++) to[at + k] += factor * of[from + k];
}

/** Minimises gᵀd + ½dᵀBd over the steps d with lower ≤ A·d ≤ upper. */
export class QuadraticProgramme {
  /** The rows of this matrix M have MᵀM = B⁻¹. Solving changes M, but not B. */
  readonly metric: Float64Array;
  readonly entries: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly step: Float64Array;
  /** λ, with B·d + g + Aᵀλ = 0. */
  readonly multipliers: Float64Array;
  /** For each row, the size beside which a breach is measured. */
  readonly sizes: Float64Array;
  /** The greatest breach of a constraint that could not be met, as a share of its size. */
  shortfall = 0;
  work = 0;
  private readonly n: number;
  /** Column k of the triangular factor of the active normals stands from `k * n` on. */
  private readonly triangle: Float64Array;
  private readonly active: Int32Array;
  private count = 0;
  /** 1 or −1 for a row that is active at its upper or lower end, 2 for one that was given up, and else 0. */
  private readonly side: Int8Array;
  private readonly normal: Float64Array;
  private readonly primal: Float64Array;
  private readonly dual: Float64Array;

  constructor(private readonly pattern: Pattern) {
    const { rows, columns: n, column } = pattern;
    this.n = n;
    [this.metric, this.triangle] = [0, 0].map(() => new Float64Array(n * n));
    [this.lower, this.upper, this.multipliers, this.sizes] = [0, 0, 0, 0].map(() => new Float64Array(rows));
    [this.step, this.normal, this.primal, this.dual] = [0, 0, 0, 0].map(() => new Float64Array(n));
    this.entries = new Float64Array(column.length);
    this.active = new Int32Array(n);
    this.side = new Int8Array(rows);
  }

  solve(gradient: Float64Array): void {
    const { n, metric, step } = this;
    step.fill(0);
    this.multipliers.fill(0);
    this.side.fill(0);
    this.count = this.shortfall = 0;
    for (let at = 0; at < n * n; at += n)
      addMultiple(step, 0, -dot(metric, at, gradient, 0, n), metric, at, n);
    this.work += 2 * n * n;
    for (let round = 0; round < 3 * this.side.length; round++) {
      const row = this.mostBroken();
      if (row < 0) return;
      this.enforce(row);
    }
  }

  /** Whether the last solution lies on the row's lower end (−1), its upper end (1), or neither. */
  sideOf(row: number): number {
    return this.side[row] === 2 ? 0 : this.side[row];
  }

  private valueOf(row: number): number {
    const { entries, step } = this;
    const { rowStart, column } = this.pattern;
    let value = 0;
    for (let p = rowStart[row]; p < rowStart[row + 1]; p++) value += entries[p] * step[column[p]];
    return value;
  }

  /** Equations come first, since they never leave. */
  private mostBroken(): number {
    const { side, lower, upper, sizes } = this;
    let worst = 0;
    let broken = -1;
    for (let row = 0; row < side.length; row++) {
      if (side[row] !== 0) continue;
      const value = this.valueOf(row);
      const breach = Math.max(lower[row] - value, value - upper[row]);
      if (!(breach > ROUNDING * Math.abs(value))) continue;
      if (lower[row] === upper[row]) return row;
      if (!(breach > worst * sizes[row])) continue;
      worst = breach / sizes[row];
      broken = row;
    }
    this.work += this.entries.length;
    return broken;
  }

  /** Raises the row's multiplier until it holds, and releases each active row whose own multiplier reaches 0 on the way. */
  private enforce(row: number): void {
    const { n, normal, primal, dual, active, side, multipliers, lower, upper } = this;
    const sign = this.valueOf(row) > upper[row] ? 1 : -1;
    for (;;) {
      const { count } = this;
      this.findDirections(row, sign);
      const breach = sign * (this.valueOf(row) - (sign > 0 ? upper[row] : lower[row]));
      const free = dot(normal, count, normal, count, n - count);
      const isFree = free > DEPENDENT * DEPENDENT * dot(normal, 0, normal, 0, n);
      let length = isFree ? breach / free : Infinity;
      let leaving = -1;
      for (let k = 0; k < count && (isFree || breach > DEPENDENT * this.sizes[row]); k++) {
        const room = Math.max(0, side[active[k]] * multipliers[active[k]]) / dual[k];
        if (!(dual[k] > 0 && room < length) || lower[active[k]] === upper[active[k]]) continue;
        length = room;
        leaving = k;
      }
      if (!(length < Infinity)) {
        side[row] = 2;
        this.shortfall = Math.max(this.shortfall, breach / this.sizes[row]);
        return;
      }
      if (isFree) addMultiple(this.step, 0, -length, primal, 0, n);
      for (let k = 0; k < count; k++) multipliers[active[k]] -= side[active[k]] * length * dual[k];
      multipliers[row] += sign * length;
      if (leaving < 0) return this.take(row, sign, free);
      this.release(leaving);
    }
  }

  /** How the step and the active multipliers change with the row's multiplier. */
  private findDirections(row: number, sign: number): void {
    const { n, count, metric, triangle, entries, normal, primal, dual } = this;
    const { rowStart, column } = this.pattern;
    const [from, to] = [rowStart[row], rowStart[row + 1]];
    primal.fill(0);
    for (let k = 0; k < n; k++) {
      let sum = 0;
      for (let p = from; p < to; p++) sum += entries[p] * metric[k * n + column[p]];
      dual[k] = normal[k] = sign * sum;
      if (k >= count && sum !== 0) addMultiple(primal, 0, normal[k], metric, k * n, n);
    }
    for (let k = count - 1; k >= 0; k--)
      if (dual[k] !== 0) addMultiple(dual, 0, -(dual[k] /= triangle[k * n + k]), triangle, k * n, k);
    this.work += n * (to - from + 2 * n - count);
  }

  /** A reflection of the free rows of the metric leaves only the first of them with a share of the normal. */
  private take(row: number, sign: number, squaredLength: number): void {
    const { n, count, metric, triangle, normal, primal } = this;
    const length = Math.sqrt(squaredLength) * (normal[count] < 0 ? -1 : 1);
    addMultiple(primal, 0, length, metric, count * n, n);
    normal[count] += length;
    const scale = -1 / (length * normal[count]);
    for (let k = count; k < n; k++)
      if (normal[k] !== 0) addMultiple(metric, k * n, scale * normal[k], primal, 0, n);
    normal[count] = -length;
    triangle.set(normal, count * n);
    this.active[this.count++] = row;
    this.side[row] = sign;
  }

  /** Rotations make the factor triangular again. */
  private release(place: number): void {
    const { n, metric, triangle, active } = this;
    this.side[active[place]] = this.multipliers[active[place]] = 0;
    const count = --this.count;
    active.copyWithin(place, place + 1, count + 1);
    triangle.copyWithin(place * n, (place + 1) * n, (count + 1) * n);
    for (let k = place; k < count; k++) {
      const [a, b] = [triangle[k * n + k], triangle[k * n + k + 1]];
      const length = Math.sqrt(a * a + b * b);
      rotate(triangle, k * n + k, 1, n, count - k, a / length, b / length);
      rotate(metric, k * n, n, 1, n, a / length, b / length);
    }
    this.work += 4 * n * (count - place);
  }
}

/** Turns so many pairs, whose members are `apart`, and each of which is `stride` after the last. */
function rotate(
  w: Float64Array,
  at: number,
  apart: number,
  stride: number,
  pairs: number,
  cosine: number,
  sine: number,
): void {
  for (let k = 0; k < pairs; k++, at += stride) {
    const first = w[at];
    w[at] = cosine * first + sine * w[at + apart];
    w[at + apart] = cosine * w[at + apart] - sine * first;
  }
}
