import { type ComplexPolynomials, DISC, sizeOf } from "../../backends/polynomials/complex.js";
import { nearly } from "../../operations/shared/nearly.js";
import { encloseCosine, encloseSine } from "../../operations/shared/waves.js";
import { ComplexLu } from "./complex-lu.js";

/** Almost any complex factor of the start system keeps the paths apart (the gamma trick). */
const GAMMA_RE = 0.5839;
const GAMMA_IM = 0.8118;
/** A step is sized so that the prediction is off by this share of the point. */
const AIMED_ERROR = 2e-3;
const LEAST_STEP = 1e-10;
const MOST_STEPS = 1000;
/** A path that gets this far out is taken to diverge. */
const FAR = 1e6;

/**
 * Finds complex zeros by the total-degree homotopy (1 − t)·γ·(zᵢ^dᵢ − 1) + t·fᵢ(z), whose paths start at the roots of unity.
 * It predicts by Hermite's cubic through the last two points, and corrects by Newton's method.
 */
export class Tracker {
  /** How often it has evaluated the system. */
  evaluations = 0;
  private readonly lu: ComplexLu;
  /** What each equation is multiplied by, so that it is about as large as its start equation. */
  private readonly scales: number[];
  /** The point in hand with the homotopy's value and its derivative by t; then the last two points and their tangents. */
  private readonly trial: Float64Array;
  private readonly value: Float64Array;
  private readonly drift: Float64Array;
  private readonly point: Float64Array;
  private readonly tangent: Float64Array;
  private readonly earlier: Float64Array;
  private readonly earlierTangent: Float64Array;

  constructor(private readonly system: ComplexPolynomials) {
    const n = system.unknowns;
    const vector = (): Float64Array => new Float64Array(2 * n);
    this.lu = new ComplexLu(n);
    [this.trial, this.value, this.drift, this.point] = [vector(), vector(), vector(), vector()];
    [this.tangent, this.earlier, this.earlierTangent] = [vector(), vector(), vector()];
    system.evaluate(
      vector().map((_, k) => nearly(encloseSine, 1 + k * k)),
      0,
    );
    this.scales = system.rows.map((row) => {
      let size = 0;
      for (let j = 0; j <= n; j++) size = Math.max(size, sizeOf(system.discs, row + DISC * j));
      return 4 / size;
    });
  }

  /** The end of the path with this number, if that seems to be a regular zero. It is good until the next call. */
  track(path: number): Float64Array | undefined {
    this.startAt(path);
    this.correct(0);
    this.accept();
    let [t, step, lastStep] = [0, 0.02, 0];
    for (let steps = 0; t < 1; steps++) {
      if (steps > MOST_STEPS || step < LEAST_STEP || !(greatestOf(this.point) < FAR)) return undefined;
      const next = Math.min(t + step, 1);
      this.predict(next - t, lastStep);
      const error = this.correct(next);
      if (error < 8 * AIMED_ERROR && this.correct(next) < 0.05 * error + 1e-10) {
        this.accept();
        [t, lastStep] = [next, next - t];
        step = lastStep * Math.min(2.5, Math.sqrt(Math.sqrt(AIMED_ERROR / error)));
      } else step = 0.4 * (next - t);
    }
    for (let steps = 0; steps < 4; steps++) if (this.correct(1) < 1e-12) return this.trial;
    return undefined;
  }

  /** Writes the inverse of the Jacobian at a point, row by row, as discs of radius 0. */
  invertAt(point: Float64Array, inverse: Float64Array): void {
    const { value: column, scales } = this;
    this.trial.set(point);
    this.linearise(1);
    scales.forEach((scale, k) => {
      column.fill(0)[2 * k] = scale;
      this.lu.solve(column);
      for (let i = 0; i < scales.length; i++)
        inverse.set([column[2 * i], column[2 * i + 1], 0], DISC * (i * scales.length + k));
    });
  }

  private startAt(path: number): void {
    this.system.degrees.forEach((degree, j) => {
      const angle = (2 * Math.PI * (path % degree)) / degree;
      this.trial[2 * j] = nearly(encloseCosine, angle);
      this.trial[2 * j + 1] = nearly(encloseSine, angle);
      path = Math.floor(path / degree);
    });
  }

  private predict(step: number, lastStep: number): void {
    const { trial, point, tangent, earlier, earlierTangent } = this;
    const s = lastStep > 0 ? step / lastStep : 0;
    for (let k = 0; k < trial.length; k++) {
      const gap = earlier[k] - point[k] + lastStep * tangent[k];
      const turn = lastStep * (earlierTangent[k] - tangent[k]);
      trial[k] = point[k] + step * tangent[k] + s * s * (3 * gap + turn + s * (2 * gap + turn));
    }
  }

  private accept(): void {
    this.earlier.set(this.point);
    this.earlierTangent.set(this.tangent);
    this.point.set(this.trial);
    this.tangent.set(this.drift);
    this.lu.solve(this.tangent);
  }

  /** One step of Newton's method. Returns its size, as a share of the point's. */
  private correct(t: number): number {
    const { trial, value } = this;
    this.linearise(t);
    this.lu.solve(value);
    for (let k = 0; k < trial.length; k++) trial[k] -= value[k];
    return greatestOf(value) / (0.1 + greatestOf(trial));
  }

  /** Sets the homotopy's value and minus its derivative by t, and factors its Jacobian. */
  private linearise(t: number): void {
    const { system, trial, value, drift } = this;
    const { discs, rows, degrees, unknowns: n } = system;
    const { matrix } = this.lu;
    this.evaluations++;
    system.evaluate(trial, 0);
    for (let i = 0; i < n; i++) {
      const scale = this.scales[i];
      for (let j = 0, at = rows[i] + DISC; j < n; j++, at += DISC) {
        matrix[2 * (i * n + j)] = t * scale * discs[at];
        matrix[2 * (i * n + j) + 1] = t * scale * discs[at + 1];
      }
      let re = GAMMA_RE;
      let im = GAMMA_IM;
      for (let power = 1; power <= degrees[i]; power++) {
        if (power === degrees[i]) {
          matrix[2 * (i * n + i)] += (1 - t) * power * re;
          matrix[2 * (i * n + i) + 1] += (1 - t) * power * im;
        }
        const nextRe = re * trial[2 * i] - im * trial[2 * i + 1];
        im = re * trial[2 * i + 1] + im * trial[2 * i];
        re = nextRe;
      }
      for (let part = 0; part < 2; part++) {
        const start = part === 0 ? re - GAMMA_RE : im - GAMMA_IM;
        const target = scale * discs[rows[i] + part];
        value[2 * i + part] = (1 - t) * start + t * target;
        drift[2 * i + part] = start - target;
      }
    }
    this.lu.factor();
  }
}

/** NaN if any is. */
function greatestOf(values: Float64Array): number {
  let greatest = 0;
  for (let k = 0; k < values.length; k++) greatest = Math.max(greatest, Math.abs(values[k]));
  return greatest;
}
