import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { multiply, rootCounter } from "../oracle/sturm.js";
import { huntOptima } from "./optima.js";
import { huntPlanted, judgeClaim, judgeSearch } from "./planted.js";
import { huntSets } from "./sets.js";
import { huntPolynomials } from "./sturm.js";
import { huntSweeps } from "./sweeps.js";
import { huntThreads, inLanes } from "./threads.js";
import { huntTolerances } from "./tolerances.js";

describe("the hunt finds no false claim", () => {
  it.each([1, 11, 21, 9241])("in planted systems from seed %d", async (seed) => {
    const { complaints, counts } = await huntPlanted(10, seed);
    expect(complaints).toEqual([]);
    expect(counts["solve unique"]).toBeGreaterThan(5);
    expect(counts["verify none"]).toBeGreaterThan(5);
  });

  it.each([{ hard: true }, { hard: true, large: true }])(
    "in planted systems that are %o",
    async (variety) => {
      const { complaints, counts } = await huntPlanted(8, 1, variety);
      expect(complaints).toEqual([]);
      expect(counts["resumed searches"]).toBeGreaterThan(0);
      expect(counts["solve unique"]).toBeGreaterThan(0);
    },
  );

  it("in searches that are shared out and resumed", async () => {
    const { complaints, counts } = await huntThreads(7, 1, inLanes);
    expect(complaints).toEqual([]);
    expect(counts["solve unique"]).toBeGreaterThan(2);
  });

  it("in planted sets", async () => {
    const { complaints, counts } = await huntSets(40, 1);
    expect(complaints).toEqual([]);
    for (const claim of ["pave inside", "pave over", "solve exists"])
      expect(counts[claim]).toBeGreaterThan(5);
  });

  it("in planted optima", async () => {
    const { complaints, counts } = await huntOptima(60, 1);
    expect(complaints).toEqual([]);
    for (const claim of ["optimal", "infeasible", "best", "planted minimisers"])
      expect(counts[claim]).toBeGreaterThan(2);
  });

  it("in systems with tolerances", async () => {
    const { complaints, counts } = await huntTolerances(5, 4);
    expect(complaints).toEqual([]);
    for (const claim of ["verify unique", "inner", "solutions checked"])
      expect(counts[claim]).toBeGreaterThan(2);
  });

  it("in planted sweeps", async () => {
    const { complaints, counts } = await huntSweeps(5, 1);
    expect(complaints).toEqual([]);
    for (const claim of ["count", "fold", "stretch"]) expect(counts[claim]).toBeGreaterThan(2);
  });

  it.each([1, 11, 21])("in polynomials from seed %d", async (seed) => {
    const { complaints, counts } = await huntPolynomials(10, seed);
    expect(complaints).toEqual([]);
    expect(counts["solve unique"]).toBeGreaterThan(counts.roots);
  });
});

describe("the hunt's judges", () => {
  const zeros = [
    { point: [new Fraction(1, 3)], isSolution: true },
    { point: [new Fraction(2)], isSolution: false },
  ];
  const claim = (status, lower, upper, boundary = false) => ({ status, box: [[lower, upper]], boundary });
  const search = (...solutions) => judgeSearch({ solutions, pending: [] }, zeros);

  it("see a solution that is lost or doubled", () => {
    expect(search(claim("unique", 0, 1))).toEqual([]);
    expect(search(claim("unknown", 0, 1 / 3))).toEqual(["lost 1/3"]);
    expect(search(claim("unique", 0, 1), claim("exists", 0.25, 1))).toEqual(["doubled 1/3"]);
  });

  it("see a solution that is invented or denied", () => {
    expect(judgeClaim(claim("unique", 1, 3, true), zeros)).toEqual([]);
    for (const wrong of [claim("exists", 1, 3), claim("unique", 0, 3, true), claim("none", 0, 1)])
      expect(judgeClaim(wrong, zeros)).toHaveLength(1);
  });

  it("count distinct roots in closed intervals", () => {
    const count = rootCounter(
      [
        [1n, -1n],
        [1n, -1n],
        [-1n, 0n, 2n],
        [1n, 0n, 1n],
      ].reduce(multiply),
    );
    const [one, above] = [new Fraction(1), new Fraction("1.4142135623730951")];
    expect([count(-Infinity, Infinity), count(one, one), count(one, above), count(above, Infinity)]).toEqual([
      3, 1, 2, 0,
    ]);
  });
});
