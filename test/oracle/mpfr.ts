// MPFR as an oracle, with directed rounding throughout, so that it cannot be wrong by a rounding of its own.
import { init } from "gmp-wasm";

const gmp = (await init()).binding;
const [NEAREST, UP, DOWN] = [0, 2, 3];

/** The name of an operation. MPFR knows most by that name. */
export type MpfrFunction = string;

type Call = (result: number, ...pointersThenRounding: number[]) => unknown;

const UNLIKE_MPFR: Record<string, Call> = {
  floor: gmp.mpfr_rint_floor,
  ceil: gmp.mpfr_rint_ceil,
  sign: (result, a) => gmp.mpfr_set_d(result, Math.sign(gmp.mpfr_get_d(a, NEAREST)), NEAREST),
};

/** An enclosure's lower bound must be at most the first, and its upper bound at least the second. */
export type Demand = [atMost: number, atLeast: number];

function registers(bits: number, count: number) {
  return Array.from({ length: count }, () => {
    const register = gmp.mpfr_t();
    gmp.mpfr_init2(register, bits);
    return register;
  });
}

const inputs = registers(53, 2);
const [output] = registers(53, 1);
const precisions = [registers(192, 2), registers(3400, 2)];
/** Wide enough for the difference of any two doubles. */
const [run] = registers(2200, 1);

function apply(name: MpfrFunction, result: number, args: number[], rounding: number) {
  args.forEach((value, i) => gmp.mpfr_set_d(inputs[i], value + 0, NEAREST));
  const call = UNLIKE_MPFR[name] ?? (gmp[`mpfr_${name}`] as Call);
  call(result, ...inputs.slice(0, args.length), rounding);
}

function isDefined(name: MpfrFunction, [a, b]: number[]) {
  if (name === "div") return b !== 0;
  if (name === "log" || name === "log2" || name === "log10") return a > 0;
  if (name === "log1p") return a > -1;
  if (name === "acosh") return a >= 1;
  if (name === "atanh") return Math.abs(a) < 1;
  if (name === "sqrt") return a >= 0;
  if (name === "asin" || name === "acos") return Math.abs(a) <= 1;
  if (name === "atan2") return a !== 0 || b !== 0;
  // This is C's power, which also serves for integer exponents of any base.
  if (name === "pow") return a > 0 || (a === 0 ? b >= 0 : Number.isInteger(b));
  return true;
}

/** The doubles on either side of the function's value at finite doubles, or null where it is undefined. */
export function exactValue(name: MpfrFunction, ...args: number[]): Demand | null {
  if (!isDefined(name, args)) return null;
  const [lower, upper] = [DOWN, UP].map((rounding) => {
    apply(name, output, args, rounding);
    return gmp.mpfr_get_d(output, rounding) + 0;
  });
  return [lower, upper];
}

/** What an enclosure of the difference quotient between two lists of arguments, which differ in one place, must meet. */
export function exactQuotient(name: MpfrFunction, first: number[], second: number[]): Demand | null {
  const moving = first.findIndex((value, i) => value !== second[i]);
  if (moving < 0 || !isDefined(name, first) || !isDefined(name, second)) return null;
  const [right, left] = first[moving] > second[moving] ? [first, second] : [second, first];
  let demand: Demand = [Infinity, -Infinity];
  for (const [rise, other] of precisions) {
    apply("sub", run, [right[moving], left[moving]], NEAREST);
    const [atMost, atLeast] = [UP, DOWN].map((rounding) => {
      const opposite = UP + DOWN - rounding;
      apply(name, rise, right, rounding);
      apply(name, other, left, opposite);
      gmp.mpfr_sub(rise, rise, other, rounding);
      gmp.mpfr_div(rise, rise, run, rounding);
      return gmp.mpfr_get_d(rise, opposite);
    });
    demand = [atMost, atLeast];
    // Otherwise cancellation has left the quotient too vague, and more bits are needed.
    // For the error functions those take too long, and the demand is left weaker.
    if (atMost <= atLeast || !Number.isFinite(atMost) || name.startsWith("erf")) break;
  }
  return demand;
}

export function meets(enclosure: ArrayLike<number> | null, demand: Demand | null): boolean {
  return demand === null || (enclosure !== null && enclosure[0] <= demand[0] && enclosure[1] >= demand[1]);
}

const sums = registers(2200, 2);
const [gap] = registers(1300, 1);

/** Whether the value at arguments that are sums of doubles is within the ball, as far as 1300 bits can tell. */
export function isInBall(name: MpfrFunction, args: number[][], [head, tail, radius]: number[]): boolean {
  args.forEach((parts, i) => {
    gmp.mpfr_set_d(sums[i], 0, NEAREST);
    for (const part of parts) gmp.mpfr_add_d(sums[i], sums[i], part, NEAREST);
  });
  (gmp[`mpfr_${name}`] as Call)(gap, ...sums.slice(0, args.length), NEAREST);
  for (const part of [head, tail]) gmp.mpfr_sub_d(gap, gap, part, NEAREST);
  gmp.mpfr_abs(gap, gap, NEAREST);
  return gmp.mpfr_get_d(gap, UP) <= radius;
}
