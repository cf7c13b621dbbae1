import type { Budget } from "../../../strategy/complementarity/budget.js";
import type { LinearProblem } from "../../../strategy/complementarity/problem.js";
import { Dictionary, FREE, NONNEGATIVE, ZERO } from "./dictionary.js";
import { encloseQuotient, toIntegers } from "./integers.js";

/** Above this order no exact tableau is built. */
export const EXACT_ORDER = 400;

// The variables are x, then w, then the distances of x to the faces of a box, each up to a positive factor.

/** A solution in rational numbers. The questions about others give null if the budget ends first. */
export class ExactSolution {
  constructor(
    private readonly n: number,
    private readonly dictionary: Dictionary,
  ) {}

  /** The narrowest packed box of doubles. */
  box(): Float64Array {
    const x = this.dictionary.numerators().slice(0, this.n);
    return Float64Array.from(x.flatMap((value) => encloseQuotient(value, this.dictionary.determinant)));
  }

  /** Whether no segment of solutions starts here. Along one, what is positive now may move either way. */
  isIsolated(budget: Budget): boolean | null {
    const { n } = this;
    const values = this.dictionary.numerators();
    const kinds = new Uint8Array(values.length + 2).fill(ZERO, values.length);
    values.forEach((value, variable) => {
      if (value === 0n) return;
      kinds[variable] = FREE;
      if (variable < 2 * n) kinds[(variable + n) % (2 * n)] = ZERO;
    });
    const found = branch(this.others(), kinds, n, budget);
    return found === null ? null : !found;
  }

  /** Whether there is no other solution at all, or in the box of the search. */
  isAlone(budget: Budget): boolean | null {
    const others = this.others();
    const scale = this.dictionary.basic.length + this.n;
    const kinds = new Uint8Array(scale + 2).fill(ZERO, scale + 1);
    const found = branch(others, kinds, this.n, budget);
    if (found === false) return true;
    // With a scale of 0 this is a solution for q = 0, which says nothing.
    return found && others.numerators()[scale] > 0n ? false : null;
  }

  /**
   * The nonbasic variables are 0 here and fix the point, so at any other their sum is positive. Scaling makes it 1.
   * Two variables are added: the scale, which multiplies the constants, and the sum less 1.
   */
  private others(): Dictionary {
    const { rows, basic, nonbasic, determinant } = this.dictionary;
    const scale = basic.length + nonbasic.length;
    const sum = [...nonbasic.map(() => determinant), 0n, -determinant];
    const scaled = rows.map((row) => [...row, 0n]);
    return new Dictionary([...scaled, sum], [...nonbasic, scale], [...basic, scale + 1], determinant);
  }
}

/**
 * Decides by branching whether there is a solution, in the finite packed box if one is given; null if the budget
 * ends first. An approximate solution lets it start on that support.
 */
export function searchExactly(
  { pattern, values, q }: LinearProblem,
  budget: Budget,
  near?: Float64Array,
  box?: Float64Array,
): ExactSolution | "none" | null {
  const { rows: n, rowStart, column } = pattern;
  if (n > EXACT_ORDER || !budget.spend(100 * n * n)) return null;
  const rows: bigint[][] = [];
  const addRow = (fill: (row: Float64Array) => void): void => {
    const row = new Float64Array(n + 1);
    fill(row);
    rows.push(toIntegers(row));
  };
  for (let i = 0; i < n; i++)
    addRow((row) => {
      for (let k = rowStart[i]; k < rowStart[i + 1]; k++) row[column[k]] = values[k];
      row[n] = q[i];
    });
  box?.forEach((end, k) => {
    const sign = k & 1 ? -1 : 1;
    if (sign < 0 || end > 0) addRow((row) => ([row[k >> 1], row[n]] = [sign, -sign * end]));
  });

  const dictionary = Dictionary.of(rows, n);
  const inSupport = (variable: number): boolean => variable < n && near !== undefined && near[variable] > 0;
  for (let i = 0; i < n; i++) {
    if (!inSupport(i)) continue;
    const entering = dictionary.nonbasic.findIndex((variable, j) => inSupport(variable) && rows[i][j] !== 0n);
    if (entering >= 0 && !dictionary.exchange(i, entering, budget)) return null;
  }
  const found = branch(dictionary, new Uint8Array(n + rows.length), n, budget, inSupport);
  return found === null ? null : found ? new ExactSolution(n, dictionary) : "none";
}

/** Takes a feasible point, and where both xᵢ and wᵢ are positive tries each at 0. Any basis serves to go on from. */
function branch(
  dictionary: Dictionary,
  kinds: Uint8Array,
  n: number,
  budget: Budget,
  inSupport?: (i: number) => boolean,
): boolean | null {
  const feasible = budget.spend(50 * kinds.length) ? dictionary.makeFeasible(kinds, budget) : null;
  if (!feasible) return feasible;
  const values = dictionary.numerators();
  const i = values.findIndex((value, j) => j < n && value > 0n && values[n + j] > 0n);
  if (i < 0) return true;
  for (const variable of inSupport?.(i) ? [n + i, i] : [i, n + i]) {
    kinds[variable] = ZERO;
    const found = branch(dictionary, kinds, n, budget, inSupport);
    kinds[variable] = NONNEGATIVE;
    if (found !== false) return found;
  }
  return false;
}
