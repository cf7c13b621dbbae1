import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { Draw, exactFraction } from "../oracle/doubles.js";
import { randomExpression, type Expression } from "../oracle/expressions.js";
import { BACKENDS } from "./backends.js";

const N = 3;
const ROWS = 3;
const ROUNDS = Number(process.env.EQNC_ROUNDS ?? 1);

/** The same formula in other unknowns, so that its kernels serve several rows. */
function rotated(row: Expression): Expression {
  return {
    text: row.text.replace(/x\[(\d)]/g, (_, j) => `x[${(Number(j) % N) + 1}]`),
    at: (point) => row.at([...point.slice(1), point[0]]),
  };
}

function exactAt(expression: Expression, point: number[], direction = -1) {
  return expression.at(
    point.map((x, j) => ({ value: exactFraction(x), rate: new Fraction(Number(j === direction)) })),
  );
}

/** Whether the value lies in Σ interval·factor, give or take the slack. */
function holds(terms: [lower: number, upper: number, factor: Fraction][], value: Fraction, slack: Fraction) {
  const bound = (side: number) => {
    const ends = terms
      .filter(([, , factor]) => factor.n !== 0n)
      .map((term) => [term[term[2].s > 0n ? side : 1 - side], term[2]] as [number, Fraction]);
    if (ends.some(([end]) => Math.abs(end) === Infinity)) return null;
    return ends.reduce((sum, [end, factor]) => sum.add(exactFraction(end).mul(factor)), new Fraction(0));
  };
  if (terms.some(([lower]) => Number.isNaN(lower))) return false;
  return (bound(0)?.lte(value.add(slack)) ?? true) && (bound(1)?.gte(value.sub(slack)) ?? true);
}

function drawSide(draw: Draw, wild: boolean): [number, number] {
  if (wild) return draw.around(draw.double());
  const middle = draw.pick([0, 1, 4 * draw.unit() - 2, 4 * draw.unit() - 2, draw.unit()]);
  const reach = draw.pick([0, 1e-12, 0.01, 0.3, 2]);
  return [middle - reach * draw.pick([0, 1, draw.unit()]), middle + reach * draw.unit()];
}

describe.each([
  { name: "rational expressions", elementary: false, wild: false, systems: 100, depth: 4 },
  { name: "rational expressions on extreme boxes", elementary: false, wild: true, systems: 60, depth: 2 },
  { name: "elementary expressions", elementary: true, wild: false, systems: 60, depth: 3 },
])("random $name", ({ elementary, wild, systems, depth }) => {
  it.each(BACKENDS)(
    "have their value, residual, derivatives and slope enclosed, with $name",
    ({ load, index }) => {
      const draw = new Draw(7 + depth + 8 * index);
      const one = new Fraction(1);
      const slack = elementary ? new Fraction(1n, 10n ** 60n) : new Fraction(0);
      let slopesChecked = 0;
      for (let round = 0; round < systems * ROUNDS; round++) {
        const rows = Array.from({ length: ROWS - 1 }, () => randomExpression(draw, N, depth, elementary));
        rows.push(rotated(rows[0]));
        // In some rounds the last unknown is an interval parameter instead.
        const n = round % 3 ? N : N - 1;
        const equations = rows.map((row) => `${row.text} = 0`.replaceAll(`x[${n + 1}]`, "p"));
        const text = `param p = 0\nvar x[1..${n}]\n${equations.join("\n")}`;
        const compiled = load(text, { secondDerivatives: true });
        const { rowStart, column } = compiled.pattern;
        const second = compiled.derivative!.pattern;
        const [value, residual, jacobian, slope] = [ROWS, ROWS, column.length, column.length].map(
          (size) => new Float64Array(2 * size),
        );
        for (let trial = 0; trial < 3; trial++) {
          const box = Array.from({ length: N }, () => drawSide(draw, wild));
          // The centre is a point of the box, a part of it, or any other box.
          const centre = box.map((side) =>
            trial === 2 ? drawSide(draw, wild) : [draw.inside(side), draw.inside(side)].slice(0, trial + 1),
          );
          const z = centre.map((ends) => [Math.min(...ends), Math.max(...ends)]);
          const [y, c] = [box, z].map((sides) => sides.map((side) => draw.inside(side)));
          const system = n < N ? compiled.with({ p: box[n] }) : compiled;
          if (n < N) c[n] = y[n];
          const x = Float64Array.from(box.flat());
          const hessian = new Float64Array(2 * second.column.length);
          const hessianHolds = system.derivative!.jacobian(x, hessian) && trial < 2;
          const flags = [
            system.value(x, value),
            system.residual(Float64Array.from(y), residual),
            system.jacobian(x, jacobian),
          ];
          const slopeHolds = system.slope(Float64Array.from(z.flat()), x, slope);
          const context = `${text}\n${JSON.stringify({ box: box.map(String), z: z.map(String), y, c })}`;
          try {
            rows.forEach((row, i) => {
              const [atY, atC] = [exactAt(row, y), exactAt(row, c)];
              if (!atY) expect(flags, context).toEqual([false, false, false]);
              if (!atY || !atC) expect(slopeHolds, context).toBe(false);
              if (!atY) return;
              expect(
                holds([[value[2 * i], value[2 * i + 1], one]], atY.value, slack),
                `value: ${context}`,
              ).toBe(true);
              expect(
                holds([[residual[2 * i], residual[2 * i + 1], one]], atY.value, slack),
                `residual: ${context}`,
              ).toBe(true);
              const entries = Array.from(column.subarray(rowStart[i], rowStart[i + 1]), (j, k) => [
                j,
                2 * (rowStart[i] + k),
              ]);
              for (const [j, k] of flags[2] ? entries : []) {
                const { rate } = exactAt(row, y, j)!;
                if (rate)
                  expect(
                    holds([[jacobian[k], jacobian[k + 1], one]], rate, slack),
                    `Jacobian: ${context}`,
                  ).toBe(true);
              }
              // By the mean value theorem, as c lies in the box.
              for (const [j, k] of hessianHolds ? entries : []) {
                const [from, to] = [c, y].map((point) => exactAt(row, point, j)!.rate);
                const terms = [];
                for (let e = second.rowStart[k / 2]; e < second.rowStart[k / 2 + 1]; e++) {
                  const m = second.column[e];
                  terms.push([
                    hessian[2 * e],
                    hessian[2 * e + 1],
                    exactFraction(y[m]).sub(exactFraction(c[m])),
                  ]);
                }
                if (from && to)
                  expect(holds(terms, to.sub(from), slack), `second derivatives: ${context}`).toBe(true);
              }
              if (!slopeHolds) return;
              const terms = entries.map(([j, k]) => [
                slope[k],
                slope[k + 1],
                exactFraction(y[j]).sub(exactFraction(c[j])),
              ]);
              expect(holds(terms, atY.value.sub(atC!.value), slack), `slope: ${context}`).toBe(true);
              slopesChecked++;
            });
          } catch (error) {
            if (!(error instanceof RangeError)) throw error;
          }
        }
      }
      expect(slopesChecked).toBeGreaterThan(systems);
    },
  );
});
