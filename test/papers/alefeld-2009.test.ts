import { describe, expect, test } from "vitest";
import { load } from "../../compiler/index.js";
import { krawczykIteration, newtonIteration, newtonStep, nonsmoothStep, solve } from "../../runtime/index.js";
import { example, expectClose, expectEncloses, expected, holds, width } from "./smooth.js";

const paper = expected["Alefeld 2009"];

describe("example 1", async () => {
  const { problem, zeros, table1, table1_unrounded, ...figures } = paper.example1;
  // The paper evaluates f′ in a Horner form of its own, which is not the derivative of f's Horner form.
  const derivative = await load("var x\n(((5*x - 4)*x - 33)*x + 18)*x + 18 = 0");
  const system = { ...(await example("quintic")), jacobian: derivative.value };

  function split(box) {
    const slope = new Float64Array(2);
    derivative.value(Float64Array.from(box[0]), slope);
    return slope[0] > 0 || slope[1] < 0 ? [box] : newtonStep(system, box).boxes.flatMap(split);
  }
  const pieces = split([problem.box]);
  const runs = pieces.map((piece) => newtonIteration(system, piece));

  test("table 1: extended division leaves nine pieces", () => {
    expectClose(pieces, table1_unrounded.value, table1_unrounded.tolerance.abs);
    const toThreeDigits = (x, round) => {
      const unit = 10 ** (Math.floor(Math.log10(Math.abs(x))) - 2);
      return round(x / unit) * unit;
    };
    expectClose(
      pieces.map(([[lower, upper]]) => [toThreeDigits(lower, Math.floor), toThreeDigits(upper, Math.ceil)]),
      table1.value,
      1e-12,
    );
  });

  test("table 2: five pieces converge to the zeros", () => {
    const rows = runs.flatMap(({ status }, i) => (status === "unique" ? [i + 1] : []));
    expect(rows).toEqual(figures.table2_rows_with_zero.value);
    const steps = figures["steps_to_width_below_1e-12"];
    rows.forEach((row, i) => {
      const { box, iterates } = runs[row - 1];
      expect(holds(box[0], zeros.value[i])).toBe(true);
      expectClose(
        iterates.findIndex((iterate) => width(iterate) < 1e-12),
        steps.value[row],
        steps.tolerance.abs,
      );
    });
  });

  test("table 2: the others become empty", () => {
    const steps = runs.flatMap(({ status, iterates }, i) =>
      status === "none" ? [[i + 1, iterates.length]] : [],
    );
    expect(Object.fromEntries(steps)).toEqual(figures.table2_steps_to_empty.value);
  });

  test("the polynomial as printed has three other zeros", async () => {
    const { solutions } = solve(await load("var x in [-5, 6]\nx^5 - x^4 - 11*x^3 - 3*x^2 + 18*x = 0"));
    const { value, tolerance } = figures.real_zeros_of_printed_f;
    expectClose(
      solutions.map(({ box }) => box[0][0]),
      value,
      tolerance.abs,
    );
  });
});

test("a zero on the boundary keeps N from lying in the box", async () => {
  const { problem, first_N, upper_bounds } = paper.boundary_zero;
  const system = await load("var x\nx^2 - 4 = 0");
  expectEncloses(newtonStep(system, [problem.box]).image[0], first_N.value);
  const { iterates, box } = newtonIteration(system, [problem.box]);
  expectClose(
    iterates.slice(1, 5).map(([[, upper]]) => upper),
    upper_bounds.value,
    upper_bounds.tolerance.abs,
  );
  for (const iterate of iterates.slice(0, 4)) expect(newtonStep(system, iterate).status).toBe("unknown");
  expect(holds(box[0], 2)).toBe(true);
});

test("Krawczyk's iteration converges linearly with a fixed C, and quadratically with a renewed one", async () => {
  const system = await example("circle");
  const [fixed, renewed] = ["fixed", "renewed"].map((preconditioner) =>
    krawczykIteration(
      system,
      [
        [0.75, 1],
        [0.5, 0.75],
      ],
      { preconditioner },
    ),
  );
  expect([fixed.status, renewed.status]).toEqual(["unique", "unique"]);
  const ratios = ({ iterates }) => [3, 4].map((k) => width(iterates[k]) / width(iterates[k - 1]));
  expectClose(ratios(fixed)[1] / ratios(fixed)[0], 1, 0.3);
  expect(ratios(renewed)[1]).toBeLessThan(10 * ratios(renewed)[0] ** 2);
});

test("the operator L rejects the point of the complementarity example, whose residual is small", async () => {
  const { problem, gap, residual, no_solution_within } = paper.lcp;
  const rows = problem.M.map(
    (row, i) => `${row.map((m, j) => `${m}*x[${j + 1}]`).join(" + ")} + ${problem.q[i]}`,
  );
  const system = await load(`var x[1..3]\n${rows.map((w, i) => `min(x[${i + 1}], ${w}) = 0`).join("\n")}`);
  const { x, w, M, q } = problem;
  expectClose(
    x.reduce((sum, xi, i) => sum + xi * w[i], 0),
    gap.value,
    1e-9 * gap.value,
  );
  const mismatch = M.map((row, i) => Math.abs(row.reduce((sum, m, j) => sum + m * x[j], q[i]) - w[i]));
  expectClose(Math.max(...mismatch), residual.value, 1e-9 * residual.value);
  const r = no_solution_within.value;
  expect(
    nonsmoothStep(
      system,
      x.map((xi) => [xi - r, xi + r]),
      { centre: x },
    ).status,
  ).toBe("none");
});
