// The linear theory of Alefeld 2009. The paper gives no figures for it, so the examples have limits known in closed form.
import { describe, expect, it } from "vitest";
import { encloseInverse, iterateLinear, solveLinear } from "../../runtime/questions/linear/index.js";
import { holdsFraction } from "../oracle/doubles.js";
import { integer, matrix, seeded, solveExactly, vector } from "../oracle/matrices.js";

const ORDERS = ["jacobi", "gauss-seidel"] as const;

describe("the iteration X ← A·X + b", () => {
  // The limit is [1/(1 − 1/4), 2/(1 − 1/2)] in each component.
  const problem = { A: matrix(3, (i, j) => (i === j ? 0 : [1 / 8, 1 / 4])), b: vector(3, () => [1, 2]) };

  it.each(ORDERS)("converges from any start in %s order", (order) => {
    for (const start of [undefined, [-100, 0, 7], vector(3, () => [-1e6, 1e6])]) {
      for (const [lower, upper] of iterateLinear(problem, { order, start }).box!) {
        expect(lower).toBeLessThan(4 / 3 + 1e-16);
        expect(lower).toBeCloseTo(4 / 3, 13);
        expect(upper).toBeGreaterThanOrEqual(4);
        expect(upper).toBeCloseTo(4, 13);
      }
    }
  });

  it("is faster in Gauss–Seidel order", () => {
    const [jacobi, seidel] = ORDERS.map((order) => iterateLinear(problem, { order }).steps);
    expect(seidel).toBeLessThan(0.7 * jacobi);
  });

  it("has nested iterates once a box is mapped into itself", () => {
    const iterates = [vector(3, () => [0, 10])];
    iterateLinear(problem, {
      order: "jacobi",
      start: iterates[0],
      maxSteps: 20,
      onStep: (box) => iterates.push(box),
    });
    expect(iterates).toHaveLength(21);
    iterates.slice(1).forEach((box, k) => {
      expect(box.every(([lower, upper], i) => iterates[k][i][0] < lower && upper < iterates[k][i][1])).toBe(
        true,
      );
    });
  });

  it.each(ORDERS)("holds (I − A)⁻¹b however early it stops, in %s order", (order) => {
    const random = seeded(41);
    for (const maxSteps of [0, 1, 3, 1000]) {
      const [A, b] = [matrix(5, () => integer(random, 6) / 32), vector(5, () => integer(random, 9))];
      const { box } = iterateLinear({ A, b }, { order, maxSteps });
      const solution = solveExactly(
        matrix(5, (i, j) => Number(i === j) - A[i][j]),
        b,
      )!;
      expect(solution.every((x, i) => holdsFraction(box![i], x))).toBe(true);
    }
  });

  it("needs ρ(|A|) < 1, and not just ρ(A) < 1 or a norm below 1", () => {
    const b = [1, 1];
    expect(iterateLinear({ A: matrix(2, (i, j) => (i > j ? -0.5 : 0.5)), b }).reason).toMatch(
      /spectral radius/,
    );
    expect(iterateLinear({ A: [[3]], b: [1] }).status).toBe("unknown");
    expect(iterateLinear({ A: matrix(2, (i, j) => (i < j ? 100 : 0.001)), b }).status).toBe("unique");
  });

  it("names a bad option", () => {
    expect(() => iterateLinear(problem, { order: "sor" as never })).toThrow(/^order: /);
    expect(() => iterateLinear(problem, { maxSteps: -1 })).toThrow(/^maxSteps: /);
    expect(() => iterateLinear(problem, { start: [1] })).toThrow(/^start: /);
  });
});

describe("IGA", () => {
  const iga = { method: "iga" } as const;

  it("pivots past a diagonal that holds zero", () => {
    const A = matrix(2, (i, j) => (i === j ? [-0.1, 0.1] : 1));
    expect(solveLinear({ A, b: [1, 1] }, iga).status).toBe("unique");
  });

  it("fails when every pivot candidate holds zero", () => {
    const A = matrix(2, (i, j) => (j === 0 ? [-1, 1] : i));
    expect(solveLinear({ A, b: [1, 1] }, iga).reason).toMatch(/every pivot candidate holds zero/);
  });

  it("encloses all inverses, and sharply for an M-matrix", () => {
    // The inverses run from [[3, 0], [0, 3]]⁻¹ up to [[2, −1], [−1, 2]]⁻¹.
    const { inverse } = encloseInverse(
      matrix(2, (i, j) => (i === j ? [2, 3] : [-1, 0])),
      iga,
    );
    const hull = matrix(2, (i, j) => (i === j ? [1 / 3, 2 / 3] : [0, 1 / 3])).flat(2);
    inverse!.flat(2).forEach((bound, at) => expect(bound).toBeCloseTo(hull[at], 14));
  });

  it("needs preconditioning on a general matrix", () => {
    const random = seeded(42);
    const problem = { A: matrix(100, () => random() - 0.5), b: vector(100, random) };
    expect(solveLinear(problem, iga).status).toBe("unknown");
    const { box } = solveLinear(problem, { method: "preconditioned-iga" });
    expect(box!.every(([lower, upper]) => upper - lower < 1e-8)).toBe(true);
  });
});
