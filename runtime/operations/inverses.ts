import * as reverse from "./elementary/reverse/index.js";
import type { TapeOperation } from "../backends/tape.js";

/**
 * Narrows the arguments at `a` and `b` to the points whose result lies in `y`; false if none is left.
 * `pown` takes its exponent as `b`.
 */
export type Inverse = (w: Float64Array, y: number, a: number, b: number) => boolean;

export function inverseOf(name: TapeOperation): Inverse {
  const inverses: Record<TapeOperation, Inverse> = {
    mul: reverse.mulReverse,
    div: reverse.divReverse,
    sqr: reverse.sqrReverse,
    pown: reverse.pownReverse,
    pow: reverse.powReverse,
    sqrt: reverse.sqrtReverse,
    exp: reverse.expReverse,
    log: reverse.logReverse,
    sin: reverse.sinReverse,
    cos: reverse.cosReverse,
    tan: reverse.tanReverse,
    asin: reverse.asinReverse,
    acos: reverse.acosReverse,
    atan: reverse.atanReverse,
    atan2: reverse.atan2Reverse,
    sinh: reverse.sinhReverse,
    cosh: reverse.coshReverse,
    tanh: reverse.tanhReverse,
    abs: reverse.absReverse,
    min: reverse.minReverse,
    max: reverse.maxReverse,
    domain: () => true,
  };
  return inverses[name];
}
