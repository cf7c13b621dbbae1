// Problems that the tests and the benchmark share.

export const vector = (n: number, entry: (i: number) => number) =>
  Array.from({ length: n }, (_, i) => entry(i));
export const matrix = (n: number, entry: (i: number, j: number) => number) =>
  Array.from({ length: n }, (_, i) => vector(n, (j) => entry(i, j)));

export const murty = (n: number) => ({
  M: matrix(n, (i, j) => (i === j ? 1 : j > i ? 2 : 0)),
  q: vector(n, () => -1),
});

/** UᵀU, where U is Murty's matrix. */
export const fathi = (n: number) => ({
  M: matrix(n, (i, j) => 4 * Math.min(i, j) + (i === j ? 1 : 2)),
  q: vector(n, () => -1),
});

/** The five-point matrix of a grid, sparse. Without a rim its rows sum to 0. */
export function gridMatrix(side: number, rim = true) {
  const M = { size: side * side, row: [] as number[], column: [] as number[], value: [] as number[] };
  for (let k = 0; k < M.size; k++) {
    const neighbours = [k - side, k % side > 0 ? k - 1 : -1, (k + 1) % side > 0 ? k + 1 : -1, k + side];
    const inside = neighbours.filter((j) => j >= 0 && j < M.size);
    for (const j of [k, ...inside]) {
      M.row.push(k);
      M.column.push(j);
      M.value.push(j !== k ? -1 : rim ? 4 : inside.length);
    }
  }
  return M;
}

/** A membrane over a dome; x is its height above the dome. */
export function obstacle(side: number) {
  const M = gridMatrix(side);
  const offset = (index: number) => (index + 1) / (side + 1) - 0.5;
  const dome = (k: number) => 0.3 - 4 * (offset(k % side) ** 2 + offset(Math.floor(k / side)) ** 2);
  const q = vector(M.size, () => 0);
  M.value.forEach((value, k) => (q[M.row[k]] += value * dome(M.column[k])));
  return { M, q };
}

/** Example 2 of Alefeld and Wang. */
export const EXAMPLE_2 = `
const n = 5
const s[i in 1..n] = if i mod 7 == 0 then 0 else i
const q[i in 1..n] = (i - s[i]) - (s[i] + 2*sum(j in i+1..n, s[j]) + (s[i] + 1)^3 - i)
var x[1..n] in [0, inf]
let phi[i in 1..n] = (x[i] + 1)^3 - i + q[i]
`;
export const EXAMPLE_2_ROWS = `for i in 1..n { x[i] >= 0 perp x[i] + 2*sum(j in i+1..n, x[j]) + phi[i] >= 0 }`;

/** Their Example 3a. */
export const EXAMPLE_3A = `
const n = 5
var x[1..n] in [0, inf]
let phi[i in 1..n] = 2*(x[i] - 4*i/(n + 1) + 1)^3
`;
export const EXAMPLE_3_ROWS = `
let y[i in 0..n+1] = if i == 0 or i == n + 1 then 0 else x[i]
for i in 1..n { x[i] >= 0 perp -y[i-1] + 2*y[i] - y[i+1] + phi[i] >= 0 }`;
