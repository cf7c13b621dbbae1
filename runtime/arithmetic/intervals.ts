// The algebraic operations, in the fast grade of rounding. slots.ts states the representation and the calling convention.
import { PHI } from "./constants.js";
import { setEmpty, setWhole, stepOutward } from "./slots.js";

// A sum that rounds to 0 is exact.

export function add(w: Float64Array, out: number, a: number, b: number): boolean {
  const lower = w[a] + w[b];
  const upper = w[a + 1] + w[b + 1];
  w[out] = lower;
  w[out + 1] = upper;
  stepOutward(w, out, lower === 0, upper === 0);
  return lower <= upper;
}

export function sub(w: Float64Array, out: number, a: number, b: number): boolean {
  const lower = w[a] - w[b + 1];
  const upper = w[a + 1] - w[b];
  w[out] = lower;
  w[out + 1] = upper;
  stepOutward(w, out, lower === 0, upper === 0);
  return lower <= upper;
}

/**
 *           b ≥ 0           b ≤ 0           b ∋ 0
 *   a ≥ 0   al·bl, ah·bh    ah·bl, al·bh    ah·bl, ah·bh
 *   a ≤ 0   al·bh, ah·bl    ah·bh, al·bl    al·bh, al·bl
 *   a ∋ 0   al·bh, ah·bh    ah·bl, al·bl    min(al·bh, ah·bl), max(al·bl, ah·bh)
 *
 * Once [0, 0] is set aside, no entry is 0·∞.
 */
export function mul(w: Float64Array, out: number, a: number, b: number): boolean {
  const al = w[a];
  const ah = w[a + 1];
  const bl = w[b];
  const bh = w[b + 1];
  if (al !== al || bl !== bl) return setEmpty(w, out);
  if ((al === 0 && ah === 0) || (bl === 0 && bh === 0)) {
    w[out] = w[out + 1] = 0;
    return true;
  }
  let lower: number;
  let upper: number;
  if (al >= 0) {
    lower = bl >= 0 ? al * bl : ah * bl;
    upper = bh <= 0 ? al * bh : ah * bh;
  } else if (ah <= 0) {
    lower = bh <= 0 ? ah * bh : al * bh;
    upper = bl >= 0 ? ah * bl : al * bl;
  } else {
    lower = bl >= 0 ? al * bh : bh <= 0 ? ah * bl : Math.min(al * bh, ah * bl);
    upper = bl >= 0 ? ah * bh : bh <= 0 ? al * bl : Math.max(al * bl, ah * bh);
  }
  w[out] = lower;
  w[out + 1] = upper;
  stepOutward(
    w,
    out,
    lower === 0 && ((al >= 0 && bl >= 0) || (ah <= 0 && bh <= 0)),
    upper === 0 && ((al >= 0 && bh <= 0) || (ah <= 0 && bl >= 0)),
  );
  return true;
}

/**
 * With the signs of both changed where b ≤ 0:
 *
 *   a ≥ 0: al/bh, ah/bl      a ≤ 0: al/bl, ah/bh      a ∋ 0: al/bl, ah/bl
 *
 * A bound bl = +0 gives the right infinity, and once a = [0, 0] is set aside no entry is 0/0 or ∞/∞.
 */
export function div(w: Float64Array, out: number, a: number, b: number): boolean {
  const flip = w[b + 1] <= 0;
  const al = flip ? -w[a + 1] : w[a];
  const ah = flip ? -w[a] : w[a + 1];
  const bl = flip ? 0 - w[b + 1] : w[b] + 0;
  const bh = flip ? -w[b] : w[b + 1];
  if (al !== al || !(bh > 0)) return setEmpty(w, out);
  if (al === 0 && ah === 0) {
    w[out] = w[out + 1] = 0;
  } else if (bl < 0) {
    setWhole(w, out);
  } else {
    w[out] = al / (al >= 0 ? bh : bl);
    w[out + 1] = ah / (ah <= 0 ? bh : bl);
    stepOutward(w, out, w[out] === 0 && al >= 0, w[out + 1] === 0 && ah <= 0);
  }
  return bl > 0;
}

/**
 * Extended division: writes the pieces of {x : b·x = a} in rising order at `out` and `out + 2`, and returns how many
 * there are. A missing piece is written as empty. Two pieces may touch at 0.
 */
export function divideToPair(w: Float64Array, out: number, a: number, b: number): number {
  const al = w[a];
  const ah = w[a + 1];
  const bl = w[b];
  const bh = w[b + 1];
  if (al <= 0 && ah >= 0 && bl <= 0 && bh >= 0) {
    setWhole(w, out);
  } else if (bl < 0 && bh > 0 && al === al) {
    w[out] = -Infinity;
    w[out + 1] = al > 0 ? al / bl : ah / bh;
    w[out + 2] = al > 0 ? al / bh : ah / bl;
    w[out + 3] = Infinity;
    stepOutward(w, out, true, w[out + 1] === 0);
    stepOutward(w, out + 2, w[out + 2] === 0, true);
    return 2;
  } else {
    div(w, out, a, b);
  }
  setEmpty(w, out + 2);
  return w[out] === w[out] ? 1 : 0;
}

export function sqr(w: Float64Array, out: number, a: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  const least = lower > 0 ? lower : upper < 0 ? -upper : 0;
  const most = -lower > upper ? -lower : upper;
  if (most !== most) return setEmpty(w, out);
  w[out] = least * least;
  w[out + 1] = most * most;
  stepOutward(w, out, w[out] === 0 || least === 1, most === 0 || most === 1);
  return true;
}

export function sqrt(w: Float64Array, out: number, a: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  if (!(upper >= 0)) return setEmpty(w, out);
  // A root is 0 or above 1e-162, so PHI times it cannot underflow and it needs no ETA.
  const small = lower > 0 ? Math.sqrt(lower) : 0;
  const large = Math.sqrt(upper);
  w[out] = lower === 1 ? 1 : small - PHI * small;
  w[out + 1] = upper === 1 ? 1 : large + PHI * large;
  return lower >= 0;
}

export function abs(w: Float64Array, out: number, a: number): boolean {
  const lower = w[a];
  const upper = w[a + 1];
  w[out] = Math.max(lower, -upper, 0);
  w[out + 1] = Math.max(0 - lower, upper);
  return lower <= upper;
}

export function min(w: Float64Array, out: number, a: number, b: number): boolean {
  const upper = Math.min(w[a + 1], w[b + 1]);
  w[out] = Math.min(w[a], w[b]);
  w[out + 1] = upper;
  return upper === upper;
}

export function max(w: Float64Array, out: number, a: number, b: number): boolean {
  const upper = Math.max(w[a + 1], w[b + 1]);
  w[out] = Math.max(w[a], w[b]);
  w[out + 1] = upper;
  return upper === upper;
}
