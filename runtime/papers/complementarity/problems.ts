import { exp } from "../../operations/exp.js";
import { log } from "../../operations/log.js";
import { InputError } from "../../input-error.js";
import { checkProblem, readNumbers } from "../../matrix/input.js";
import { createRandom } from "../../guess/random.js";

/** Minimise cᵀu subject to Au ≥ b and u ≥ 0. */
export interface LinearProgram {
  A: readonly ArrayLike<number>[];
  b: ArrayLike<number>;
  c: ArrayLike<number>;
}

/** The program and its dual as one problem, whose solution is the optimal u followed by the dual one. */
export function linearProgramToLcp(program: LinearProgram): { M: number[][]; q: number[] } {
  checkProblem(program, "{ A, b, c }");
  const { A, b, c } = program;
  if (!Array.isArray(A) || !(A[0]?.length > 0)) throw new InputError("A: expected an array of rows");
  const costs = Array.from(readNumbers(c, "c", A[0].length));
  const demands = Array.from(readNumbers(b, "b", A.length));
  const rows = A.map((row, i) => Array.from(readNumbers(row, `A[${i}]`, costs.length)));
  const zeros = (list: number[]): number[] => list.map(() => 0);
  return {
    M: [
      ...costs.map((_, j) => [...zeros(costs), ...rows.map((row) => 0 - row[j])]),
      ...rows.map((row) => [...row, ...zeros(demands)]),
    ],
    q: [...costs, ...demands.map((demand) => 0 - demand)],
  };
}

export interface RandomLcpOptions {
  size: number;
  /** A 32-bit integer. One seed gives one problem on every engine. */
  seed: number;
  /** The singular values that are not 0 lie between 1/tau and tau. The default is 10. */
  tau?: number;
  /** The default is the size. */
  rank?: number;
  /** How many pairs have xᵢ = wᵢ = 0. The default is 0. */
  degenerate?: number;
  /** How many have xᵢ > 0. The default is half of the others. */
  positive?: number;
  /** Takes Q = Uᵀ, which makes M symmetric and positive semidefinite. */
  symmetric?: boolean;
}

const MOST_RANDOM_SIZE = 2000;

/** The generator of Alefeld, Chen and Potra 1999: M = UΣQ and q = w − Mx. As q is rounded, x is only near a solution. */
export function randomLcp(options: RandomLcpOptions): { M: number[][]; q: number[]; x: number[] } {
  checkProblem(options, "{ size, seed }");
  const { size, seed, tau = 10, rank = size, degenerate = 0, symmetric = false } = options;
  const { positive = Math.ceil((size - degenerate) / 2) } = options;
  checkWhole("size", size, 1, MOST_RANDOM_SIZE);
  checkWhole("seed", seed, -0x80000000, 0xffffffff);
  checkWhole("rank", rank, 0, size);
  checkWhole("degenerate", degenerate, 0, size);
  checkWhole("positive", positive, 0, size - degenerate);
  if (!(Number.isFinite(tau) && tau >= 1)) throw new InputError("tau: expected a finite number, 1 or more");

  const random = createRandom(seed);
  const U = orthogonal(size, random);
  const Q = symmetric ? U : orthogonal(size, random);
  const power = (k: number): number => (k === 0 ? 1 : k === rank - 1 ? -1 : 2 * random() - 1);
  const sigma = U.map((_, k) => (k < rank ? near(exp.enclose, power(k) * near(log.enclose, tau)) : 0));
  const M = U.map((u) => Q.map((v) => u.reduce((sum, entry, k) => sum + sigma[k] * (entry * v[k]), 0)));

  const order = U.map((_, i) => ({ i, key: random() })).sort((a, b) => a.key - b.key);
  const [x, w] = [U.map(() => 0), U.map(() => 0)];
  order.slice(degenerate).forEach(({ i }, k) => ((k < positive ? x : w)[i] = 0.1 + 4 * random()));
  return { M, q: M.map((row, i) => w[i] - plainDot(row, x)), x };
}

function checkWhole(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most)
    throw new InputError(`${name}: expected a whole number from ${least} to ${most}`);
}

/** An elementary function at a point, the same on every engine. */
function near(f: (w: Float64Array, out: number, a: number) => boolean, x: number): number {
  const w = Float64Array.of(x, x);
  f(w, 0, 0);
  return w[0];
}

function plainDot(a: number[], b: number[]): number {
  return a.reduce((sum, entry, k) => sum + entry * b[k], 0);
}

/** Gram–Schmidt, twice over, on random rows. */
function orthogonal(size: number, random: () => number): number[][] {
  const rows: number[][] = [];
  while (rows.length < size) {
    const row = Array.from({ length: size }, () => random() - random());
    for (const other of [...rows, ...rows]) {
      const share = plainDot(row, other);
      for (let k = 0; k < size; k++) row[k] -= share * other[k];
    }
    const length = Math.sqrt(plainDot(row, row));
    if (length > 1e-6) rows.push(row.map((entry) => entry / length));
  }
  return rows;
}
