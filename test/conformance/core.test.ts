// The core's rules keep a planted solution, and give the same bits in WebAssembly and in JavaScript.
import { load } from "eqnc";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { IN_JAVASCRIPT, sharedInstance } from "../../runtime/backends/core/instance.js";
import { GraphRules } from "../../runtime/proof/narrowing/graph-rules.js";
import { Draw, exactFraction, stepped } from "../oracle/doubles.js";
import { randomExpression } from "../oracle/expressions.js";
import { exactValue } from "../oracle/mpfr.js";
import { BINARY, UNARY } from "../oracle/operations.js";
import { narrowest } from "../oracle/ranges.js";
import { inHand } from "../runtime/proof/in-hand.js";

const ROUNDS = Number(process.env.EQNC_ROUNDS ?? 1);
const ORDER = Int32Array.of(0, 1, 2);

const STEPS = [
  (rules, box) => rules.stepNewton(box, 1),
  (rules, box) => rules.stepNewton(box, 2),
  (rules, box) => rules.relax(box, 1),
  (rules, box) => rules.relax(box, 2),
  (rules, box) => rules.project(box),
  (rules, box) => rules.shave(box, ORDER, 0, box.bounds.length / 2, 4),
];

/** Returns whether the rules narrowed the box further than propagation does. */
function expectKept(system, sides: number[][], point: number[], draw: Draw, context: string): boolean {
  const steps = Array.from({ length: 4 }, () => draw.pick(STEPS));
  const [compiled, plain] = [sharedInstance(), IN_JAVASCRIPT].map((instance) => {
    const rules = new GraphRules(system.tape, instance);
    const box = inHand(sides.flat());
    rules.prepareOrder();
    rules.propagate(box);
    const propagated = String(box.bounds);
    const isLeft = box.isHeld && steps.every((step) => step(rules, box));
    return { isLeft, bounds: [...box.bounds], work: rules.work, gains: String(box.bounds) !== propagated };
  });
  const where = `${context}\n${JSON.stringify({ sides: sides.map(String), point, p: String(system.parameters) })}`;
  expect(compiled, where).toEqual(plain);
  const holds = point.every((x, j) => compiled.bounds[2 * j] <= x && x <= compiled.bounds[2 * j + 1]);
  expect(compiled.isLeft && holds, where).toBe(true);
  return compiled.gains;
}

function sideAbout(draw: Draw, x: number, reach: number): number[] {
  return [-1, 1].map((sign) => x + sign * reach * draw.pick([0, 1, draw.unit(), draw.unit(), draw.unit()]));
}

it("runs as WebAssembly here", () => {
  expect(sharedInstance()).not.toBe(IN_JAVASCRIPT);
});

describe.each([
  { name: "rational expressions", elementary: false, wild: false, systems: 120, depth: 3 },
  { name: "rational expressions on extreme boxes", elementary: false, wild: true, systems: 60, depth: 2 },
  { name: "elementary expressions", elementary: true, wild: false, systems: 80, depth: 3 },
])("random $name", ({ elementary, wild, systems, depth }) => {
  it("keep a planted solution", async () => {
    const draw = new Draw(depth + systems);
    let gains = 0;
    for (let round = 0; round < systems * ROUNDS; round++) {
      const rows = [0, 1, 2, 3].map(() => randomExpression(draw, 3, depth, elementary));
      const relations = ["=", "=", draw.pick(["=", "=", ">="]), draw.pick(["<=", "="])];
      const statements = rows.map((row, i) => `${row.text} + x[${(i % 3) + 1}] ${relations[i]} p${i}`);
      const text = `${rows.map((_, i) => `param p${i} = 0`).join("\n")}\nvar x[1..3]\n${statements.join("\n")}`;
      const system = await load(text);
      for (let trial = 0; trial < 6; trial++) {
        const point = [0, 1, 2].map(() =>
          wild ? draw.double() : draw.pick([0, 1, 4 * draw.unit() - 2, draw.unit(), draw.unit()]),
        );
        const duals = point.map((x) => ({ value: exactFraction(x), rate: new Fraction(0) }));
        let values;
        try {
          values = rows.map((row, i) => row.at(duals)?.value.add(duals[i % 3].value));
        } catch (error) {
          if (error instanceof RangeError) continue;
          throw error;
        }
        if (!values.every((value) => value?.abs().lt(10n ** 300n))) continue;
        // The elementary functions are known to far less than this step.
        const bounds = values.flatMap((value) => {
          const [lower, upper] = narrowest(value);
          return elementary ? [stepped(lower, -1) - 1e-50, stepped(upper, 1) + 1e-50] : [lower, upper];
        });
        const reach = draw.pick([1e-14, 1e-7, 1e-3, 0.1, 0.5, 3]);
        const sides = point.map((x) => (wild ? draw.around(x) : sideAbout(draw, x, reach)));
        gains += Number(expectKept(system.with(Float64Array.from(bounds)), sides, point, draw, text));
      }
    }
    expect(gains).toBeGreaterThan(systems / 2);
  });
});

const SIGNS = { add: "+", sub: "-", mul: "*", div: "/", pow: "^" };
const OPERATIONS = [
  ...UNARY.map((name) => ({ name, text: `${name}(x)`, operands: (x) => [x] })),
  ...BINARY.map((name) => ({
    name,
    text: SIGNS[name] ? `x ${SIGNS[name]} y` : `${name}(x, y)`,
    operands: (x, y) => [x, y],
  })),
  ...[3, 4, 5, 6, 9, 16, 17, -1, -2, 1.5].map((n) => ({
    name: "pow",
    text: `x^(${n})`,
    operands: (x) => [x, n],
  })),
  { name: "pow", text: "2.5^x", operands: (x) => [2.5, x] },
];

it.each(OPERATIONS)("$text keeps a solution at any doubles", async ({ name, text, operands }) => {
  const draw = new Draw(text.length);
  // The second row lets the linear rules see the operation from both sides.
  const system = await load(`param p = 0\nparam q = 0\nvar x, y, z\n${text} = z\nz = p\nx + y = q`);
  let tried = 0;
  for (let trial = 0; trial < 120 * ROUNDS; trial++) {
    const [x, y] = [draw.double(), draw.double()];
    const value = text === "x ^ y" && x <= 0 ? null : exactValue(name, ...operands(x, y));
    const sum = exactValue("add", x, y)!;
    if (!value || !Number.isFinite(value[0] + value[1] + sum[0] + sum[1])) continue;
    const p = draw.pick([value, [draw.around(value[0])[0], value[1]], [value[0], draw.around(value[1])[1]]]);
    const sides = [draw.around(x), draw.around(y), [draw.around(value[0])[0], draw.around(value[1])[1]]];
    expectKept(system.with(Float64Array.of(...p, ...sum)), sides, [x, y], draw, text);
    tried++;
  }
  expect(tried).toBeGreaterThan(10);
});
