/** Dense LU with partial pivoting. Complex numbers have their real and imaginary parts in turn. */
export class ComplexLu {
  /** Row by row. `factor` overwrites it. */
  readonly matrix: Float64Array;
  private readonly exchanges: Int32Array;

  constructor(private readonly n: number) {
    this.matrix = new Float64Array(2 * n * n);
    this.exchanges = new Int32Array(n);
  }

  /** A singular matrix gives solutions that are not finite. The diagonal holds the pivots' reciprocals. */
  factor(): void {
    const { n, matrix: a } = this;
    for (let k = 0; k < n; k++) {
      const pivot = 2 * (k * n + k);
      this.exchanges[k] = this.bringUpPivot(k);
      const square = a[pivot] * a[pivot] + a[pivot + 1] * a[pivot + 1];
      a[pivot] /= square;
      a[pivot + 1] /= -square;
      for (let at = pivot + 2 * n; at < a.length; at += 2 * n) {
        const re = a[at] * a[pivot] - a[at + 1] * a[pivot + 1];
        const im = (a[at + 1] = a[at] * a[pivot + 1] + a[at + 1] * a[pivot]);
        a[at] = re;
        for (let j = 2; j < 2 * (n - k); j += 2) {
          a[at + j] -= re * a[pivot + j] - im * a[pivot + j + 1];
          a[at + j + 1] -= re * a[pivot + j + 1] + im * a[pivot + j];
        }
      }
    }
  }

  /** In place. */
  solve(x: Float64Array): void {
    const { n, matrix: a } = this;
    for (let k = 0; k < n; k++) exchange(x, 2 * k, 2 * this.exchanges[k], 2);
    for (let i = 1; i < n; i++) this.subtractKnown(x, i, 0, i);
    for (let i = n - 1; i >= 0; i--) {
      this.subtractKnown(x, i, i + 1, n);
      const [re, pivot] = [x[2 * i], 2 * (i * n + i)];
      x[2 * i] = re * a[pivot] - x[2 * i + 1] * a[pivot + 1];
      x[2 * i + 1] = re * a[pivot + 1] + x[2 * i + 1] * a[pivot];
    }
  }

  private subtractKnown(x: Float64Array, i: number, from: number, to: number): void {
    const { n, matrix: a } = this;
    for (let j = 2 * from, at = 2 * i * n; j < 2 * to; j += 2) {
      x[2 * i] -= a[at + j] * x[j] - a[at + j + 1] * x[j + 1];
      x[2 * i + 1] -= a[at + j] * x[j + 1] + a[at + j + 1] * x[j];
    }
  }

  private bringUpPivot(k: number): number {
    const { n, matrix: a } = this;
    let best = k;
    let greatest = 0;
    for (let i = k; i < n; i++) {
      const size = Math.abs(a[2 * (i * n + k)]) + Math.abs(a[2 * (i * n + k) + 1]);
      if (!(size > greatest)) continue;
      best = i;
      greatest = size;
    }
    exchange(a, 2 * k * n, 2 * best * n, 2 * n);
    return best;
  }
}

function exchange(values: Float64Array, a: number, b: number, length: number): void {
  for (let k = 0; k < length && a !== b; k++) {
    const kept = values[a + k];
    values[a + k] = values[b + k];
    values[b + k] = kept;
  }
}
