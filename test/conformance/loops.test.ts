import { evaluate, solve, verify } from "eqnc/runtime";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { translate } from "../../compiler/translate.js";
import { Draw, exactFraction, holdsFraction, ulpsBetween } from "../oracle/doubles.js";
import { BACKENDS } from "./backends.js";

const n = 2100;
const side = 48;
const q = (top, bottom = 1) => new Fraction(top, bottom);
const upTo = (last, first = 1) => Array.from({ length: last - first + 1 }, (_, k) => first + k);
const total = (terms) => terms.reduce((sum, term) => sum.add(term), q(0));

/**
 * Each model is long enough to keep its loops. `rows` gives its equations in exact arithmetic, as polynomials of degree
 * at most 2 in `x(k)`, the k-th unknown counted from 1.
 */
const MODELS = [
  {
    name: "a chain with ends of its own",
    text: `var x[1..n]\nlet y[i in 0..n+1] = if i == 0 then 0 else if i == n + 1 then 1 else x[i]
      for i in 1..n { 2*y[i] - y[i-1] - y[i+1] + y[i]^2/n = i/3 }`,
    rows: (x) => {
      const y = (i) => (i === 0 ? q(0) : i === n + 1 ? q(1) : x(i));
      return upTo(n).map(
        (i) => () => total([y(i).mul(2), y(i - 1).neg(), y(i + 1).neg(), y(i).pow(2).div(n), q(-i, 3)]),
      );
    },
  },
  {
    name: "a ring, a mirror and one unknown in every row",
    text: "var x[0..n-1]\nfor i in 0..n-1 { x[(i + 1) mod n]*x[n-1-i] + x[i]*x[700] = 1 }",
    rows: (x) =>
      upTo(n - 1, 0).map(
        (i) => () =>
          x(((i + 1) % n) + 1)
            .mul(x(n - i))
            .add(x(i + 1).mul(x(701)))
            .sub(1),
      ),
  },
  {
    name: "a band, whose sums are cut off at the ends",
    text: "var x[1..n]\nfor i in 1..n { sum(j in max(1, i-7)..min(n, i+4), (j - i + 9)*x[j]*x[i]) = 0 }",
    rows: (x) =>
      upTo(n).map(
        (i) => () =>
          total(
            upTo(Math.min(n, i + 4), Math.max(1, i - 7)).map((j) =>
              x(j)
                .mul(x(i))
                .mul(j - i + 9),
            ),
          ),
      ),
  },
  {
    name: "two statements with coefficients that vary, and a jump in the middle",
    text: `var x[1..n], y[1..n]\nconst t[i in 1..n] = i/n, k[i in 1..n] = if 3*i < n then 1/i else t[i]*(1 - t[i])
      param p[i in 1..n] = 2*i
      for i in 1..n { k[i]*x[i] = p[i]*y[n+1-i]; y[i]^2/(i + 1/2) = t[i]^3 }`,
    rows: (x) =>
      upTo(n).flatMap((i) => [
        () => (3 * i < n ? q(1, i) : q(i * (n - i), n * n)).mul(x(i)).sub(x(2 * n + 1 - i).mul(2 * i)),
        () =>
          x(n + i)
            .pow(2)
            .div(q(2 * i + 1, 2))
            .sub(q(i, n).pow(3)),
      ]),
  },
  {
    name: "a grid, with a statement between its loops",
    text: `const m = ${side}\nvar u[1..m, 1..m]
      let v[i in 0..m+1, j in 0..m+1] = if i == 0 or j == 0 or i > m or j > m then i - j else u[i, j]
      for i in 1..m { for j in 1..m { v[i-1, j]*v[i, j+1] - v[i, j-1]*v[i+1, j] = u[i, 1]^2*i*j }
      u[i, m]^2 = i }`,
    rows: (x) => {
      const v = (i, j) => (Math.min(i, j) === 0 || Math.max(i, j) > side ? q(i - j) : x((i - 1) * side + j));
      return upTo(side).flatMap((i) => [
        ...upTo(side).map(
          (j) => () =>
            v(i - 1, j)
              .mul(v(i, j + 1))
              .sub(v(i, j - 1).mul(v(i + 1, j)))
              .sub(
                v(i, 1)
                  .pow(2)
                  .mul(i * j),
              ),
        ),
        () => v(i, side).pow(2).sub(i),
      ]);
    },
  },
  {
    name: "steps beyond the safe integers",
    text: "var x[1..n]\nfor i in 1..n { (i*10^20 + 1)/(3*10^21 + 1)*x[i] = 1 }",
    rows: (x) =>
      upTo(n).map(
        (i) => () =>
          x(i)
            .mul(q(BigInt(i) * 10n ** 20n + 1n, 3n * 10n ** 21n + 1n))
            .sub(1),
      ),
  },
  {
    name: "Minibex's loop",
    format: "minibex",
    text: `Variables x[${n}]; Constraints for i = 2:${n}; x(i)*x(i-1) = i; end end`,
    rows: (x) =>
      upTo(n, 2).map(
        (i) => () =>
          x(i)
            .mul(x(i - 1))
            .sub(i),
      ),
  },
].map((model) => ({
  ...model,
  program: translate(model.format ? model.text : `const n = ${n}\n${model.text}`, { format: model.format })
    .program,
}));

it.each(MODELS)("keeps the loops of $name", ({ program }) => {
  expect(program.equations.values.length).toBeLessThan(n / 10);
});

describe.each(BACKENDS)("with $name", ({ run, load }) => {
  it.each(MODELS)("every turn of $name has its own value, columns and derivatives", ({ program, rows }) => {
    const system = run(program);
    const { pattern } = system;
    const draw = new Draw(1);
    const point = Float64Array.from(system.variables, () => draw.integer(-512, 512) / 256);
    const exact = Array.from(point, exactFraction);
    const read = new Set<number>();
    const expected = rows((k) => (read.add(k - 1), exact[k - 1]));
    const box = Float64Array.from({ length: 2 * point.length }, (_, k) => point[k >> 1]);
    const [value, residual] = [0, 1].map(() => new Float64Array(2 * pattern.rows));
    const [jacobian, slope] = [0, 1].map(() => new Float64Array(2 * pattern.column.length));
    const plain = new Float64Array(pattern.rows);
    const flags = [
      system.value(box, value),
      system.residual(point, residual),
      system.jacobian(box, jacobian),
      system.slope(box, box, slope),
    ];
    system.approximate(point, plain);
    expect(flags).toEqual([true, true, true, true]);
    expect(pattern.rows).toBe(expected.length);

    const fits = (out, k, truth, width = 1e-9) =>
      holdsFraction([out[2 * k], out[2 * k + 1]], truth) && out[2 * k + 1] - out[2 * k] <= width;
    const wrong = expected.flatMap((row, i) => {
      read.clear();
      const truth = row();
      const columns = [...pattern.column.subarray(pattern.rowStart[i], pattern.rowStart[i + 1])];
      const hasColumns = columns.every((j, k) => read.has(j) && (k === 0 || j > columns[k - 1]));
      // A central difference is exact for a quadratic.
      const hasRates = [...read].every((j) => {
        const middle = exact[j];
        const [above, below] = [1, -1].map((step) => ((exact[j] = middle.add(step)), row()));
        exact[j] = middle;
        const [rate, k] = [above.sub(below).div(2), columns.indexOf(j)];
        return k < 0
          ? rate.n === 0n
          : [jacobian, slope].every((out) => fits(out, pattern.rowStart[i] + k, rate));
      });
      const isTight = fits(residual, i, truth, 1e-28 + 5e-16 * Math.abs(plain[i]));
      return hasColumns &&
        hasRates &&
        fits(value, i, truth) &&
        isTight &&
        Math.abs(plain[i] - truth.valueOf()) < 1e-9
        ? []
        : i;
    });
    expect(wrong).toEqual([]);
  });

  it("gives each unknown of a long array the narrowest bounds", () => {
    const { box, innerBox } = load(`var x[i in 0..${n}] in [-i/${n}, if i < 1000 then inf else (i/${n})^2]`);
    const wrong = upTo(n, 0).filter((i) => {
      const [lower, upper] = [
        [box[2 * i], innerBox[2 * i]],
        [innerBox[2 * i + 1], box[2 * i + 1]],
      ];
      const isDouble = exactFraction(-i / n).equals(q(-i, n));
      const isRight =
        i < 1000 ? upper[0] === Infinity : holdsFraction(upper, q(i, n).pow(2)) && ulpsBetween(...upper) <= 2;
      return !(isRight && holdsFraction(lower, q(-i, n)) && ulpsBetween(...lower) === (isDouble ? 0 : 1));
    });
    expect(wrong).toEqual([]);
  });

  it("is undefined if one turn is", () => {
    const system = load(`var x[1..${n}]\nfor i in 1..${n} { log(x[i] + i) + x[i]*sqrt(1 - (i/${n})^2) = 0 }`);
    const at = (k, x) => system.variables.map((_, j) => (j === k ? x : 0));
    expect(evaluate(system, at(1499, -1499)).defined).toBe(true);
    const { defined, value } = evaluate(system, at(1499, -1500));
    expect([defined, value.flatMap((entry, i) => (entry ? [] : i))]).toEqual([false, [1499]]);
  });

  it("proves the one solution of a long system, with side conditions and other parameters", () => {
    const text = `param a[1..${n}] = 1\nvar x[i in 1..${n}] in [-i, i]\nfor i in 1..${n} { x[i]^2 = a[i]*i; x[i] >= 0 }`;
    const system = load(text).with({ a: upTo(n).map((i) => i / 4) });
    const [{ box }] = solve(system).solutions;
    expect(box.filter(([lower, upper], k) => !(lower <= (k + 1) / 2 && (k + 1) / 2 <= upper))).toEqual([]);
    expect(verify(system, 1).status).toBe("unique");
  });

  it.each([
    ["x[i] >= 0 perp x[i]/i - 1 >= 0", "linear"],
    ["x[i] >= 0 perp exp(x[i]) - x[n+1-i] >= 0", "almost linear"],
    ["x[1] >= 0 perp x[i] - 1 >= 0", "general"],
  ])("sees the structure of %s", (row, kind) => {
    const { complementarity } = load(`const n = ${n}\nvar x[1..n]\nfor i in 1..n { ${row} }`);
    expect([complementarity.kind, complementarity.rows.length]).toEqual([kind, n]);
  });
});
