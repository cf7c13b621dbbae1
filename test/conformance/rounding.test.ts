import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { Draw } from "../oracle/doubles.js";
import { drawPacked, encloses, minus, plus, pointRange, rangeAt, times } from "../oracle/ranges.js";
import { BACKENDS } from "./backends.js";

const third = new Fraction(1, 3);

describe.each(BACKENDS)("with $name", ({ load }) => {
  // One operation to a row, so that no later rounding makes up for a missing one.
  it.each([
    { formula: "x + y", exact: plus },
    { formula: "x - y", exact: minus },
    { formula: "x*y", exact: times },
    { formula: "x^2", exact: (x) => x.map((end) => end.mul(end)) },
    { formula: "0.375*x", exact: (x) => times(x, pointRange(0.375)) },
    { formula: "-x/3", exact: (x) => times(x, [third.neg(), third.neg()]) },
  ])("$formula rounds outward, down to underflow", ({ formula, exact }) => {
    const system = load(`var x, y\n${formula} = 0`);
    const draw = new Draw(1);
    const out = new Float64Array(2);
    for (const size of [1, 1e-160, 1e-200, 1e-300, 1e-320]) {
      for (let trial = 0; trial < 30; trial++) {
        const box = drawPacked(draw, 2, size);
        system.value(box, out);
        expect(encloses(out, 0, exact(rangeAt(box, 0), rangeAt(box, 1))), String(box)).toBe(true);
      }
    }
  });

  it.each(["sqrt(x)*y", "log(x)^2"])("%s is empty where a factor is", (formula) => {
    const out = new Float64Array(2);
    expect(load(`var x, y\n${formula} = 0`).value(Float64Array.of(-2, -1, 1, 2), out)).toBe(false);
    expect([...out]).toEqual([NaN, NaN]);
  });
});
