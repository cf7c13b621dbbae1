// What the tests of the three papers on smooth systems share.
import { readFileSync } from "node:fs";
import Fraction from "fraction.js";
import { expect } from "vitest";
import { load } from "../../compiler/index.js";
import { holdsFraction } from "../oracle/doubles.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

export const expected = JSON.parse(read("expected.json"));

export const example = (name, options?) => load(read(`../../examples/${name}.eqn`), options);

export const width = (box) => Math.max(...box.map(([lower, upper]) => upper - lower));

/** A decimal or a quotient, as that exact number. */
export function exact(text) {
  const [whole, decimals] = String(text).split(".");
  return decimals
    ? new Fraction(BigInt(whole + decimals), 10n ** BigInt(decimals.length))
    : new Fraction(whole);
}

export const holds = (interval, text) => holdsFraction(interval, exact(text));

export function expectClose(actual, wanted, tolerance) {
  const [numbers, targets] = [[actual].flat(3), [wanted].flat(3)];
  expect(numbers).toHaveLength(targets.length);
  numbers.forEach((x, i) =>
    expect(Math.abs(x - targets[i]), `${x} for ${targets[i]}`).toBeLessThanOrEqual(tolerance),
  );
}

/** The interval holds the exact one, and only rounding errors more. */
export function expectEncloses(interval, bounds) {
  for (const bound of bounds) expect(holds(interval, bound), `${interval} holds ${bound}`).toBe(true);
  expectClose(
    interval,
    bounds.map((bound) => exact(bound).valueOf()),
    1e-13,
  );
}
