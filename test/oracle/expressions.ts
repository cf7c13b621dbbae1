// Random expressions, each with its text and an exact evaluation: rationals, and MPFR at 320 bits for the elementary functions.
import Fraction from "fraction.js";
import { init } from "gmp-wasm";
import type { Draw } from "./doubles.js";

const gmp = await init();
const [ZERO, ONE] = [new Fraction(0), new Fraction(1)];

/** A value with its derivative in one direction, which is null where there is none. */
export interface Dual {
  value: Fraction;
  rate: Fraction | null;
}

export interface Expression {
  text: string;
  /** Null where it is undefined. Throws a RangeError where the oracle cannot tell. */
  at(point: Dual[]): Dual | null;
}

function viaMpfr(name: string, a: Fraction, b?: Fraction): Fraction {
  const context = gmp.getContext({ precisionBits: 320 });
  try {
    const float = ({ s, n, d }: Fraction) => context.Float(String(s * n)).div(context.Float(String(d)));
    const result = float(a)[name](b && float(b));
    const size = Math.abs(result.toNumber());
    if (!(size < 1e30) || (size < 1e-30 && !result.isEqual(0)))
      throw new RangeError("out of the oracle's range");
    return new Fraction(
      BigInt(
        result
          .mul(context.Float(String(1n << 420n)))
          .round()
          .toFixed(0),
      ),
      1n << 420n,
    );
  } finally {
    context.destroy();
  }
}

const f = (name: string) => (x: Fraction) => viaMpfr(name, x);
const over = (x: Fraction) => (x.n === 0n ? null : x.inverse());
const arcRate = (x: Fraction) => over(f("sqrt")(ONE.sub(x.mul(x))));
const isUnit = (x: Fraction) => x.abs().lte(1);

type Rule = [
  value: (x: Fraction) => Fraction,
  rate: (x: Fraction, y: Fraction) => Fraction | null,
  domain?: (x: Fraction) => boolean,
];

const ALGEBRAIC: Record<string, Rule> = {
  sqr: [(x) => x.mul(x), (x) => x.mul(2)],
  abs: [(x) => x.abs(), (x) => (x.n === 0n ? null : new Fraction(x.s, 1n))],
  "-": [(x) => x.neg(), () => ONE.neg()],
};

const ELEMENTARY: Record<string, Rule> = {
  sqrt: [f("sqrt"), (_, y) => over(y.mul(2)), (x) => x.gte(0)],
  exp: [f("exp"), (_, y) => y],
  log: [f("ln"), over, (x) => x.gt(0)],
  sin: [f("sin"), f("cos")],
  cos: [f("cos"), (x) => f("sin")(x).neg()],
  tan: [f("tan"), (_, y) => y.mul(y).add(1)],
  asin: [f("asin"), arcRate, isUnit],
  acos: [f("acos"), (x) => arcRate(x)?.neg() ?? null, isUnit],
  atan: [f("atan"), (x) => over(x.mul(x).add(1))],
  sinh: [f("sinh"), f("cosh")],
  cosh: [f("cosh"), f("sinh")],
  tanh: [f("tanh"), (_, y) => ONE.sub(y.mul(y))],
};

/** The value and the two partial derivatives, or null outside the domain. */
type Binary = (a: Fraction, b: Fraction) => [Fraction, Fraction | null, Fraction | null] | null;

const pick =
  (sign: number): Binary =>
  (a, b) =>
    a.equals(b) ? [a, null, null] : a.compare(b) * sign > 0 ? [a, ONE, ZERO] : [b, ZERO, ONE];

const ALGEBRAIC_PAIRS: Record<string, Binary> = {
  "+": (a, b) => [a.add(b), ONE, ONE],
  "-": (a, b) => [a.sub(b), ONE, ONE.neg()],
  "*": (a, b) => [a.mul(b), b, a],
  "/": (a, b) => (b.n === 0n ? null : [a.div(b), b.inverse(), a.div(b).div(b).neg()]),
  min: pick(-1),
  max: pick(1),
};

function atan2(y: Fraction, x: Fraction): Fraction {
  const pi = f("acos")(ONE.neg());
  if (x.n === 0n) return pi.div(2).mul(y.s);
  return f("atan")(y.div(x)).add(x.gt(0) ? 0 : pi.mul(y.lt(0) ? -1 : 1));
}

const angle: Binary = (y, x) => {
  const norm = x.mul(x).add(y.mul(y));
  return norm.n === 0n ? null : [atan2(y, x), x.div(norm), y.div(norm).neg()];
};

const realPower: Binary = (a, b) => {
  if (!a.gt(0)) return a.n === 0n && b.gt(0) ? [ZERO, null, null] : null;
  const y = viaMpfr("pow", a, b);
  return [y, y.mul(b).div(a), y.mul(f("ln")(a))];
};

function unary(text: string, [value, rate, domain]: Rule, inner: Expression): Expression {
  return {
    text,
    at(point) {
      const x = inner.at(point);
      if (!x || (domain && !domain(x.value))) return null;
      const y = value(x.value);
      return { value: y, rate: x.rate && (rate(x.value, y)?.mul(x.rate) ?? null) };
    },
  };
}

function binary(name: string, rule: Binary, left: Expression, right: Expression): Expression {
  return {
    text: /\w/.test(name)
      ? `${name}(${left.text}, ${right.text})`
      : `((${left.text}) ${name} (${right.text}))`,
    at(point) {
      const [a, b] = [left.at(point), right.at(point)];
      const result = a && b && rule(a.value, b.value);
      if (!result) return null;
      const [value, byLeft, byRight] = result;
      return {
        value,
        rate: a.rate && b.rate && byLeft && byRight && byLeft.mul(a.rate).add(byRight.mul(b.rate)),
      };
    },
  };
}

const variable = (i: number): Expression => ({ text: `x[${i + 1}]`, at: (point) => point[i] });
const constant = (text: string): Expression => ({
  text,
  at: () => ({ value: new Fraction(text), rate: ZERO }),
});

/** An expression in x[1] … x[n]. Its parts repeat, so that sharing and cancellation get their turn. */
export function randomExpression(draw: Draw, n: number, depth: number, elementary: boolean): Expression {
  const made: Expression[] = [];
  const entry = <Value>(table: Record<string, Value>) => draw.pick(Object.entries(table));
  const grow = (levels: number): Expression => {
    if (made.length && draw.unit() < 0.12) return draw.pick(made);
    if (levels === 0 || draw.unit() < 0.1) {
      return draw.unit() < 0.7
        ? variable(draw.integer(0, n - 1))
        : constant(draw.pick(["0", "1", "2", "3", "0.1", "0.5", "1.7"]));
    }
    const expression = compose(() => grow(levels - 1));
    made.push(expression);
    return expression;
  };
  const compose = (part: () => Expression): Expression => {
    const [kind, first] = [draw.unit(), part()];
    if (elementary && kind < 0.06) return binary("atan2", angle, first, part());
    // The exponent is never a constant integer, which would take any base.
    if (elementary && kind < 0.12)
      return binary("^", realPower, first, draw.pick([variable(0), ...["0.5", "1.5", "-0.3"].map(constant)]));
    if (kind < (elementary ? 0.45 : 0.15)) {
      const [name, rule] = entry(elementary ? ELEMENTARY : ALGEBRAIC);
      return unary(`${name}(${first.text})`, rule, first);
    }
    if (kind > 0.96) {
      const terms = Array.from({ length: 10 }, (_, i) =>
        binary("*", ALGEBRAIC_PAIRS["*"], constant(`${i}.3`), integerPower(variable(i % n), i)),
      );
      const sum = terms.reduce((a, b, i) => binary("+-"[i % 2], ALGEBRAIC_PAIRS["+-"[i % 2]], a, b), first);
      return {
        ...sum,
        text: `((${first.text}) ${terms.map(({ text }, i) => `${"+-"[i % 2]} ${text}`).join(" ")})`,
      };
    }
    if (kind > 0.85) return integerPower(first, draw.integer(-2, 4));
    return binary(...entry(ALGEBRAIC_PAIRS), first, part());
  };
  return grow(depth);
}

function integerPower(base: Expression, k: number): Expression {
  const power = (x: Fraction, e: number) => (e === 0 ? ONE : x.pow(e));
  const rule: Rule = [
    (x) => power(x, k),
    (x) => (k === 0 ? ZERO : power(x, k - 1).mul(k)),
    (x) => k >= 0 || x.n !== 0n,
  ];
  return unary(`(${base.text})^(${k})`, rule, base);
}
