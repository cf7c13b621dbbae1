import {
  both,
  type Int,
  loadPair,
  minus,
  over,
  plus,
  sizes,
  storePair,
  times,
  whereBelow,
  negated,
  lanesBelow,
} from "../../../arithmetic/lanes.js";
import { addMultiple, dot, evenUp, setMultiple, setZero } from "../vectors.js";

// How a run of the simplex method ends.
export const OPTIMAL = 0;
export const INFEASIBLE = 1;
export const STALLED = 2;

/** Variables have ranges of about 1, so these are absolute. */
const TOLERANCE = 1e-7;
const LEAST_PIVOT = 1e-9;
/** A bound may be missed by this share of the radius. The multipliers are then not quite the best, but come much sooner. */
export const LAXITY = 0.02;
/** Every cost is at least this far from 0, so that steps are never void and ties favour large pivots. */
const PERTURBATION = 1e-8;

/** The variables on one side of the tableau: each one's number, value, and range as middle and radius. */
export class Variables {
  readonly name: Int32Array;
  readonly value: Float64Array;
  readonly middle: Float64Array;
  readonly radius: Float64Array;

  constructor(length: Int) {
    this.name = new Int32Array(length);
    this.value = new Float64Array(length);
    this.middle = new Float64Array(length);
    this.radius = new Float64Array(length);
  }

  /** @inline */
  set(at: Int, name: Int, value: number, middle: number, radius: number): void {
    this.name[at] = name;
    this.value[at] = value;
    this.middle[at] = middle;
    this.radius[at] = radius;
  }

  /** @inline */
  copy(at: Int, from: Variables, source: Int): void {
    this.set(at, from.name[source], from.value[source], from.middle[source], from.radius[source]);
  }
}

/**
 * The dual simplex method on a dense, condensed tableau, with long steps (Fourer 1994). Every variable has two bounds,
 * so any basis serves any objective once each nonbasic variable is at the bound that its cost favours. Constraints come
 * and go as slack variables, which are numbered after the columns.
 */
export class Simplex {
  columns: Int = 0;
  rows: Int = 0;
  work: number = 0;
  laxity: number = LAXITY;
  /** Row i gives basic variable i in terms of the nonbasic ones. */
  readonly tableau: Float64Array;
  stride: Int = 0;
  readonly basic: Variables;
  readonly nonbasic: Variables;
  /** A variable's row; or, if it is nonbasic, the complement of its column. */
  readonly place: Int32Array;
  /** The reduced cost of each column. */
  readonly cost: Float64Array;
  /** After `INFEASIBLE`, the row that cannot reach its bounds. */
  blockedRow: Int = 0;
  private readonly perturbation: Float64Array;
  private readonly shift: Float64Array;
  private readonly candidates: Int32Array;
  private readonly ratio: Float64Array;
  private readonly capacity: Float64Array;
  private readonly spareSlacks: Int32Array;
  private spareCount: Int = 0;

  constructor(
    mostColumns: Int,
    readonly mostRows: Int,
  ) {
    const width = evenUp(mostColumns);
    const perturbation = new Float64Array(width);
    for (let k = 0; k < width; k++) perturbation[k] = PERTURBATION * (1 + ((k * 37) & 63) / 64);
    this.tableau = new Float64Array(width * mostRows);
    this.basic = new Variables(mostRows);
    this.nonbasic = new Variables(width);
    this.place = new Int32Array(mostColumns + mostRows);
    this.cost = new Float64Array(width);
    this.perturbation = perturbation;
    this.shift = new Float64Array(width);
    this.candidates = new Int32Array(width + 1);
    this.ratio = new Float64Array(width);
    this.capacity = new Float64Array(width);
    this.spareSlacks = new Int32Array(mostRows);
  }

  /** Starts anew, with variables in [−1, 1] and no constraints. */
  reset(columns: Int): void {
    this.columns = columns;
    this.stride = evenUp(columns);
    this.rows = 0;
    if (columns & 1) this.nonbasic.set(columns, 0, 0, 0, 0);
    for (let k = 0; k < columns; k++) {
      this.nonbasic.set(k, k, -1, 0, 1);
      this.place[k] = ~k;
    }
    this.spareCount = this.mostRows;
    for (let i = 0; i < this.mostRows; i++) this.spareSlacks[i] = columns + this.mostRows - 1 - i;
  }

  /** @inline */
  valueOf(variable: Int): number {
    const place = this.place[variable];
    return place < 0 ? this.nonbasic.value[~place] : this.basic.value[place];
  }

  /** A nonbasic variable moves to its new bound with the next `aim`. @inline */
  setRange(variable: Int, middle: number, radius: number): void {
    const place = this.place[variable];
    const side = place < 0 ? this.nonbasic : this.basic;
    side.middle[place < 0 ? ~place : place] = middle;
    side.radius[place < 0 ? ~place : place] = radius;
  }

  /** Adds a slack variable that is 0 so far, and returns its number. There must be room for a row. */
  addSlack(): Int {
    const slack = this.spareSlacks[--this.spareCount];
    this.basic.set(this.rows, slack, 0, 0, 0);
    this.place[slack] = this.rows;
    setZero(this.tableau, this.rows++ * this.stride, this.stride);
    return slack;
  }

  /** Adds a multiple of a variable to the newest slack. @inline */
  addTerm(factor: number, variable: Int): void {
    const { tableau, stride } = this;
    const at = (this.rows - 1) * stride;
    const place = this.place[variable];
    this.basic.value[this.rows - 1] += factor * this.valueOf(variable);
    if (place < 0) tableau[at + ~place] += factor;
    else addMultiple(tableau, at, factor, tableau, place * stride, stride);
    this.work += place < 0 ? 2 : 2 + 0.2 * stride;
  }

  /** Forgets the constraint whose slack is basic in this row. The last row takes its place. */
  dropRow(row: Int): void {
    const { tableau, stride, basic } = this;
    this.spareSlacks[this.spareCount++] = basic.name[row];
    if (row === --this.rows) return;
    setMultiple(tableau, row * stride, 1, tableau, this.rows * stride, stride);
    basic.copy(row, basic, this.rows);
    this.place[basic.name[row]] = row;
  }

  /** From now on, `sign` times this variable is to be least. */
  aim(variable: Int, sign: number): void {
    const { tableau, stride, cost, shift, perturbation } = this;
    const { value, middle, radius } = this.nonbasic;
    const place = this.place[variable];
    if (place >= 0) setMultiple(cost, 0, sign, tableau, place * stride, stride);
    else {
      setZero(cost, 0, stride);
      cost[~place] = sign;
    }
    for (let k = 0; k < stride; k += 2) {
      const least = loadPair(perturbation, k);
      const keeping = whereBelow(loadPair(value, k), loadPair(middle, k), least, negated(least));
      const costs = whereBelow(sizes(loadPair(cost, k)), least, keeping, loadPair(cost, k));
      const reach = loadPair(radius, k);
      const bound = plus(loadPair(middle, k), whereBelow(costs, both(0), reach, negated(reach)));
      storePair(cost, k, costs);
      storePair(shift, k, minus(bound, loadPair(value, k)));
      storePair(value, k, bound);
    }
    for (let i = 0; i < this.rows; i++) this.basic.value[i] += dot(tableau, i * stride, shift, 0, stride);
    this.work += (1 + 0.2 * this.rows) * stride;
  }

  /** Pivots until all variables are within their bounds. The objective only rises on the way. */
  solve(mostPivots: Int): Int {
    for (let pivots = 0; pivots < mostPivots; pivots++) {
      const row = this.steepestRow();
      if (row < 0) return OPTIMAL;
      this.blockedRow = row;
      if (!this.repair(row)) return INFEASIBLE;
    }
    return STALLED;
  }

  /** The row that is furthest beyond its bounds, for its length; or −1. */
  private steepestRow(): Int {
    const { tableau, stride } = this;
    const { value, middle, radius } = this.basic;
    let worst = 0;
    let row: Int = -1;
    for (let i = 0; i < this.rows; i++) {
      const excess = Math.abs(value[i] - middle[i]) - radius[i];
      if (!(excess > TOLERANCE + this.laxity * radius[i])) continue;
      const steepness = (excess * excess) / (1 + dot(tableau, i * stride, tableau, i * stride, stride));
      this.work += 4 + 0.2 * stride;
      if (steepness > worst) {
        worst = steepness;
        row = i;
      }
    }
    this.work += this.rows;
    return row;
  }

  /** Brings the row's variable to the bound that it is beyond, as cheaply as can be. False if nothing does. */
  private repair(row: Int): boolean {
    const { tableau, stride, basic, candidates, ratio, capacity, cost } = this;
    const { value, middle } = this.nonbasic;
    const direction: number = basic.value[row] < basic.middle[row] ? 1 : -1;
    const target = basic.middle[row] - direction * basic.radius[row];
    const at = row * stride;
    let count: Int = 0;
    for (let k = 0; k < stride; k += 2) {
      const entries = loadPair(tableau, at + k);
      // What the row gains if these variables go to their other bounds.
      const gains = times(
        times(both(2 * direction), entries),
        minus(loadPair(middle, k), loadPair(value, k)),
      );
      storePair(capacity, k, gains);
      storePair(ratio, k, sizes(over(loadPair(cost, k), entries)));
      const useful = lanesBelow(both(LEAST_PIVOT), gains);
      candidates[count] = k;
      count += useful & 1;
      candidates[count] = k + 1;
      count += useful >> 1;
    }
    this.work += 30 + stride;
    const flips = this.selectEntering(count, Math.abs(target - basic.value[row]));
    if (flips < 0) return false;
    for (let c = 0; c < flips; c++) this.flip(candidates[c]);
    this.pivot(row, candidates[flips], target);
    return true;
  }

  /**
   * Moves the candidates with the least ratios to the front, for as long as their capacities fall short of the need, and
   * the next after them. Returns its position, or −1 if all fall short. This is Hoare's selection, with weights.
   */
  private selectEntering(count: Int, need: number): Int {
    const { candidates, ratio, capacity } = this;
    let from: Int = 0;
    let to = count;
    while (from < to) {
      const column = candidates[(from + to) >> 1];
      const limit = ratio[column];
      candidates[(from + to) >> 1] = candidates[to - 1];
      let split = from;
      let cheaper = 0;
      for (let c = from; c < to - 1; c++) {
        const k = candidates[c];
        const isCheaper: Int = ratio[k] < limit ? 1 : 0;
        candidates[c] = candidates[split];
        candidates[split] = k;
        split += isCheaper;
        cheaper += capacity[k] * isCheaper;
      }
      candidates[to - 1] = candidates[split];
      candidates[split] = column;
      this.work += 4 + 2 * (to - from);
      if (cheaper >= need) to = split;
      else if (cheaper + capacity[column] >= need - TOLERANCE) return split;
      else {
        need -= cheaper + capacity[column];
        from = split + 1;
      }
    }
    return -1;
  }

  /** @inline */
  private flip(column: Int): void {
    const { tableau, stride, nonbasic, rows } = this;
    const { value } = this.basic;
    const step = 2 * (nonbasic.middle[column] - nonbasic.value[column]);
    nonbasic.value[column] += step;
    for (let i = 0, at = column; i < rows; i++, at += stride) value[i] += step * tableau[at];
    this.work += 2 + 0.5 * rows;
  }

  /** The row's variable leaves the basis with the value `target`, and the column's enters. */
  private pivot(row: Int, column: Int, target: number): void {
    const { tableau, stride, cost, basic, nonbasic, rows } = this;
    const { value } = basic;
    const source = row * stride;
    const inverse = 1 / tableau[source + column];
    const step = (target - value[row]) * inverse;
    setMultiple(tableau, source, -inverse, tableau, source, stride);
    let touched: Int = 2;
    for (let i = 0, at = 0; i < rows; i++, at += stride) {
      const factor = tableau[at + column];
      if (factor === 0 || i === row) continue;
      addMultiple(tableau, at, factor, tableau, source, stride);
      tableau[at + column] = factor * inverse;
      value[i] += factor * step;
      touched++;
    }
    const factor = cost[column];
    addMultiple(cost, 0, factor, tableau, source, stride);
    cost[column] = factor * inverse;
    tableau[source + column] = inverse;

    const leaving = basic.name[row];
    const middle = basic.middle[row];
    const radius = basic.radius[row];
    basic.copy(row, nonbasic, column);
    value[row] += step;
    nonbasic.set(column, leaving, target, middle, radius);
    this.place[leaving] = ~column;
    this.place[basic.name[row]] = row;
    this.work += touched * (2 + 0.2 * stride);
  }
}
