import Fraction from "fraction.js";
import { expect, test } from "vitest";
import { load } from "../../../../compiler/index.js";
import { verify } from "../../../../runtime/index.js";
import { identityPermutation } from "../../../../runtime/matrix/pattern.js";
import { orderUnknowns } from "../../../../runtime/matrix/sparse/ordering.js";
import { holdsFraction } from "../../../oracle/doubles.js";
import { type Entry, sparse, vector } from "../../../oracle/matrices.js";
import { angleOf, flowEquations, networkLinks } from "../../../oracle/network.js";

test("a network is ordered for little fill", () => {
  const n = 5000;
  const links = networkLinks(n).flatMap(([i, j]): Entry[] => [
    [i, j, 1],
    [j, i, 1],
  ]);
  const { pattern } = sparse(n, [...vector(n, (i): Entry => [i, i, 1]), ...links]);
  const { order, entries } = orderUnknowns(pattern, identityPermutation(n));
  expect(new Set(order).size).toBe(n);
  expect(entries).toBeLessThan(1.2 * pattern.column.length);
});

test.each([
  [20, "1e-7"],
  [600, "1"],
  [600, "0.001"],
])("flows among %i nodes with a tie of %s are proved narrowly", async (n, tie) => {
  const guess = vector(n, (i) => angleOf(i) / 1000 + 1e-7 * (i % 3));
  const { status, box } = verify(await load(flowEquations(n, tie)), guess);
  expect(status).toBe("unique");
  box!.forEach((side, i) => {
    expect(holdsFraction(side, new Fraction(angleOf(i), 1000))).toBe(true);
    expect(side[1] - side[0]).toBeLessThan(1e-12);
  });
});
