// The tile of tile.ts in SIMD. It runs only as WebAssembly.
import { both, type Int, loadPair, plus, storePair, times } from "../../arithmetic/lanes.js";

export function createDoubles(length: Int): Float64Array {
  return new Float64Array(length);
}

export function tile(memory: Float64Array, a: Int, b: Int, depth: Int): void {
  const zero = both(0);
  // prettier-ignore
  let s0 = zero, s1 = zero, t0 = zero, t1 = zero, u0 = zero, u1 = zero, v0 = zero, v1 = zero;
  for (const end = a + 4 * depth; a < end; a += 4, b += 4) {
    const b0 = loadPair(memory, b);
    const b1 = loadPair(memory, b + 2);
    const s = both(memory[a]);
    s0 = plus(s0, times(s, b0));
    s1 = plus(s1, times(s, b1));
    const t = both(memory[a + 1]);
    t0 = plus(t0, times(t, b0));
    t1 = plus(t1, times(t, b1));
    const u = both(memory[a + 2]);
    u0 = plus(u0, times(u, b0));
    u1 = plus(u1, times(u, b1));
    const v = both(memory[a + 3]);
    v0 = plus(v0, times(v, b0));
    v1 = plus(v1, times(v, b1));
  }
  storePair(memory, 0, s0);
  storePair(memory, 2, s1);
  storePair(memory, 4, t0);
  storePair(memory, 6, t1);
  storePair(memory, 8, u0);
  storePair(memory, 10, u1);
  storePair(memory, 12, v0);
  storePair(memory, 14, v1);
}
