// The floating-point matrix product, blocked for the cache. Each entry is an ordinary sum of rounded
// products in some order, which is all that the a-priori error bounds assume.
import { type TileMultiplier, createTileMultiplier } from "./tile.js";

const BLOCK = 256;
/** The multiplier's memory holds a tile, a strip of four rows of A, and a block of B. */
const STRIP_AT = 16;
const BLOCK_AT = STRIP_AT + 4 * BLOCK;
/** Below this many multiplications, packing costs more than the multiplier saves. */
const LEAST_BLOCKED_WORK = 8192;

/**
 * Made at the first large product, and then shared, as a WebAssembly memory is too costly to make for each solver.
 * Nothing in it outlasts a call, and no call is interrupted.
 */
let multiplier: TileMultiplier | undefined;

/** Copies up to four lines of a matrix, interleaved, and pads them with zeros to four. */
function packStrip(
  source: Float64Array,
  from: number,
  lines: number,
  lineStep: number,
  depth: number,
  depthStep: number,
  memory: Float64Array,
  to: number,
): void {
  for (let k = 0; k < depth; k++, from += depthStep, to += 4) {
    memory[to] = source[from];
    memory[to + 1] = lines > 1 ? source[from + lineStep] : 0;
    memory[to + 2] = lines > 2 ? source[from + 2 * lineStep] : 0;
    memory[to + 3] = lines > 3 ? source[from + 3 * lineStep] : 0;
  }
}

/** Adds the product of the packed strip and the packed block to up to four rows of C. */
function addStrip(
  { memory, tile }: TileMultiplier,
  sign: number,
  rows: number,
  depth: number,
  columns: number,
  stride: number,
  c: Float64Array,
  cAt: number,
): void {
  for (let j = 0; j < columns; j += 4) {
    tile(STRIP_AT, BLOCK_AT + j * depth, depth);
    const width = columns - j;
    for (let i = 0, at = cAt + j; i < rows; i++, at += stride) {
      c[at] += sign * memory[4 * i];
      if (width > 1) c[at + 1] += sign * memory[4 * i + 1];
      if (width > 2) c[at + 2] += sign * memory[4 * i + 2];
      if (width > 3) c[at + 3] += sign * memory[4 * i + 3];
    }
  }
}

/** C += sign·A·B on blocks, given by their first entries, of row-major matrices with the same row length `stride`. */
export function addBlockProduct(
  sign: 1 | -1,
  rows: number,
  inner: number,
  columns: number,
  stride: number,
  a: Float64Array,
  aAt: number,
  b: Float64Array,
  bAt: number,
  c: Float64Array,
  cAt: number,
): void {
  if (rows * inner * columns < LEAST_BLOCKED_WORK) {
    // Two columns share each load from A. An odd last one stands for both.
    for (let i = 0; i < rows; i++, aAt += stride, cAt += stride) {
      for (let j = 0; j < columns; j += 2) {
        const next = j + 1 < columns ? 1 : 0;
        let left = 0;
        let right = 0;
        for (let k = 0, at = bAt + j; k < inner; k++, at += stride) {
          const factor = a[aAt + k];
          left += factor * b[at];
          right += factor * b[at + next];
        }
        c[cAt + j] += sign * left;
        if (next) c[cAt + j + 1] += sign * right;
      }
    }
    return;
  }
  multiplier ??= createTileMultiplier(BLOCK_AT + BLOCK * BLOCK);
  const { memory } = multiplier;
  for (let first = 0; first < columns; first += BLOCK) {
    const width = Math.min(BLOCK, columns - first);
    for (let k = 0; k < inner; k += BLOCK) {
      const depth = Math.min(BLOCK, inner - k);
      for (let j = 0; j < width; j += 4) {
        packStrip(b, bAt + k * stride + first + j, width - j, 1, depth, stride, memory, BLOCK_AT + j * depth);
      }
      for (let i = 0; i < rows; i += 4) {
        packStrip(a, aAt + i * stride + k, rows - i, stride, depth, 1, memory, STRIP_AT);
        addStrip(multiplier, sign, Math.min(4, rows - i), depth, width, stride, c, cAt + i * stride + first);
      }
    }
  }
}

/** out = A·B, for square matrices of order n. */
export function multiplySquare(n: number, a: Float64Array, b: Float64Array, out: Float64Array): void {
  for (let p = 0; p < n * n; p++) out[p] = 0;
  addBlockProduct(1, n, n, n, n, a, 0, b, 0, out, 0);
}
