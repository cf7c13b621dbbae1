// Doubles as exact objects, and seeded draws of awkward ones.
import Fraction from "fraction.js";

const bits = new DataView(new ArrayBuffer(8));

/** The place of a double among all doubles, with both zeros at 0. */
function rank(x: number): bigint {
  bits.setFloat64(0, Math.abs(x));
  return x < 0 ? -bits.getBigInt64(0) : bits.getBigInt64(0);
}

export function ulpsBetween(a: number, b: number): number {
  return Math.abs(Number(rank(a) - rank(b)));
}

/** The double that many places on, held within the finite ones. */
export function stepped(x: number, places: number): number {
  const place = rank(x) + BigInt(places);
  const size = place < 0n ? -place : place;
  const limit = rank(Number.MAX_VALUE);
  bits.setBigInt64(0, size > limit ? limit : size);
  return place < 0n ? -bits.getFloat64(0) : bits.getFloat64(0);
}

/** The rational number that a finite double is. */
export function exactFraction(x: number): Fraction {
  const size = rank(Math.abs(x));
  const exponent = size >> 52n;
  const significand = (size & ((1n << 52n) - 1n)) + (exponent > 0n ? 1n << 52n : 0n);
  return new Fraction(
    (x < 0 ? -significand : significand) << (exponent > 0n ? exponent - 1n : 0n),
    1n << 1074n,
  );
}

export function holdsFraction(
  [lower, upper]: ArrayLike<number> & Iterable<number>,
  value: Fraction,
): boolean {
  return (
    (lower === -Infinity || (Number.isFinite(lower) && exactFraction(lower).lte(value))) &&
    (upper === Infinity || (Number.isFinite(upper) && exactFraction(upper).gte(value)))
  );
}

/** Thresholds of overflow, underflow and the kernels' branches, and the doubles nearest to multiples of π/2. */
const LANDMARKS = [
  0,
  0,
  1,
  1,
  2,
  0.5,
  0.125,
  0.875,
  Math.SQRT2,
  Math.SQRT1_2,
  Math.LN2 / 2,
  1.5 * Math.LN2,
  Number.MIN_VALUE,
  2 ** -1022,
  2 ** -1000,
  2 ** -969,
  2 ** -537,
  2 ** -27,
  2 ** -53,
  2 ** 53,
  2 ** 512,
  Number.MAX_VALUE,
  709.782712893384,
  710.4758600739439,
  708.3964185322641,
  745.1332191019411,
  746,
  19.06,
  1e6,
  1e9,
  1e14,
  1e16,
  Math.PI / 4,
  Math.PI / 2,
  Math.PI,
  2 * Math.PI,
  45.553093477052,
  14461176.67027838,
  6381956970095103 * 2 ** 797,
  5920787228742393 * 2 ** -37,
  1e22,
];

export class Draw {
  constructor(private state: number) {}

  /** Uniform in [0, 1), from two steps of Mulberry32. */
  unit(): number {
    const next = () => {
      let t = (this.state = (this.state + 0x6d2b79f5) | 0);
      t = Math.imul(t ^ (t >>> 15), t | 1);
      t ^= t + Math.imul(t ^ (t >>> 7), t | 61);
      return (t ^ (t >>> 14)) >>> 0;
    };
    return ((next() >>> 11) * 2 ** 32 + next()) / 2 ** 53;
  }

  integer(least: number, most: number): number {
    return least + Math.floor(this.unit() * (most - least + 1));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  /** A finite double: ordinary about half of the time, and otherwise from anywhere or from near a landmark. */
  double(): number {
    const size = this.pick([
      () => this.unit(),
      () => this.unit(),
      () => 4 * this.unit(),
      () => 10 * this.unit(),
      () => this.integer(0, 16) / 4,
      () => 800 * this.unit(),
      () => (1 + this.unit()) * 2 ** this.integer(-40, 40),
      () => (1 + this.unit()) * 2 ** this.integer(-1074, 1022),
      () => 1 + (this.unit() - 0.5) * 2 ** this.integer(-52, 0),
      () => stepped(this.pick(LANDMARKS), this.pick([0, 0, this.integer(-3, 3)])),
      () => stepped((this.integer(1, 2 ** this.integer(1, 24)) * Math.PI) / 2, this.integer(-1, 1)),
    ])();
    return this.unit() < 0.5 ? size : -size;
  }

  /** An interval that holds x: a point, thin, wide or unbounded. */
  around(x: number): [number, number] {
    if (this.unit() < 0.15) return [x, x];
    const scale = this.pick([
      1,
      1,
      3,
      8,
      Math.abs(x),
      Math.abs(x) * 2 ** this.integer(-52, 0),
      2 ** this.integer(-40, 0),
    ]);
    const reach = () => {
      const kind = this.unit();
      return kind < 0.15
        ? 0
        : kind < 0.18
          ? Infinity
          : kind < 0.25
            ? Math.abs(x)
            : kind < 0.3
              ? Math.abs(this.double())
              : scale * this.unit();
    };
    return [x - reach(), x + reach()];
  }

  /** A finite point of an interval, often one of its ends. */
  inside([lower, upper]: readonly number[]): number {
    const [from, to] = [Math.max(lower, -Number.MAX_VALUE), Math.min(upper, Number.MAX_VALUE)];
    const t = this.unit();
    const point = this.pick([from, to, (1 - t) * from + t * to, (1 - t) * from + t * to, this.double()]);
    return Math.min(Math.max(point, from), to);
  }
}
