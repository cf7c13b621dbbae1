import { down, up } from "./rounding.js";
import { setEmpty, setWhole } from "./slots.js";

const bounds = /* @__PURE__ */ new Float64Array(3);

function magnitudePower(n: number): void {
  let low = bounds[2],
    high = low,
    lower = 1,
    upper = 1;
  if (low === 0 || low === Infinity || low === 1) {
    bounds[0] = bounds[1] = n > 0 ? low : 1 / low;
    return;
  }
  for (let k = Math.abs(n); k > 0; k = Math.floor(k / 2)) {
    if (k % 2 === 1) {
      lower = Math.max(0, down(lower * low));
      upper = up(upper * high);
    }
    low = Math.max(0, down(low * low));
    high = up(high * high);
  }
  bounds[0] = n > 0 ? lower : Math.max(0, down(1 / upper));
  bounds[1] = n > 0 ? upper : up(1 / lower);
}

/** aⁿ for any safe integer n; a⁰ is 1. */
export function pown(w: Float64Array, out: number, a: number, n: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  if (lower !== lower || (n < 0 && lower === 0 && upper === 0)) return setEmpty(w, out);
  if (n === 0) {
    w[out] = w[out + 1] = 1;
    return true;
  }
  const odd = n % 2 !== 0;
  if (odd && lower < 0 && upper > 0) {
    if (n < 0) {
      setWhole(w, out);
      return false;
    }
    bounds[2] = -lower;
    magnitudePower(n);
    w[out] = -bounds[1];
    bounds[2] = upper;
    magnitudePower(n);
    w[out + 1] = bounds[1];
    return true;
  }
  const least = Math.max(lower, -upper, 0);
  const most = Math.max(-lower, upper, 0);
  bounds[2] = n > 0 ? least : most;
  magnitudePower(n);
  const small = bounds[0];
  bounds[2] = n > 0 ? most : least;
  magnitudePower(n);
  w[out] = odd && lower < 0 ? -bounds[1] : small;
  w[out + 1] = odd && lower < 0 ? 0 - small : bounds[1];
  return n > 0 || least > 0;
}
