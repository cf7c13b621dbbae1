/** The linear proofs beside the unverified solves that they certify. */
import { createLinearGuesses } from "../../runtime/guess/linear/linear-guesses.js";
import { createApproximateSolver } from "../../runtime/guess/linear/approximate-solver.js";
import { createScalarMultiplier, createSimdMultiplier } from "../../runtime/matrix/dense/tile.js";
import { solveLinear } from "../../runtime/questions/linear/index.js";
import { createVerifiedSolver } from "../../runtime/proof/linear/verified-solver.js";
import { ulpsBetween } from "../oracle/doubles.js";
import { type Entry, grid, matrix, points, seeded, sparse, tridiagonal, vector } from "../oracle/matrices.js";
import { printTable, secondsPerCall } from "./measure.js";

/** Gaussian elimination with partial pivoting, on a typed array for each row. */
function solvePlainly(A: number[][], b: number[]): Float64Array {
  const n = b.length;
  const rows = A.map((row, i) => {
    const copy = new Float64Array(n + 1);
    copy.set(row);
    copy[n] = b[i];
    return copy;
  });
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    const pivot = rows[best];
    rows[best] = rows[k];
    rows[k] = pivot;
    for (let i = k + 1; i < n; i++) {
      const row = rows[i];
      const factor = row[k] / pivot[k];
      for (let j = k + 1; j <= n; j++) row[j] -= factor * pivot[j];
    }
  }
  const x = new Float64Array(n);
  for (let i = n - 1; i >= 0; i--) {
    let sum = rows[i][n];
    for (let j = i + 1; j < n; j++) sum -= rows[i][j] * x[j];
    x[i] = sum / rows[i][i];
  }
  return x;
}

function denseRow(n: number) {
  const random = seeded(n);
  const problem = { A: matrix(n, () => random() - 0.5), b: vector(n, random) };
  const plain = secondsPerCall(() => solvePlainly(problem.A, problem.b));
  const verified = secondsPerCall(() => solveLinear(problem));
  const { box } = solveLinear(problem);
  return {
    order: n,
    "plain LU, ms": 1000 * plain,
    "solveLinear, ms": 1000 * verified,
    ratio: verified / plain,
    "widest, ulps": box ? Math.max(...box.map(([lower, upper]) => ulpsBetween(lower, upper))) : "unknown",
  };
}

function sparseRow(name: string, n: number, entries: Entry[]) {
  const { pattern, values, packed } = sparse(n, entries);
  const b = new Float64Array(n).fill(1);
  const [packedB, x, box] = [points(b), new Float64Array(n), new Float64Array(2 * n)];
  const [approximate, solver] = [
    createApproximateSolver(pattern),
    createVerifiedSolver(pattern, createLinearGuesses()),
  ];
  const plain = secondsPerCall(() => approximate.factor(values) && approximate.solve(b, x));
  const verified = secondsPerCall(() => solver.prove(packed) && solver.enclose(packedB, box));
  return {
    matrix: name,
    order: n,
    proof: solver.method || "none",
    "sparse LU, ms": 1000 * plain,
    "proof, ms": 1000 * verified,
    ratio: verified / plain,
  };
}

function kernelRow(name: string, create: typeof createSimdMultiplier) {
  const { memory, tile } = create(4096);
  memory.fill(0.5);
  return { kernel: name, GFLOPS: (2 * 16 * 256) / secondsPerCall(() => tile(16, 2048, 256)) / 1e9 };
}

export default async function benchLinear({ quick }: { quick: boolean }): Promise<void> {
  // The proof has many small loops, which need more warm-up than one large call gives them.
  const warmUp = { A: matrix(60, seeded(1)), b: vector(60, seeded(2)) };
  for (let call = 0; call < 100; call++) solveLinear(warmUp);
  printTable("Dense systems", (quick ? [60] : [30, 100, 300, 600, 1000]).map(denseRow));
  printTable("The product kernel", [
    kernelRow("WebAssembly SIMD", createSimdMultiplier),
    kernelRow("JavaScript", createScalarMultiplier),
  ]);
  const [n, side] = quick ? [1000, 20] : [100_000, 100];
  printTable("Sparse systems, once they are ordered", [
    sparseRow("second difference", n, tridiagonal(n, -1, 2, -1)),
    sparseRow("the same, indefinite", n, tridiagonal(n, -1, 2 - 30 / (n + 1) ** 2, -1)),
    sparseRow("five-point grid", side * side, grid(side, 4)),
    sparseRow("the same, indefinite", side * side, grid(side, 4 - 30 / (side + 1) ** 2)),
  ]);
}
