// The innermost loop of the matrix product: one 4×4 tile, held in registers. Both versions do the same
// operations in the same order, without fused multiply-add, so their results agree to the bit.
import { I32, V128, assemble, doWhile, f64x2, i32, local } from "./assembler.js";

export interface TileMultiplier {
  readonly memory: Float64Array;
  /** memory[4i + j] = Σₖ memory[a + 4k + i]·memory[b + 4k + j] over k < depth, for depth ≥ 1. */
  readonly tile: (a: number, b: number, depth: number) => void;
}

/** Throws where WebAssembly or its SIMD is missing, or forbidden by a content security policy. */
export function createSimdMultiplier(length: number): TileMultiplier {
  const [a, b, depth, left, rightLow, rightHigh, firstSum] = [0, 1, 2, 3, 4, 5, 6];
  const { get, set } = local;
  const accumulate = (sum: number, right: number): number[] =>
    set(sum, f64x2.add(get(sum), f64x2.mul(get(left), get(right))));
  const rows = [0, 1, 2, 3];
  const bytes = assemble({
    pages: Math.ceil(length / 8192),
    parameters: [I32, I32, I32],
    locals: new Array<number>(3 + 8).fill(V128),
    body: [
      set(a, i32.mul(get(a), i32.constant(8))),
      set(b, i32.mul(get(b), i32.constant(8))),
      doWhile(
        [
          set(rightLow, f64x2.load(get(b), 0)),
          set(rightHigh, f64x2.load(get(b), 16)),
          ...rows.flatMap((i) => [
            set(left, f64x2.loadSplat(get(a), 8 * i)),
            accumulate(firstSum + 2 * i, rightLow),
            accumulate(firstSum + 2 * i + 1, rightHigh),
          ]),
          set(a, i32.add(get(a), i32.constant(32))),
          set(b, i32.add(get(b), i32.constant(32))),
          set(depth, i32.sub(get(depth), i32.constant(1))),
        ],
        get(depth),
      ),
      ...rows.flatMap((i) => [
        f64x2.store(i32.constant(0), 32 * i, get(firstSum + 2 * i)),
        f64x2.store(i32.constant(0), 32 * i + 16, get(firstSum + 2 * i + 1)),
      ]),
    ],
  });
  const { run, memory } = new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports;
  return {
    memory: new Float64Array((memory as WebAssembly.Memory).buffer),
    tile: run as TileMultiplier["tile"],
  };
}

export function createScalarMultiplier(length: number): TileMultiplier {
  const memory = new Float64Array(length);
  // Two rows at a time: sixteen sums and their operands would not fit in the registers.
  const halfTile = (a: number, b: number, depth: number, out: number): void => {
    // prettier-ignore
    let s0 = 0, s1 = 0, s2 = 0, s3 = 0, t0 = 0, t1 = 0, t2 = 0, t3 = 0;
    for (const end = a + 4 * depth; a < end; a += 4, b += 4) {
      const s = memory[a];
      const t = memory[a + 1];
      // prettier-ignore
      const b0 = memory[b], b1 = memory[b + 1], b2 = memory[b + 2], b3 = memory[b + 3];
      s0 += s * b0;
      s1 += s * b1;
      s2 += s * b2;
      s3 += s * b3;
      t0 += t * b0;
      t1 += t * b1;
      t2 += t * b2;
      t3 += t * b3;
    }
    memory[out] = s0;
    memory[out + 1] = s1;
    memory[out + 2] = s2;
    memory[out + 3] = s3;
    memory[out + 4] = t0;
    memory[out + 5] = t1;
    memory[out + 6] = t2;
    memory[out + 7] = t3;
  };
  const tile = (a: number, b: number, depth: number): void => {
    halfTile(a, b, depth, 0);
    halfTile(a + 2, b, depth, 8);
  };
  return { memory, tile };
}

export function createTileMultiplier(length: number): TileMultiplier {
  try {
    return createSimdMultiplier(length);
  } catch {
    return createScalarMultiplier(length);
  }
}
