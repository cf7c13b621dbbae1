import { describe, expect, it } from "vitest";
import { load } from "eqnc";
import { solve } from "eqnc/runtime";
import { problemOf } from "../../checker/check.js";
import { check, Unreadable } from "../../checker/index.js";
import { Narrower } from "../../checker/narrower.js";
import { Visit } from "../../tools/certificate/visit.js";
import { huntCertificates } from "../hunt/certificates.js";
import { certified, certifiedVerdict, changed } from "./certify.js";

const CIRCLE = "var x, y in [-2, 2]; x^2 + y^2 = 1; y = x^2";
const CAMEL = "var x, y; minimize (4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2";
const KATSURA = `const n = 6; var u[0..n] in [-1, 1]
  let v[i in -2*n..2*n] = if i > n or i < -n then 0 else if i < 0 then u[-i] else u[i]
  for m in 0..n-1 { sum(l in -n..n, v[l] * v[m - l]) = u[m] }
  sum(l in -n..n, v[l]) = 1`;

describe("a search is certified", () => {
  it.each([
    ["no solution", "var x in [-2, 2]; max(x, -x) + 1 = 0", /has no solution/],
    ["poles of tan", "var x in [-1, 10]; tan(x) = 0", /exactly 4 /],
    ["an endless range", "var x; exp(x) = x + 2", /exactly 2 /],
    ["two endless ranges", "var x, y; x^3 - 3*x*y^2 = 1; 3*x^2*y = y^3", /exactly 3 /],
    ["a 0/0 point", "var x, y in [-9, 9]; log(y/x) + 3*x = 0; y = 2*x", /exactly 1 /],
    [
      "terms that cancel at 0/0",
      "var x in [-5, 5]; (x + 1)/(exp(x + 1) - 1) = 2*(1 - cos(x))/x^2",
      /exactly 1 /,
    ],
    ["sin(x)/x", "var x in [-5, 5]; sin(x)/x = 0.5", /exactly 2 /],
    ["a pole at a decimal", "var x in [-9, 9]; x = 0.7*(x + 0.3)/abs(x + 0.3)^3", /exactly 2 /],
    ["a jump", "var x in [-5, 5]; floor(x) + x = 3", /has no solution/],
    ["pieces", "var x in [-5, 5]; (if x < 1 then x^2 else log(x) + 3) = 4", /exactly 2 /],
    ["a zero that touches", "var x in [0, 3]; abs(x^2 - 2) = 0", /exactly 1 /],
    ["a double zero", "var x in [-9, 9]; 2*x^2 - 4*x + 2 = 0", /at least one|exactly 1 /],
    ["a change of sign", "var x in [0, 3]; x^6 - 6*x^4 + 12*x^2 = 8", /at least one|exactly 1 /],
    ["zeros on irrational bounds", "var x in [0, 2*pi]; sin(x) = 0", /exactly 3 /],
    ["a strict condition", "var x in [-2, 2]; x^3 = x; x > 0", /exactly 1 /],
    ["a condition that is just met", "var x in [-3, 3]; x^2 = 2; x^2 <= 2", /exactly 2 /],
    ["an angle on its seam", "angle a, b; cos(a) + cos(a + b) = -1; sin(a) + sin(a + b) = 1", /exactly 2 /],
    ["atan2", "var x, y in [-9, 9]; hypot(x, y) = 2; atan2(y, x) = 2.5", /exactly 1 /],
    ["a redundant equation", `${CIRCLE}; x^2 + y^2 + 3*y = 1 + 3*x^2`, /exactly 2 /],
    ["fewer equations", "var x, y in [-2, 2]; x^2 + y^2 = 1", /at least one/],
    ["huge literals", "var x in [-10, 10]; 1e400*x = 3e400", /exactly 1 /],
    ["two-sided pairs", "var x; -1 <= x <= 1 perp 0.5 - x", /exactly 3 /],
    [
      "tolerances",
      "param r = 1 ± 10%; var x, y in [-2, 2]; x^2 + y^2 = r^2; y = x^2",
      /exactly 2 [^]*each value of r/,
    ],
    ["an optimum on endless ranges", CAMEL, /infimum lies in \[-1.03162/],
    ["an optimum on a curve", "var x, y; x^2 + y^2 = 1; maximize x + y", /supremum lies in \[1.41421/],
    ["an entropy", "var x, y in [0, 1]; x + y = 1; minimize x*log(x) + y*log(y)", /\[-0.69314/],
    ["no feasible point", "var x, y; x^2 + y^2 <= 1; x*y >= 0.6; minimize x", /No point/],
  ])("with %s", async (_, text, theorem) => {
    const { gap, checked } = await certified({ text });
    expect(gap).toBeUndefined();
    expect(checked.theorem.join(" ")).toMatch(theorem);
  });

  it("by Bézout's count, which fails without one of the complex zeros", async () => {
    const { certificate, checked } = await certified({ text: KATSURA });
    expect(checked.theorem[0]).toMatch(/exactly 32 solutions/);
    const doubled = changed(certificate, ({ proof }) => {
      const { complex } = proof.find((entry) => entry.complex);
      complex[0] = complex[1];
    });
    expect(check(KATSURA, doubled)).toMatchObject({ reason: expect.stringMatching(/all the complex zeros/) });
  });

  it.each([{ method: "krawczyk" }, { maxBoxes: 2 }])(
    "with %o, and has the plain result's statuses",
    async (options) => {
      const { result, checked } = await certified({ text: CIRCLE }, options);
      const plain = solve(await load(CIRCLE), options as object);
      expect(checked.holds).toBe(true);
      expect([result.finished, result.solutions.map(({ status }) => status)]).toEqual([
        plain.finished,
        plain.solutions.map(({ status }) => status),
      ]);
    },
  );

  it("with a slack", async () => {
    const { checked } = await certified(
      { text: "var x, y in [-1, 1]; x = y^2; minimize x + y" },
      { slack: 0.125 },
    );
    expect(checked.theorem.join(" ")).toMatch(/\[-0.375[^]*within 0.125/);
  });

  it("or else names the place that is not", async () => {
    const { gap, checked } = await certified({
      text: "var x in [-5, 5]; (if x < 1 then x^2 else 2*x - 1) = 1",
    });
    expect(gap).toMatch(/not ruled out in \[0.99/);
    expect(checked.holds).toBe(false);
  });
});

it.each([
  [[0.8, 0.6], undefined, /exactly one/],
  [[0.8, 0.6], 0.5, /exactly one/],
  [[0, 0], 0.5, /no solution/],
  [[0, 0], 2, /at least one/],
])("a verdict at %j with the radius %s is certified", async (point, radius, theorem) => {
  expect((await certifiedVerdict({ text: CIRCLE }, point, radius)).checked.theorem[0]).toMatch(theorem);
});

it("the writer takes more unknowns than a call takes arguments", () => {
  const problem = problemOf("var x[1..150000] in [0, 1]", {}, {});
  const visit = new Visit(new Narrower(problem), problem.declared);
  visit.finishOff();
  expect(visit.isLeft).toBe(true);
});

describe("check refuses", () => {
  it("an undecided box that stands twice", async () => {
    const text = "param p in [-1, 1]; var x in [-2, 2]; x = p; x >= 0";
    const { certificate, result, checked } = await certified({ text });
    expect([result.solutions[0].status, checked.holds]).toEqual(["unknown", true]);
    const doubled = changed(certificate, ({ result: { solutions } }) => solutions.push(solutions[0]));
    expect(check(text, doubled).holds).toBe(false);
  });

  it("each forgery whose claim is false", async () => {
    const { complaints, counts } = await huntCertificates(8, 1);
    expect(complaints).toEqual([]);
    for (const what of ["false results", "wild steps", "searches certified"])
      expect(counts[what]).toBeGreaterThan(5);
  });

  it.each<[string, (result: any) => unknown]>([
    ["a raised bound", (result) => (result.optimum[0] = result.optimum[1])],
    ["a lowered best value", (result) => (result.optimum[1] = result.optimum[0])],
    ["a lost optimiser", (result) => result.candidates.pop()],
    ["another best point", (result) => (result.best[0] = [1, 1])],
    ["a closed gap that is open", (result) => Object.assign(result, { rel: 0, abs: 0 })],
    [
      "a denied solution",
      (result) =>
        Object.assign(result, {
          status: "infeasible",
          optimum: ["Infinity", "Infinity"],
          best: null,
          candidates: [],
        }),
    ],
  ])("an optimum with %s", async (_, change) => {
    const { certificate } = await certified({ text: CAMEL }, { rel: 1e-3 });
    expect(
      check(
        CAMEL,
        changed(certificate, ({ result }) => change(result)),
      ).holds,
    ).toBe(false);
  });

  it.each([
    CIRCLE.replace("= 1", "= 1.0000000000001"),
    CIRCLE.replace("y = x^2", "(y - x^2)*(y + 0.5) = 0"),
    CIRCLE.replace("[-2, 2]", "[-3, 3]"),
    CIRCLE.replaceAll("x", "u"),
    `${CIRCLE}; x >= 0`,
    `${CIRCLE} + 0/(x^2 + y^2 - 1)`,
  ])("the circle's proof for %s", async (other) => {
    expect(check(other, (await certified({ text: CIRCLE })).certificate).holds).toBe(false);
  });

  it.each([
    ["", /not JSON/],
    ["[1]", /no JSON object/],
    ['{"version":2,"proof":[]}', /version 1/],
    ['{"version":1,"question":"solve","proof":[{"box"', /cut short/],
    [
      '{"version":1,"question":"solve","proof":[],"result":{"variables":["x","y"]}}',
      /solutions must be a list/,
    ],
    [`{"proof":${"[".repeat(1e6)}`, /nested too deeply/],
  ])("to read a damaged file, case %#", (text, message) => {
    expect(() => check(CIRCLE, text)).toThrow(Unreadable);
    expect(() => check(CIRCLE, text)).toThrow(message);
  });
});

it("reads a certificate in any layout, and in pieces of any size", async () => {
  const { result, proof, ...head } = JSON.parse((await certified({ text: CIRCLE })).certificate);
  const text = JSON.stringify({ note: '\\"proof":[{', result, proof, ...head }, null, 2);
  for (const size of [1, 2, 7, 1000])
    expect(check(CIRCLE, () => text.match(new RegExp(`[^]{1,${size}}`, "g"))).holds).toBe(true);
});
