import { readFileSync } from "node:fs";
import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { load } from "../../../../compiler/index.js";
import { solveByStructure } from "../../../../runtime/strategy/complementarity/structure.js";
import { isolateByPairs, provePairs } from "../../../../runtime/strategy/complementarity/verify-pairs.js";
import { unpack } from "../../../../runtime/arithmetic/packed.js";
import { solve } from "../../../../runtime/questions/solve/solve.js";
import { Draw, holdsFraction } from "../../../oracle/doubles.js";
import { EXAMPLE_2, EXAMPLE_2_ROWS, EXAMPLE_3_ROWS, EXAMPLE_3A } from "../../questions/lcp/problems.js";
import { zeroIn } from "../../proof/assumed.js";

const origin = (system) => zeroIn(system, ...system.box.map(() => 0));

const example = (name: string) =>
  readFileSync(new URL(`../../../../examples/${name}.eqn`, import.meta.url), "utf8");
const solved = async (text: string, set = {}) => solveByStructure(await load(text, { set }));
const withSlacks = (rows: string, pair: string) =>
  `var w[1..n] in [0, inf]\n${rows.replace(/x\[i\] >= 0 perp (.*) >= 0/, `w[i] = $1; ${pair}`)}`;

function expectHolds(box: [number, number][], solution: (string | number)[], width = 1e-12) {
  expect(box).toHaveLength(solution.length);
  solution.forEach((value, i) => {
    expect(holdsFraction(box[i], new Fraction(value)), `${value} in ${box[i]}`).toBe(true);
    expect(box[i][1] - box[i][0]).toBeLessThanOrEqual(width);
  });
}

describe("solveByStructure", () => {
  test.each([
    ["an H-matrix", "var x, y; x >= 0 perp 2*x + y - 5 >= 0; y >= 0 perp x + 2*y - 6 >= 0", ["4/3", "7/3"]],
    [
      "rows in another order",
      "var x, y; y >= 0 perp x + 2*y + 6 >= 0; x >= 0 perp 3*x + y - 5 >= 0",
      ["5/3", 0],
    ],
    ["a definite matrix", "var x, y; x >= 0 perp x + 3*y - 4 >= 0; y >= 0 perp -3*x + y + 2 >= 0", [1, 1]],
    ["an ordinary equation", "var p, x; x >= 0 perp 3*x - p >= 0; 1 + x - 2*p = 0", ["3/5", "1/5"]],
    [
      "a shifted bound",
      "var x, y; x - 0.1 >= 0 perp 2*x - y >= 0; y + 1 >= 0 perp 2*y - x >= 0",
      ["1/10", "1/20"],
    ],
    [
      "an upper bound",
      "var x, y; 1 - 3*x >= 0 perp 2 - 2*x + y >= 0; y >= 0 perp 2*y - x >= 0",
      ["1/3", "1/6"],
    ],
    [
      "a degenerate pair",
      "var x, y; x >= 0 perp 3*x - y - 1 >= 0; y >= 0 perp 4*y + y^3 - 3*x + 1 >= 0",
      ["1/3", 0],
    ],
    [
      "a Φ whose derivative shows its sign only in pieces",
      "var x in [0, 50]; x >= 0 perp x/100 + 3*x/(1 + x) - 2.02 >= 0",
      [2],
    ],
    ["a kink at the bound of an unbounded range", "var x; x >= 0 perp x/8 + x*abs(x) - 4.25 >= 0", [2]],
    ["an expanded cube", "var x in [0, 99]; x >= 0 perp x/100 + x^3 - 3*x^2 + 3*x - 2.02 >= 0", [2]],
    ["pieces above a shifted bound", "var x in [0, 50]; x >= 0.1 perp x/100 + 3*x/(1 + x) >= 2.02", [2]],
    ["a named side", "var x, w in [0, inf]; w = x^3 + x - 2; x >= 0 perp w >= 0", [1, 0]],
    [
      "named sides, in both orders and with both signs",
      "var x, y, v, w in [0, inf]; 3*x - y - 1 = v; 2*w = 2*y + y^3 - x + 1; v >= 0 perp x >= 0; y >= 0 perp w >= 0",
      ["1/3", 0, 0, "1/3"],
    ],
    [
      "a named side beside an ordinary equation",
      "var p; var x, w in [0, inf]; w/9 = 3*x - p; 1 + x = 2*p; w >= 0 perp x >= 0",
      ["3/5", "1/5", 0],
    ],
    [
      "a degenerate pair with a named side",
      "var x, y, w in [0, inf]; x >= 0 perp 3*x - y - 1 >= 0; w = 4*y - 3*x + 1; y >= 0 perp w >= 0",
      ["1/3", 0, 0],
    ],
    ["a steep Φ", "var x; x >= 0 perp x + exp(x) - exp(200) - 200 >= 0", [200]],
    [
      "an infinite slope at the bound",
      "var x, y; x >= 0 perp 2*x + sqrt(x) + y >= 0; y >= 0 perp y + sqrt(y) - 6 >= 0",
      [0, 4],
    ],
  ])("%s", async (_, text, solution) => {
    const solutions = await solved(text);
    expect(solutions).toMatchObject([{ status: "unique", boundary: false }]);
    expectHolds(solutions![0].box, solution);
  });

  test.each([
    ["a negative diagonal", "var x in [0, 5]; x >= 0 perp 1 - x >= 0"],
    ["three solutions", "var x, y; x >= 0 perp x + 2*y - 1 >= 0; y >= 0 perp 2*x + y - 1 >= 0"],
    ["a Φ that is not increasing", "var x in [0, 9]; x >= 0 perp (x - 1)*(x - 2)*(x - 3) >= 0"],
    ["a named side that decreases", "var x, w; w = 1 - x; x >= 0 perp w >= 0"],
    ["a named side with the other sign", "var x, w; w = x - 1; x >= 0 perp -w >= 0"],
    [
      "a slack whose factor changes sign",
      "var x in [0, 9]; var w in [-2, 2]; w^2 = x + 1; x >= 0 perp w + 5 >= 0",
    ],
    ["a slack that occurs twice", "var x, w, p; w = x + p - 1; p = 2*w; x >= 0 perp w >= 0"],
    [
      "a Φ that falls only on a short stretch",
      "var x in [0, 99]; x >= 0 perp (x - 7)*(x - 7.01)*(x - 7.02) >= 0",
    ],
    ["a Φ that falls only far out", "var x; x >= 0 perp x - 1 - x^2/1e200 >= 0"],
    [
      "a diagonal that depends on another unknown",
      "var x, y in [0, 9]; x >= 0 perp x*(1 - (x - y)^2/20) >= 0; y >= 0 perp y >= 0",
    ],
    ["a pole", "var x in [0, 9]; x >= 0 perp x - 1/(x - 2) - 3 >= 0"],
    ["a left side that is no bound", "var x in [-3, 3]; x^2 - 1 >= 0 perp x + 2 >= 0"],
    ["one unknown bounded twice", "var x, y; x >= 0 perp x - 1 >= 0; x >= 0 perp y >= 0"],
    ["an increasing Φ without a solution", "var x; x >= 0 perp atan(x) - 2 >= 0"],
    [
      "a second solution beyond the box",
      "var x in [1.1, 1.4]; x >= 0 perp (x - 1)*(x - 2)*(x - 3) - 100 >= 0",
    ],
  ])("declines %s", async (_, text) => {
    expect(await solved(text)).toBeUndefined();
  });

  test.each([
    ["var x in [0, 0.3]", []],
    ["var x; x <= 0.3", []],
    ["var x; x <= 0.4", [{ boundary: false }]],
    ["var x in [0, 1/3]", [{ boundary: true }]],
    ["var x; x >= 1/3", [{ status: "unique", boundary: true }]],
    ["param a in [0, 2]; var x; x <= a", [{ status: "unknown" }]],
    ["param a in [0, 2]; var x; sqrt(a - 1) >= 0", [{ status: "unknown" }]],
    ["param a in [1, 2]; var x; x <= a", [{ status: "unique", boundary: false }]],
  ])("respects %s", async (declaration, solutions) => {
    expect(await solved(`${declaration}; x >= 0 perp 3*x - 1 >= 0`)).toMatchObject(solutions);
  });

  test("holds for every value of an interval parameter, also where the active set changes", async () => {
    const [{ box }] = (await solved(
      "param a in [-1, 2]; var x, y; x >= 0 perp 2*x - y - a >= 0; y >= 0 perp 2*y - x >= 0",
    ))!;
    expectHolds(box, [0, 0], 2);
    expectHolds(box, ["4/3", "2/3"], 2);
  });

  test.each([
    ["Example 3a", EXAMPLE_3A + EXAMPLE_3_ROWS, 1000],
    ["Example 2 with named sides", EXAMPLE_2 + withSlacks(EXAMPLE_2_ROWS, "w[i] >= 0 perp x[i] >= 0"), 40],
    ["Example 3a with named sides", EXAMPLE_3A + withSlacks(EXAMPLE_3_ROWS, "x[i] >= 0 perp w[i] >= 0"), 100],
    ["the obstacle problem", example("obstacle"), 30],
    ["a tall stack", example("stack"), 300],
  ])("proves %s, with a narrow box", async (_, text, n) => {
    const [{ status, box }] = (await solved(text, { n }))!;
    expect(status).toBe("unique");
    for (const [lower, upper] of box) expect(upper - lower).toBeLessThan(1e-10 * Math.max(1, upper));
  });
});

describe("provePairs", () => {
  // A P-matrix that is neither an H-matrix nor definite, at a solution that is degenerate in all three pairs.
  const cyclic = (c: number) =>
    load(
      `var x, y, z; x >= 0 perp x + ${c}*y + x*z >= 0; y >= 0 perp y + ${c}*z >= 0; z >= 0 perp z + ${c}*x >= 0`,
    );

  test("proves a degenerate solution that is strongly regular", async () => {
    const system = await cyclic(5);
    expectHolds(unpack(provePairs(system, Float64Array.of(1e-3, 0, -1e-3)).box), [0, 0, 0]);
    expect(
      isolateByPairs(system, origin(system), Float64Array.of(-1e-3, 1e-3, -1e-3, 1e-3, -1e-3, 1e-3)),
    ).toBeDefined();
  });

  test("says what stopped it where the solution is not isolated", async () => {
    const system = await load("var x, y; x >= 0 perp x - y >= 0; y >= 0 perp y - x >= 0");
    expect(provePairs(system, new Float64Array(2))).toEqual({ cause: "degenerate", pairs: 2 });
    expect(isolateByPairs(system, origin(system), Float64Array.of(0, 1, 0, 1))).toBeUndefined();
  });

  test("eliminates ordinary equations with a zero diagonal", async () => {
    const system = await load("var x, p, r; x >= 0 perp p - 1/3 >= 0; r = x^2 + x; r + 1/3 = p");
    expectHolds(unpack(provePairs(system, Float64Array.of(0.01, 0.3, 0)).box), [0, "1/3", 0]);
  });
});

describe("the examples", () => {
  const only = async (name: string) => {
    const { finished, solutions } = solve(await load(example(name)), { timeout: 60 });
    expect([finished, solutions]).toMatchObject([true, [{ status: "unique", boundary: false }]]);
    return solutions[0].box;
  };

  test("the lifted crates leave the lowest one", async () => {
    expectHolds(await only("stack"), ["39.24", 0, 35, "35/3"]);
  });

  test("the linear program", async () => {
    expectHolds(await only("linear-program"), ["6/5", "3/5", 0, "1/5", 0, "8/5"]);
  });

  test("the dearest firm stays out", async () => {
    expect((await only("cournot")).map(([lower]) => lower > 0)).toEqual([true, true, true, false]);
  });

  test("the membrane rests on the top of the dome", async () => {
    expectHolds([(await only("obstacle"))[12]], ["0.3"]);
  });
});

test("a planted solution of a mixed nonlinear problem is enclosed, degenerate or not", async () => {
  const draw = new Draw(5);
  for (let trial = 0; trial < 30; trial++) {
    const indices = [0, 1, 2, 3];
    const kinds = indices.map((i) => draw.pick(["above", "slack", "degenerate", ...(i > 0 ? ["free"] : [])]));
    const solution = indices.map(() => `${draw.pick([-7, 0, 0, 1, 20])}/3`);
    const rows = kinds.map((kind, i) => {
      const d = (j: number) => `(x${j} - (${solution[j]}))`;
      const coupling = indices
        .map((j) => `${j === i ? 4 : draw.pick([-1.3, -0.2, 0, 1.3])}*${d(j)}`)
        .join(" + ");
      const f = `${coupling} + ${draw.pick([`${d(i)}^3`, `exp(${d(i)}) - 1`, `atan(${d(i)})`, "0"])}`;
      if (kind === "free") return `${f} = 0`;
      const [bound, side] = [`${d(i)} + ${kind === "above" ? 0.7 : 0}`, `${f} + ${kind === "slack" ? 2 : 0}`];
      return `${bound} >= 0 perp ${side} >= 0`;
    });
    const solutions = await solved(`var x0, x1, x2, x3\n${rows.join("\n")}`);
    expect(solutions, rows.join("\n")).toHaveLength(1);
    expectHolds(solutions![0].box, solution, 1e-11);
  }
});
