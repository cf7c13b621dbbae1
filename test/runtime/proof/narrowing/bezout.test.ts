import { load } from "eqnc";
import { solve } from "eqnc/runtime";
import { describe, expect, it } from "vitest";
import { ComplexPolynomials } from "../../../../runtime/backends/polynomials/complex.js";
import { Tracker } from "../../../../runtime/guess/homotopy/tracker.js";
import { Bezout } from "../../../../runtime/proof/narrowing/bezout.js";
import { cutBox } from "../../../../runtime/proof/narrowing/cut.js";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { inHand } from "../in-hand.js";

async function prove(text: string, spoil = (zeros: number[][]) => zeros) {
  const { tape } = await load(text);
  const system = ComplexPolynomials.of(tape)!;
  const tracker = new Tracker(system);
  const count = system.degrees.reduce((product, degree) => product * degree);
  const zeros = Array.from({ length: count }, (_, path) => [
    ...(tracker.track(path) ?? system.degrees.flatMap(() => [0, 0])),
  ]);
  return Bezout.prove(tape, Float64Array.from(spoil(zeros).flat()), (point, inverse) =>
    tracker.invertAt(point, inverse),
  );
}

/** The real zeros are (±1, ±2) and (±2, ±1), with equal signs. */
const FOUR = "var x, y; x^2 + y^2 = 5; x*y = 2";

it.each([
  ["x^3*y + y/p - sin(p) = 0; (x + y)^2*(x - 1) = 2", [4, 3]],
  ["x + y = 1; x*y = 2; exp(x) <= 3", [1, 2]],
  ["x/y = 1; y = 2", undefined],
  ["x^(-1) + x = 3; y = 2", undefined],
  ["x^2.5 = 3; y = 2", undefined],
  ["abs(x) = 3; y = 2", undefined],
  ["x + 0*log(y) = 3; y = 2", undefined],
  ["x/(p - 2) = 3; y = 2", undefined],
  ["x + sqrt(p - 2) = 3; y = 2", undefined],
  ["x + y = 1", undefined],
])("reads %s as polynomials of the degrees %j", async (rows, degrees) => {
  const { tape } = await load(`param p in [1, 3]; var x, y; ${rows}`);
  expect(ComplexPolynomials.of(tape)?.degrees).toEqual(degrees);
});

describe("Bézout's count", () => {
  it("narrows a box to the real zeros in it", async () => {
    const rule = (await prove("var x, y; (x^2 + 1)*(x - 3) = 0; y^2 = x + 1"))!;
    const box = inHand([-9, 9, 0, 9]);
    expect(rule.narrow(box)).toBe(true);
    expect([...box.bounds]).toEqual([3, 3, 2, 2].map((x) => expect.closeTo(x, 10)));
    expect(box.bounds[0] <= 3 && box.bounds[1] >= 3 && box.bounds[2] <= 2 && box.bounds[3] >= 2).toBe(true);
    expect(rule.narrow(inHand([-9, 2.9, -9, 9]))).toBe(false);
  });

  it("holds for every value of a parameter", async () => {
    const box = inHand([0, 9]);
    (await prove("param p in [4, 4.004001]; var x; x^2 = p"))!.narrow(box);
    expect(box.bounds[0] <= 2 && box.bounds[1] >= 2.001 && box.bounds[1] < 2.01).toBe(true);
  });

  it.each([
    ["one zero is missing", (zeros) => zeros.slice(1)],
    ["one zero stands twice", (zeros) => [zeros[1], ...zeros.slice(1)]],
    ["one zero stands twice, a little moved", (zeros) => [zeros[1].map((x) => x + 1e-5), ...zeros.slice(1)]],
    ["one point is no zero", (zeros) => [[7, 1, -5, 2], ...zeros.slice(1)]],
    ["one point is NaN", (zeros) => [[NaN, 0, 0, 0], ...zeros.slice(1)]],
  ])("is refused if %s", async (_, spoil) => {
    expect(await prove(FOUR)).toBeDefined();
    expect(await prove(FOUR, spoil)).toBeUndefined();
  });

  it.each([
    ["a double zero", "var x, y; x^2 + y^2 = 2; x*y = 1"],
    ["a curve of zeros", "var x, y; (x - y)*(x - 1) = 0; (x - y)*(y + 3) = 0"],
    ["zeros at infinity", "var x, y; x*y = 2; x*y + x = 3"],
  ])("is refused with %s", async (_, text) => {
    expect(await prove(text)).toBeUndefined();
  });
});

describe("a gap between zeros", async () => {
  const rule = (await prove(FOUR))!;
  const cutAtGap = (box, unknown = box.gap.unknown) => {
    const parts: number[][] = [];
    cutBox(
      box,
      { unknown, at: 0, lowerFirst: true },
      { add: (part) => parts.push([...part].map((x) => Math.round(x) + 0)) },
    );
    return parts;
  };

  it("is cut out", () => {
    const box = inHand([-9, 9, -9, 9]);
    rule.narrow(box);
    const sides = cutAtGap(box).map((part) => part.slice(2 * box.gap.unknown, 2 * box.gap.unknown + 2));
    expect(sides).toEqual([
      [-2, -1],
      [1, 2],
    ]);
  });

  it("takes nothing from a cut across another unknown", () => {
    const box = inHand([-9, 9, -9, 9]);
    rule.narrow(box);
    const other = 1 - box.gap.unknown;
    expect(cutAtGap(box, other).map((part) => part.slice(2 * other, 2 * other + 2))).toEqual([
      [-2, 0],
      [0, 2],
    ]);
  });

  it("is not cut out once it reaches out of the box", async () => {
    const box = inHand([-9, 9, -9, 9]);
    rule.narrow(box);
    new GraphRules((await load(`${FOUR}; x >= 0; y >= 0`)).tape).propagate(box);
    expect([cutAtGap(box), box.isHeld]).toEqual([[], true]);
  });
});

it("solve finds the 44 real zeros of Katsura's system of 8 unknowns in few boxes", async () => {
  const { solutions, finished, stats } = solve(
    await load(`const n = 7
      var u[0..n] in [-1, 1]
      let v[i in -2*n..2*n] = if i > n or i < -n then 0 else if i < 0 then u[-i] else u[i]
      for m in 0..n-1 { sum(l in -n..n, v[l] * v[m - l]) = u[m] }
      sum(l in -n..n, v[l]) = 1`),
  );
  expect([finished, solutions.length, solutions.every(({ status }) => status === "unique")]).toEqual([
    true,
    44,
    true,
  ]);
  expect(stats.boxes).toBeLessThan(5000);
});
