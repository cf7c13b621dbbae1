// Sequential quadratic programming with Powell's damped BFGS update and his merit function (1978). Nothing here proves anything.
import type { Point } from "../../types.js";
import type { LocalModel } from "./local-model.js";
import { addMultiple, dot, QuadraticProgramme } from "./quadratic-programme.js";

const MOST_STEPS = 40;
/** A descent that has passed the best known value may take this many times as many. */
const ENCORE = 8;
const MOST_BACKTRACKS = 14;
const MOST_RESTORING_STEPS = 8;
/** A point is nearly feasible if no row is further out than this share of its size. */
const NEARLY = 1e-7;
const NOISE = 4 * Number.EPSILON;
/** A descent is abandoned when the next step promises less than this share of what it lacks. */
const HOPELESS = 0.003;
/** An unknown near 0 counts as this large. */
const LEAST_SIZE = 1e-3;
const STEP_COST = 3000;

export class LocalOptimiser {
  private readonly programme: QuadraticProgramme;
  private readonly penalties: Float64Array;
  private readonly trial: Point;
  private readonly before: Float64Array;
  private readonly change: Float64Array;
  private readonly zero: Float64Array;

  constructor(private readonly model: LocalModel) {
    const { rows, columns } = model.pattern;
    this.programme = new QuadraticProgramme(model.pattern);
    this.penalties = new Float64Array(rows);
    [this.trial, this.before, this.change, this.zero] = [0, 0, 0, 0].map(() => new Float64Array(columns));
  }

  /** Of the model's rows, at the end of the last descent. */
  get multipliers(): Float64Array {
    return this.programme.multipliers;
  }

  get work(): number {
    return this.model.work + 2 * this.programme.work;
  }

  /**
   * Moves the point towards a local minimum, with first steps of about `reach`. It gives up once `toBeat` seems out of
   * reach, and is content when a step promises less than `precision`. True if the point ends nearly feasible.
   */
  descend(
    x: Point,
    reach: Float64Array,
    toBeat: number,
    precision: number,
    isOverdue: () => boolean,
  ): boolean {
    const { model, programme, penalties } = this;
    if (!model.evaluate(x)) return false;
    this.linearise(x);
    let slope = 0;
    for (let j = 0; j < x.length; j++) slope += Math.abs(model.gradient[j] * reach[j]);
    this.resetMetric(reach, slope > 0 ? 1 / Math.sqrt(slope) : 1);
    penalties.fill(0);
    const steps = MOST_STEPS + 2 * x.length;
    for (
      let count = 0;
      count < steps * (model.objective < toBeat && this.worstBreach() < 1e-3 ? ENCORE : 1);
      count++
    ) {
      const share = this.findStep();
      if (share === 0 || isOverdue()) break;
      for (let i = 0; i < model.firstBound; i++) {
        const least = 1.5 * Math.abs(programme.multipliers[i]);
        penalties[i] = Math.max(least, 0.5 * (penalties[i] + least));
      }
      const merit = this.merit();
      const promise = share * (merit - model.objective) - dot(model.gradient, 0, programme.step, 0, x.length);
      const breach = this.worstBreach();
      if (breach < NEARLY && !(promise > Math.max(precision, NOISE * Math.abs(merit)))) break;
      if (count > 2 && breach < 1e-3 && promise < HOPELESS * (model.objective - toBeat)) return false;
      const length = this.searchLine(x, merit, promise);
      if (length === 0) break;
      this.advance(x, length);
    }
    return model.evaluate(x) && this.worstBreach() < 1e3 * NEARLY;
  }

  /**
   * Moves the point a short way, so that each inequality holds with this share of its size to spare. So do the bounds, if it
   * is to go `inward`; otherwise the unknowns that stand at a bound or at 0 stay there. True if it seems to have arrived.
   */
  restore(x: Point, margin: number, inward: boolean): boolean {
    const { model, programme, trial } = this;
    const { lower, upper, values, firstBound } = model;
    const isHeld = (j: number): boolean =>
      !inward && (x[j] === 0 || x[j] === lower[firstBound + j] || x[j] === upper[firstBound + j]);
    const reach = x.map((at, j) => (isHeld(j) ? 0 : Math.abs(at) + LEAST_SIZE));
    for (let count = 0, last = Infinity; count < MOST_RESTORING_STEPS && model.evaluate(x); count++) {
      this.linearise(x);
      let worst = 0;
      for (let i = 0; i < values.length; i++) {
        const spare = Math.min(
          i < firstBound || inward ? margin * programme.sizes[i] : 0,
          (upper[i] - lower[i]) / 2,
        );
        programme.lower[i] = lower[i] + spare - values[i];
        programme.upper[i] = upper[i] - spare - values[i];
        worst = Math.max(worst, Math.max(programme.lower[i], -programme.upper[i]) / programme.sizes[i]);
      }
      if (worst <= margin / 4) return true;
      if (worst > 0.9 * last) return worst < NEARLY;
      last = worst;
      this.resetMetric(reach, 1);
      programme.solve(this.zero);
      this.setTrial(x, 1);
      x.set(trial);
    }
    return false;
  }

  private resetMetric(reach: Float64Array, factor: number): void {
    const { metric } = this.programme;
    metric.fill(0);
    for (let j = 0; j < reach.length; j++) metric[j * reach.length + j] = factor * reach[j];
  }

  private linearise(x: Point): void {
    const { model } = this;
    const { sizes, entries } = this.programme;
    const { rowStart, column } = model.pattern;
    model.differentiate(x);
    entries.set(model.entries);
    for (let i = 0; i < sizes.length; i++) {
      let size = 1e-290;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++)
        size += Math.abs(entries[p]) * (Math.abs(x[column[p]]) + LEAST_SIZE);
      sizes[i] = size;
    }
    model.work += STEP_COST;
  }

  /** Where the linearised rows contradict each other, only a share of each breach is mended. Returns it, or 0. */
  private findStep(): number {
    const { model, programme } = this;
    const { lower, upper, values } = model;
    for (let share = 1; share > 0.01; share /= 4) {
      for (let i = 0; i < values.length; i++) {
        const mended = Math.min(Math.max(values[i], lower[i]), upper[i]);
        const value = mended + share * (values[i] - mended);
        programme.lower[i] = lower[i] - value;
        programme.upper[i] = upper[i] - value;
      }
      programme.solve(model.gradient);
      if (programme.shortfall < NEARLY) return share;
    }
    return 0;
  }

  private merit(): number {
    const { model, penalties } = this;
    let merit = model.objective;
    for (let i = 0; i < model.firstBound; i++) merit += penalties[i] * model.breach(i);
    return merit;
  }

  private worstBreach(): number {
    const { model, programme } = this;
    let worst = 0;
    for (let i = 0; i < model.firstBound; i++) worst = Math.max(worst, model.breach(i) / programme.sizes[i]);
    return worst;
  }

  /** A whole step ends exactly on the bounds that stop it. */
  private setTrial(x: Point, length: number): void {
    const { model, programme, trial } = this;
    for (let j = 0; j < x.length; j++) {
      const row = model.firstBound + j;
      const side = length === 1 ? programme.sideOf(row) : 0;
      const step = side === 0 ? programme.step[j] : side > 0 ? programme.upper[row] : programme.lower[row];
      trial[j] = x[j] + length * step;
    }
    model.clamp(trial);
  }

  /** The share of the step that lowers the merit, or 0. */
  private searchLine(x: Point, merit: number, promise: number): number {
    for (let count = 0, length = 1; count < MOST_BACKTRACKS; count++) {
      this.setTrial(x, length);
      const rise = this.model.evaluate(this.trial) ? this.merit() - merit : Infinity;
      if (rise <= NOISE * Math.abs(merit) - 1e-4 * length * promise) return length;
      length *= Math.min(0.5, Math.max(0.1, (0.5 * length * promise) / (rise + length * promise) || 0));
    }
    return 0;
  }

  private writeLagrangianGradient(out: Float64Array): void {
    const { gradient, entries, pattern } = this.model;
    const { multipliers } = this.programme;
    const { rows, rowStart, column } = pattern;
    out.set(gradient);
    for (let i = 0; i < rows; i++)
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) out[column[p]] += multipliers[i] * entries[p];
  }

  /** Goes to the trial point, and updates the metric in product form (Brodlie, Gourlay and Greenstadt 1973). */
  private advance(x: Point, length: number): void {
    const { before, change, trial } = this;
    const { metric, step } = this.programme;
    const n = x.length;
    this.writeLagrangianGradient(before);
    x.set(trial);
    this.linearise(x);
    this.writeLagrangianGradient(change);
    // Along the step d, the model has B·d = −before, and the truth is the change of the gradient.
    for (let j = 0; j < n; j++) change[j] = (change[j] - before[j]) / length;
    const expected = -dot(before, 0, step, 0, n);
    const seen = dot(change, 0, step, 0, n);
    if (!(expected > 0 && Math.abs(seen) < Infinity)) return;
    const trust = seen < 0.2 * expected ? (0.8 * expected) / (expected - seen) : 1;
    const bend = trust * seen + (1 - trust) * expected;
    const ofBefore = (1 - trust) / bend - 1 / (Math.sqrt(bend) * Math.sqrt(expected));
    for (let j = 0; j < n; j++) change[j] = ofBefore * before[j] - (trust / bend) * change[j];
    for (let at = 0; at < n * n; at += n) addMultiple(metric, at, dot(metric, at, change, 0, n), step, 0, n);
    this.programme.work += 2 * n * n;
  }
}
