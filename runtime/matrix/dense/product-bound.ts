/** A column is flat if, apart from its greatest entry, its mean is at least this share of the next greatest. */
const FLAT = 1 / 8;

/**
 * Bounds C·S for non-negative matrices in n² operations: with each column's greatest entry Sₖⱼ apart, entry (i, j) is at most
 * Cᵢₖ·Sₖⱼ + (the sum of row i of C)·(the next greatest of column j). It rounds no more often than the product itself would.
 * That is close only if the columns of S are flat; otherwise it writes nothing and returns false.
 */
export function boundFlatProduct(n: number, c: Float64Array, s: Float64Array, out: Float64Array): boolean {
  const greatest = new Float64Array(n);
  const greatestAt = new Int32Array(n);
  const next = new Float64Array(n);
  const rest = new Float64Array(n);
  for (let k = 0; k < n; k++) {
    for (let j = 0; j < n; j++) {
      const entry = s[k * n + j];
      const lesser = Math.min(entry, greatest[j]);
      rest[j] += lesser;
      if (lesser > next[j]) next[j] = lesser;
      if (entry > greatest[j]) {
        greatest[j] = entry;
        greatestAt[j] = k;
      }
    }
  }
  if (!rest.every((sum, j) => sum >= FLAT * n * next[j])) return false;
  for (let row = 0; row < n * n; row += n) {
    let sum = 0;
    for (let k = 0; k < n; k++) sum += c[row + k];
    for (let j = 0; j < n; j++) out[row + j] = c[row + greatestAt[j]] * greatest[j] + sum * next[j];
  }
  return true;
}
