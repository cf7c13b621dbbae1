import { ETA, MAX, PHI } from "../../../runtime/arithmetic/constants.js";
import { describe, expect, test } from "vitest";
import * as rounding from "../../../runtime/arithmetic/rounding.js";
import { Draw, exactFraction, stepped, ulpsBetween } from "../../oracle/doubles.js";
import { exactValue } from "../../oracle/mpfr.js";

const { down, up, productError, sumError } = rounding;

test("the constants are the doubles they are said to be", () => {
  expect(exactFraction(PHI).equals(exactFraction(1 + Number.EPSILON).div(2n ** 53n))).toBe(true);
  expect([ETA, MAX]).toEqual([Number.MIN_VALUE, Number.MAX_VALUE]);
});

test("down and up step past the neighbours, in every binade", () => {
  for (let power = ETA; power < Infinity; power *= 2) {
    for (const c of [power, -power, stepped(power, 1), stepped(power, -1)]) {
      expect(down(c) <= stepped(c, -1) && up(c) >= stepped(c, 1), String(c)).toBe(true);
    }
  }
  expect([down(Infinity), up(Infinity), down(-Infinity), up(-Infinity)]).toEqual([
    MAX,
    Infinity,
    -Infinity,
    -MAX,
  ]);
  expect([up(MAX), down(-MAX)]).toEqual([Infinity, -Infinity]);
});

describe.each(["add", "sub", "mul", "div", "sqrt"] as const)("directed %s", (name) => {
  test("is the nearest bound in the ordinary range, and a near one with the right sign outside it", () => {
    const draw = new Draw(1);
    for (let i = 0; i < 4000; i++) {
      const args = name === "sqrt" ? [Math.abs(draw.double())] : [draw.double(), draw.double()];
      const exact = exactValue(name, ...args);
      if (!exact) continue;
      const [lower, upper] = (["Down", "Up"] as const).map(
        (way) => rounding[`${name}${way}`](args[0], args[1]) + 0,
      );
      const ordinary = [...args, ...exact].every(
        (x) => x === 0 || (Math.abs(x) > 1e-280 && Math.abs(x) < 1e290),
      );
      const slack = Math.max(ulpsBetween(lower, exact[0]), ulpsBetween(upper, exact[1]));
      const keepsSign = (exact[0] < 0 || lower >= 0) && (exact[1] > 0 || upper <= 0);
      expect(
        lower <= exact[0] && upper >= exact[1] && keepsSign && slack <= (ordinary ? 0 : 2),
        `${args}`,
      ).toBe(true);
    }
  });
});

test("bounds at infinity follow the rules for intervals", () => {
  const { addDown, addUp, divDown, divUp, mulDown, mulUp, sqrtUp } = rounding;
  expect([mulDown(0, Infinity), mulUp(-Infinity, 0), divDown(-1, Infinity), divUp(1, Infinity)]).toEqual([
    0, 0, 0, 0,
  ]);
  expect([addDown(MAX, MAX), addUp(MAX, MAX), addDown(-Infinity, 1)]).toEqual([MAX, Infinity, -Infinity]);
  expect([mulUp(Infinity, 2), divUp(Infinity, 2), sqrtUp(Infinity)]).toEqual([Infinity, Infinity, Infinity]);
});

test("the error of a sum or a product is exact, or NaN", () => {
  const draw = new Draw(2);
  for (let i = 0; i < 400; i++) {
    const [a, b] = [draw.double(), draw.double()];
    for (const [exact, rounded, error] of [
      [exactFraction(a).add(exactFraction(b)), a + b, sumError(a, b, a + b)],
      [exactFraction(a).mul(exactFraction(b)), a * b, productError(a, b, a * b)],
    ] as const) {
      expect(
        Number.isNaN(error) || exactFraction(rounded).add(exactFraction(error)).equals(exact),
        `${a}, ${b}`,
      ).toBe(true);
    }
  }
});
