import { describe, expect, test } from "vitest";
import { solveLcp } from "../../../../runtime/questions/lcp/index.js";
import { Draw, holdsFraction } from "../../../oracle/doubles.js";
import { isIsolated, solutionVertices } from "./enumeration.js";
import { matrix, vector } from "./problems.js";

const COUNT = Number(process.env.LCP_TRIALS ?? 100);

const small = (draw: Draw, most: number) => Math.floor(draw.unit() * (2 * most + 1)) - most;

/** q for a solution in which each pair is positive, slack or degenerate. */
function planted(draw: Draw, M: number[][]) {
  const x = M.map(() => Math.max(0, small(draw, 2)));
  const w = x.map((value) => (value > 0 ? 0 : Math.max(0, small(draw, 2))));
  return { M, q: M.map((row, i) => w[i] - row.reduce((sum, entry, j) => sum + entry * x[j], 0)) };
}

const KINDS: Record<string, (draw: Draw, n: number) => { M: number[][]; q: number[] }> = {
  "small integers": (draw, n) => ({ M: matrix(n, () => small(draw, 2)), q: vector(n, () => small(draw, 2)) }),
  "planted degenerate solutions": (draw, n) =>
    planted(
      draw,
      matrix(n, () => small(draw, 3)),
    ),
  "tenths, degenerate but for rounding": (draw, n) =>
    planted(
      draw,
      matrix(n, () => small(draw, 9) / 10),
    ),
  "singular semidefinite matrices": (draw, n) => {
    const B = vector(n, () => 0).map(() => [small(draw, 2), small(draw, 2)]);
    const M = matrix(n, (i, j) => B[i][0] * B[j][0] + B[i][1] * B[j][1]);
    return draw.unit() < 0.5 ? planted(draw, M) : { M, q: vector(n, () => small(draw, 3)) };
  },
  "subnormal and huge data": (draw, n) => {
    const [unit, size] = [0, 1].map(() => draw.pick([5e-324, 2 ** -540, 2 ** 1021]));
    const order = Math.min(n, 2);
    return { M: matrix(order, () => unit * small(draw, 3)), q: vector(order, () => size * small(draw, 3)) };
  },
  "bad scaling": (draw, n) => {
    const [rows, columns] = [0, 1].map(() => vector(n, () => 10 ** small(draw, 12)));
    return {
      M: matrix(n, (i, j) => rows[i] * (2 * draw.unit() - 0.8) * columns[j]),
      q: vector(n, (i) => rows[i] * (2 * draw.unit() - 1)),
    };
  },
};

describe.each(Object.entries(KINDS))("%s", (_, generate) => {
  test("the verdict agrees with an exact enumeration", () => {
    const draw = new Draw(7);
    for (let trial = 0; trial < COUNT; trial++) {
      // Order 4 costs the enumeration most of its time.
      const problem = generate(draw, trial % 12 === 0 ? 4 : 1 + (trial % 3));
      const { status, box, globallyUnique } = solveLcp(problem);
      const vertices = solutionVertices(problem);
      const shown = JSON.stringify(problem);
      const isolated = vertices.filter((x) => isIsolated(problem, x, vertices));
      expect(status, shown).toBe(vertices.length === 0 ? "none" : isolated.length > 0 ? "unique" : "exists");
      if (status === "none") expect(box, shown).toBeNull();
      else {
        const held = vertices.filter((x) => x.every((value, i) => holdsFraction(box![i], value)));
        expect(held, shown).toHaveLength(1);
        if (status === "unique") expect(isolated, shown).toContain(held[0]);
      }
      if (globallyUnique) expect(vertices, shown).toHaveLength(1);
    }
  });

  test("a box is decided as the enumeration decides it", () => {
    const draw = new Draw(8);
    for (let trial = 0; trial < COUNT / 2; trial++) {
      const problem = generate(draw, 1 + (trial % 3));
      const options = {
        at: problem.q.map(() => (2 + small(draw, 2)) / 2),
        radius: draw.pick([0, 0.5, 1, 3]),
      };
      const { status, box } = solveLcp(problem, options);
      expect(box).toEqual(options.at.map((x) => [x - options.radius, x + options.radius]));
      const count = solutionVertices(problem, box!).length;
      expect(status, JSON.stringify([problem, options])).toBe(["none", "unique"][count] ?? "exists");
    }
  });
});
