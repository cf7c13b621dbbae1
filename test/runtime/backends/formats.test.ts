// A released format's fixture is never generated again: it stands for the modules that users have.
import { readFileSync } from "node:fs";
import { load } from "eqnc";
import { $system, evaluate, solve, verify } from "eqnc/runtime";
import { expect, it } from "vitest";
import stored from "./fixtures/format-1.js";

const SOLUTION = [0.5, 2, 0, ...Array.from({ length: 9 }, (_, i) => 1 / (i + 1))];

it("solves a module of format 1", () => {
  const { solutions } = solve(stored);
  expect(solutions.map(({ status }) => status)).toEqual(["unique"]);
  solutions[0].box.forEach(([lower, upper], i) =>
    expect([lower <= SOLUTION[i], SOLUTION[i] <= upper]).toEqual([true, true]),
  );
  expect(stored.named(verify(stored.with({ a: 2.25 }), SOLUTION).box).y[0]).toBeCloseTo(2.25, 12);
});

it("gets from it the enclosures and the fingerprint of its source", async () => {
  const fresh = await load(readFileSync(new URL("fixtures/format-1.eqn", import.meta.url), "utf8"));
  const box = SOLUTION.map((x) => [x - 1e-9, x + 1e-9]);
  const [before, now] = [stored, fresh].map((system) => evaluate(system, box));
  const bounds = ({ value, jacobian, slope }) => [value, jacobian, slope].flat(3);
  expect(bounds(before)).toEqual(bounds(now).map((bound) => expect.closeTo(bound, 5)));
  expect(stored.fingerprint).toBe(fresh.fingerprint);
  const second = new Float64Array(2 * stored.derivative.pattern.column.length);
  expect(stored.derivative.jacobian(Float64Array.from(box.flat()), second)).toBe(true);
});

it("refuses a module of a later format", () => {
  expect(() => $system({ format: 2 })).toThrow(/format 2, which needs a newer eqnc\/runtime/);
});
