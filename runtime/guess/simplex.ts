const FEASIBILITY = 1e-9;
const LEAST_PIVOT = 1e-9;

/**
 * A small dense simplex method for {t ∈ [0, 1]ⁿ : A·t ≤ b}, in plain floating point. It proves nothing: it
 * only proposes multipliers. Each objective starts from the last one's vertex.
 *
 * Variables 0 … n − 1 are t, and n + i is row i of A·t. The tableau gives each basic variable as a linear
 * combination of the n others, each of which rests at a bound.
 */
export class Simplex {
  /** Before `findVertex`, the caller writes A here, row by row, and b. */
  readonly tableau: Float64Array;
  readonly b: Float64Array;
  /** After a call: the rows with a multiplier, and those multipliers. */
  readonly multipliers: { count: number; readonly rows: Int32Array; readonly weights: Float64Array };
  /** Multiply-adds since `findVertex` began. */
  work = 0;
  /** The value of every variable. */
  readonly value: Float64Array;
  private rows = 0;
  private readonly basic: Int32Array;
  private readonly nonbasic: Int32Array;
  /** The direction in which each nonbasic variable may leave its bound. */
  private readonly free: Float64Array;
  /** The non-zeros of the pivot's row. */
  private readonly pivotColumns: Int32Array;
  private readonly pivotValues: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;

  constructor(
    private readonly n: number,
    mostRows: number,
  ) {
    this.b = new Float64Array(mostRows);
    this.tableau = new Float64Array((mostRows + 1) * n);
    this.basic = new Int32Array(mostRows);
    this.nonbasic = new Int32Array(n);
    this.pivotColumns = new Int32Array(n);
    this.pivotValues = new Float64Array(n);
    this.free = new Float64Array(n);
    this.value = new Float64Array(n + mostRows);
    this.lower = new Float64Array(n + mostRows).fill(-Infinity, n);
    this.upper = new Float64Array(n + mostRows).fill(1);
    this.multipliers = { count: 0, rows: new Int32Array(n + 1), weights: new Float64Array(n + 1) };
  }

  /**
   * Looks for a vertex by the dual simplex method, which minimises the sum of t on the way.
   * "infeasible" comes with multipliers whose combination of the rows seems to have no solution.
   */
  findVertex(rows: number): "found" | "infeasible" | "stalled" {
    const { n, tableau, value, basic } = this;
    this.rows = rows;
    this.work = 0;
    for (let j = 0; j < n; j++) {
      this.nonbasic[j] = j;
      this.free[j] = 1;
      value[j] = 0;
      tableau[rows * n + j] = 1 + j / (3 * n);
    }
    for (let i = 0; i < rows; i++) {
      basic[i] = n + i;
      value[n + i] = 0;
      this.upper[n + i] = this.b[i];
    }
    for (let step = 0; step < 5 * n + 20; step++) {
      const row = this.mostViolatedRow();
      if (row < 0) return "found";
      const tooHigh = value[basic[row]] > this.upper[basic[row]];
      const column = this.dualColumn(row, tooHigh ? -1 : 1);
      if (column < 0) {
        this.readMultipliers(row, tooHigh ? 1 : -1);
        if (basic[row] >= n) this.addMultiplier(basic[row] - n, 1);
        return "infeasible";
      }
      this.exchange(row, column, tooHigh);
    }
    return "stalled";
  }

  /** Minimises sign·t[variable] by the primal simplex method. */
  minimise(variable: number, sign: number): void {
    const { n, rows, tableau, free } = this;
    const costs = rows * n;
    let own = rows - 1;
    while (own >= 0 && this.basic[own] !== variable) own--;
    for (let j = 0; j < n; j++) {
      tableau[costs + j] = own >= 0 ? sign * tableau[own * n + j] : this.nonbasic[j] === variable ? sign : 0;
    }
    for (let step = 0; step < 3 * n + 20; step++) {
      let column = -1;
      let steepest = -FEASIBILITY;
      for (let j = 0; j < n; j++) {
        const rate = tableau[costs + j] * free[j];
        if (rate < steepest) {
          steepest = rate;
          column = j;
        }
      }
      if (column < 0) break;
      this.advance(column);
    }
    this.readMultipliers(rows, 1);
  }

  private mostViolatedRow(): number {
    const { value, basic, lower, upper } = this;
    let row = -1;
    let worst = FEASIBILITY;
    for (let i = 0; i < this.rows; i++) {
      const v = basic[i];
      const excess = value[v] > upper[v] ? value[v] - upper[v] : lower[v] - value[v];
      if (excess > worst) {
        worst = excess;
        row = i;
      }
    }
    return row;
  }

  /** The column that moves a row in the given direction at the least cost. */
  private dualColumn(row: number, direction: number): number {
    const { n, tableau, free } = this;
    let column = -1;
    let least = Infinity;
    for (let j = 0; j < n; j++) {
      const rate = tableau[row * n + j] * free[j] * direction;
      if (rate < LEAST_PIVOT) continue;
      const ratio = (Math.abs(tableau[this.rows * n + j]) + FEASIBILITY) / rate;
      if (ratio < least) {
        least = ratio;
        column = j;
      }
    }
    return column;
  }

  /** Moves a nonbasic variable until it, or a basic one, meets a bound. */
  private advance(column: number): void {
    const { n, rows, tableau, value, basic, lower, upper } = this;
    const direction = this.free[column];
    const entering = this.nonbasic[column];
    let distance = entering < n ? 1 : Infinity;
    let row = -1;
    for (let i = 0; i < rows; i++) {
      const rate = tableau[i * n + column] * direction;
      const v = basic[i];
      const room = (rate > 0 ? upper[v] - value[v] : value[v] - lower[v]) + FEASIBILITY;
      const speed = Math.abs(rate);
      if (room < distance * speed && speed > LEAST_PIVOT) {
        distance = room / speed;
        row = i;
      }
    }
    this.work += 2 * rows;
    if (row >= 0) return this.exchange(row, column, tableau[row * n + column] * direction > 0);
    for (let i = 0; i < rows; i++) value[basic[i]] += tableau[i * n + column] * direction;
    value[entering] += direction;
    this.free[column] = -direction;
  }

  /** The row's variable goes to one of its bounds, and the column's becomes basic in its place. */
  private exchange(row: number, column: number, toUpper: boolean): void {
    const { n, rows, tableau, value, basic } = this;
    const leaving = basic[row];
    const pivotRow = row * n;
    const inverse = 1 / tableau[pivotRow + column];
    const change = ((toUpper ? this.upper[leaving] : this.lower[leaving]) - value[leaving]) * inverse;
    value[leaving] = toUpper ? this.upper[leaving] : this.lower[leaving];
    value[this.nonbasic[column]] += change;
    tableau[pivotRow + column] = -1;
    let count = 0;
    for (let j = 0; j < n; j++) {
      if (tableau[pivotRow + j] === 0) continue;
      this.pivotValues[count] = tableau[pivotRow + j] *= -inverse;
      this.pivotColumns[count++] = j;
    }
    for (let i = 0; i <= rows; i++) {
      if (tableau[i * n + column] === 0 || i === row) continue;
      if (i < rows) value[basic[i]] += tableau[i * n + column] * change;
      this.substitute(i * n, column, count);
      this.work += count + 6;
    }
    basic[row] = this.nonbasic[column];
    this.nonbasic[column] = leaving;
    this.free[column] = toUpper ? -1 : 1;
  }

  /** Replaces a row's entry in the pivot's column by that multiple of the pivot's row. */
  private substitute(start: number, column: number, count: number): void {
    const { tableau, pivotColumns, pivotValues } = this;
    const factor = tableau[start + column];
    tableau[start + column] = 0;
    for (let k = 0; k < count; k++) tableau[start + pivotColumns[k]] += factor * pivotValues[k];
  }

  private readMultipliers(row: number, sign: number): void {
    const { n, tableau, nonbasic } = this;
    this.multipliers.count = 0;
    for (let j = 0; j < n; j++) {
      const multiplier = -sign * tableau[row * n + j];
      if (nonbasic[j] >= n && multiplier > 0) this.addMultiplier(nonbasic[j] - n, multiplier);
    }
  }

  private addMultiplier(row: number, multiplier: number): void {
    const { multipliers } = this;
    multipliers.rows[multipliers.count] = row;
    multipliers.weights[multipliers.count++] = multiplier;
  }
}
