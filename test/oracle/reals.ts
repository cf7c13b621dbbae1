// Reals in MPFR, with so many bits that a sum of any two doubles is exact, and no rounding can be taken for a double's.
import { init } from "gmp-wasm";

const gmp = (await init()).binding;
const BITS = 2400;
const [NEAREST, UP, DOWN] = [0, 2, 3];
const UNLIKE_MPFR = { floor: "rint_floor", ceil: "rint_ceil", pown: "pow" };

export interface Real {
  readonly register: number;
}

const registers: Real[] = [];
let used = 0;

/** Gives up all reals made so far. */
export function forgetReals(): void {
  used = 0;
}

function allocate(): Real {
  if (used === registers.length) {
    registers.push({ register: gmp.mpfr_t() });
    gmp.mpfr_init2(registers[used].register, BITS);
  }
  return registers[used++];
}

export function real(x: Real | number): Real {
  if (typeof x !== "number") return x;
  const made = allocate();
  gmp.mpfr_set_d(made.register, x + 0, NEAREST);
  return made;
}

/** An operation by its name, as MPFR extends it. */
export function apply(name: string, ...args: (Real | number)[]): Real {
  const operands = args.map((x) => real(x).register);
  const result = allocate();
  gmp[`mpfr_${UNLIKE_MPFR[name] ?? name}`](result.register, ...operands, NEAREST);
  // This turns −0, which atan2 would take for negative, into 0.
  if (gmp.mpfr_zero_p(result.register)) gmp.mpfr_set_d(result.register, 0, NEAREST);
  return result;
}

/** The sum of the products of each list. */
export function sumOfProducts(...terms: (Real | number)[][]): Real {
  const products = terms.map((factors) => factors.reduce((a, b) => apply("mul", a, b)));
  return real(products.reduce((a, b) => apply("add", a, b), 0));
}

/** The doubles on either side. */
export function doublesAbout({ register }: Real): [number, number] {
  return [gmp.mpfr_get_d(register, DOWN) + 0, gmp.mpfr_get_d(register, UP) + 0];
}

/** Whether |x| is surely greater than the sum of the radii. A NaN claims nothing. */
export function exceeds(x: Real, ...radii: number[]): boolean {
  const excess = sumOfProducts([apply("abs", x)], ...radii.map((radius) => [-radius]));
  return doublesAbout(excess)[1] > 0;
}
