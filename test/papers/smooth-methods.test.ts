import { describe, expect, test } from "vitest";
import { solve, verify } from "../../runtime/index.js";
import { example, expected, holds, width } from "./smooth.js";

const bvp = await example("bvp");
const quintic = await example("quintic");
const x13 = expected["Alefeld and Platzoeder 1983"].example2.x13.value;
const zeros = expected["Alefeld 2009"].example1.zeros.value;

const choices = ["newton", "krawczyk", "kn"].flatMap((method) =>
  ["derivative", "slope"].map((enclosure) => ({ method, enclosure })),
);

describe.each(choices)("$method with the $enclosure enclosure", (options) => {
  test("proves the boundary value problem", () => {
    const { solutions, finished } = solve(bvp, options);
    expect([finished, solutions.length]).toEqual([true, 1]);
    for (const { status, box } of [solutions[0], verify(bvp, 0, options)]) {
      expect(status).toBe("unique");
      expect(width(box)).toBeLessThan(1e-13);
      expect(holds(box[12], x13)).toBe(true);
    }
  });

  test("proves the five zeros of the quintic", () => {
    const { solutions, finished } = solve(quintic, options);
    expect(finished).toBe(true);
    expect(solutions.map(({ status, box }, i) => [status, holds(box[0], zeros[i])])).toEqual(
      zeros.map(() => ["unique", true]),
    );
  });

  test("traces nested iterates", () => {
    const iterates = [];
    solve(bvp, { ...options, trace: (iterate) => iterates.push(iterate) });
    expect(iterates.map(({ step }) => step).slice(0, 3)).toEqual([1, 2, 3]);
    for (const { before, after } of iterates) {
      expect(after.every(([lower, upper], i) => before[i][0] <= lower && upper <= before[i][1])).toBe(true);
    }
  });
});
