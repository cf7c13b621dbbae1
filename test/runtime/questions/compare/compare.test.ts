import { expect, test } from "vitest";
import { load } from "../../../../compiler/index.js";
import { compare, InputError, krawczykStep } from "../../../../runtime/index.js";

const WHOLE = [-Infinity, Infinity];
const CIRCLE = "var x, y in [-2, 2]\nx^2 + y^2 = 1\ny = x^2";
const compared = async (text, options = {}) => compare(await load(text), { timeout: 0, ...options });
const close = (numbers) => numbers.map((x) => expect.closeTo(x, 6));

test("matrices are dense, and each range is its centred form", async () => {
  const { derivative, slope, entries, natural, inner, ratios } = await compared(
    "var x, y in [0, 2]\nx^2 = 1\nx*y = 1",
  );
  expect(derivative.matrix).toEqual([
    [close([0, 4]), [0, 0]],
    [close([0, 2]), close([0, 2])],
  ]);
  expect(slope.matrix[0]).toEqual([close([1, 3]), [0, 0]]);
  expect([derivative.range[0], slope.range[0]]).toEqual([close([-4, 4]), close([-3, 3])]);
  expect([natural[0], inner[0]]).toEqual([close([-1, 3]), close([-1, 3])]);
  expect(entries).toHaveLength(3);
  expect(ratios.matrix).toMatchObject({ mean: expect.closeTo(0.5), wider: 0 });
});

test("the inner estimate nears an interior extreme from inside", async () => {
  const [[lower, upper]] = (await compared("var x, y in [0, 1]\n(x - 0.3)^2 + (y - 0.7)^2 = 0")).inner;
  expect(lower).toBeGreaterThanOrEqual(0);
  expect(upper).toBeLessThanOrEqual(0.98);
  expect([lower, upper]).toEqual(close([0, 0.98]));
});

test("the inner estimate takes real values of an interval parameter", async () => {
  const { natural, inner } = await compared("param a in [0, 1]\nvar x in [0, 1]\nx + a*(1 - a) = 0");
  expect([natural[0], inner[0]]).toEqual([close([0, 2]), close([0, 1.25])]);
});

test("a test passes at both ends of its reach, and fails just beyond", async () => {
  const system = await load(CIRCLE);
  const centre = [0.8, 0.6];
  const { reach } = compare(system, { centre, preconditioner: "midpoint", timeout: 0 });
  for (const enclosure of ["derivative", "slope"]) {
    const { from, to } = reach[enclosure].krawczyk.spans.find(({ proves }) => proves === "zero");
    const passes = (r) =>
      krawczykStep(
        system,
        centre.map((z) => [z - r, z + r]),
        { enclosure, centre },
      ).status !== "unknown";
    expect([from * 0.99999, from, to, to * 1.00001].map(passes)).toEqual([false, true, true, false]);
  }
});

test("a sliver of passing radii is found", async () => {
  // About 1 with C = 1/2, the derivative test for x² = a passes where (1 − a)/2 + r² ≤ r.
  const { reach } = await compared("var x in [0, 2.3]\nx^2 = 0.500002", { centre: 1 });
  const { from, to } = reach.derivative.krawczyk.spans.find(({ proves }) => proves === "zero");
  expect([from, to]).toEqual(close([0.499, 0.501]));
});

test("where the centre proves nothing, the reach is also taken at a solution", async () => {
  const { reachAtSolution, derivative, slope } = await compared(CIRCLE, { timeout: Infinity });
  expect(reachAtSolution.centre[1]).toBeCloseTo((Math.sqrt(5) - 1) / 2, 10);
  for (const { search } of [derivative, slope]) expect(search).toMatchObject({ finished: true, proved: 2 });
});

test("Kantorovich's test needs second derivatives", async () => {
  const options = { centre: [0.8, 0.6], radius: 0.1, timeout: 0 };
  const without = compare(await load(CIRCLE), options);
  expect(without.tests.kantorovich).toBeUndefined();
  expect(without.notes.join()).toMatch(/second derivatives/);
  const { tests } = compare(await load(CIRCLE, { secondDerivatives: true }), options);
  expect([tests.kantorovich, tests.derivative.kn, tests.slope.kn].map(({ status }) => status)).toEqual([
    "unique",
    "unique",
    "exists",
  ]);
});

test.each([
  [[-3, 3], "exists"],
  [[-1, 3], "unique"],
])("Kantorovich's outcome speaks of the whole box: x² = 2 on %j gives %s", async (side, status) => {
  const system = await load("var x\nx^2 = 2", { secondDerivatives: true });
  expect(compare(system, { box: [side], centre: 1.5, timeout: 0 }).tests.kantorovich.status).toBe(status);
});

test.each([
  [0.43844, "unknown", "unknown", "unknown"],
  [0.43845, "exists", "unknown", "unknown"],
  [0.50001, "exists", "exists", "unknown"],
  [0.709, "exists", "unique", "unknown"],
  [0.70901, "exists", "unique", "unique"],
])("at a = %d slopes give %s, Kantorovich %s and derivatives %s", async (a, ...statuses) => {
  const system = await load("param a = 0\nvar x\nx^3 = a", { secondDerivatives: true });
  const { tests } = compare(system.with({ a }), { centre: 1, radius: 1 - a, timeout: 0 });
  const outcomes = [tests.slope.krawczyk, tests.kantorovich, tests.derivative.krawczyk];
  expect(outcomes.map(({ status }) => status)).toEqual(statuses);
});

test("a pole leaves the natural range and the smaller radii", async () => {
  const { defined, slope, derivative, tests, reach } = await compared("var x in [-1, 3]\n1/x = 1.1");
  expect(defined).toBe(false);
  expect([slope.matrix, derivative.matrix, slope.range]).toEqual([[[WHOLE]], [[WHOLE]], [WHOLE]]);
  expect(tests.slope.newton).toMatchObject({ status: "unknown", image: null });
  expect(reach.slope.newton.spans.at(-1)).toMatchObject({ proves: "zero", open: false });
  expect(reach.slope.newton.spans.at(-1).to).toBeLessThan(1);
});

test("a centre outside the box keeps the ranges true", async () => {
  const { derivative, slope } = await compared("var x in [1, 2]\nx^2 = 0", { centre: 5 });
  for (const [lower, upper] of [derivative.range[0], slope.range[0]])
    expect(lower <= 1 && upper >= 4).toBe(true);
});

test.each([
  [{ radius: -1 }, /radius/],
  [{ centre: [1, 2, 3] }, /centre/],
  [{ timeout: NaN }, /timeout/],
  [{ preconditioner: "left" }, /preconditioner/],
  [{ box: [0, 0], radius: 1 }, /not both/],
])("%j is refused", async (options, message) => {
  const system = await load(CIRCLE);
  expect(() => compare(system, options)).toThrow(InputError);
  expect(() => compare(system, options)).toThrow(message);
});

test("a product of affine factors has the slope of its expanded form", async () => {
  const { slope } = await compared("var x in [1, 3]\nvar y in [4, 6]\n(x - y)*(x + y) = 0");
  expect(slope.matrix).toEqual([[close([3, 5]), close([-11, -9])]]);
});
