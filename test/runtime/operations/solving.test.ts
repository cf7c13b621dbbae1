import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { load } from "../../../compiler/index.js";
import { evaluate, solve, verify } from "../../../runtime/index.js";
import { Draw, holdsFraction } from "../../oracle/doubles.js";

const solutionsOf = async (text: string) => solve(await load(text)).solutions;

it.each([
  ["floor(x) + x = 2.5", [1.5]],
  ["floor(x) + x = 3.5", []],
  ["floor(x) = x^2 - 0.5", [Math.sqrt(0.5), Math.sqrt(1.5)]],
  ["x*ceil(x) = 5", [-2.5]],
  ["x*sign(x) = 2", [-2, 2]],
  ["sign(x) + x = 0.5", []],
  ["erfc(x) = 1e-100", [15.065574702592645]],
  ["expm1(x) = 2*x", [0, 1.2564312086261697]],
  ["hypot(x, 1) = 2", [-Math.sqrt(3), Math.sqrt(3)]],
  ["diff(abs(x) + x^2, x) = 3", [1]],
  ["diff(abs(x) + x^2, x) = 0", []],
])("%s has just the solutions %j on the whole line", async (equation, zeros) => {
  const found = await solutionsOf(`var x\n${equation}`);
  expect(found.map(({ status, box }) => [status, box[0][0]])).toEqual(
    zeros.map((zero) => ["unique", expect.closeTo(zero, 10)]),
  );
});

it("finds the zero at which a cube root is steep", async () => {
  const found = await solutionsOf("var x\ncbrt(x) = x");
  expect(found.map(({ box }) => box[0][0])).toEqual([-1, 0, 1].map((zero) => expect.closeTo(zero, 12)));
  expect(found.map(({ status }) => status)).not.toContain("unknown");
});

it("claims nothing false at or across a jump", async () => {
  const draw = new Draw(1);
  const steps = {
    floor: (x: Fraction) => x.floor(),
    ceil: (x: Fraction) => x.ceil(),
    sign: (x: Fraction) => new Fraction(x.compare(0)),
  };
  for (const [name, step] of Object.entries(steps)) {
    const general = await load(`param a = 1, b = 1, c = 0\nvar x in [-4, 4]\na*${name}(x) + b*x = c`);
    for (let trial = 0; trial < 40; trial++) {
      // Small integers put many zeros, and limits that are none, on the jumps.
      const [a, b, c] = [draw.pick([-3, -2, -1, 1, 2]), draw.pick([-3, -1, 1, 2, 4]), draw.integer(-4, 4)];
      const zeros = [-4, -3, -2, -1, 0, 1, 2, 3, 4]
        .map((k) => new Fraction(c - a * k, b))
        .filter((x) => x.abs().lte(4) && step(x).mul(a).add(x.mul(b)).equals(c));
      const system = general.with({ a, b, c });
      const { solutions } = solve(system);
      const verdict = verify(system, [draw.integer(-10, 10) / 4], { radius: draw.pick([0.25, 0.5, 1]) });
      const place = `${a}*${name}(x) + ${b}*x = ${c}`;
      for (const zero of zeros)
        expect(
          solutions.some(({ box }) => holdsFraction(box[0], zero)),
          place,
        ).toBe(true);
      for (const { status, box, boundary } of [...solutions, { ...verdict, boundary: false }]) {
        if (boundary || status === "unknown") continue;
        const count = zeros.filter((zero) => holdsFraction(box![0], zero)).length;
        expect(status === "none" ? count === 0 : status === "unique" ? count === 1 : count > 0, place).toBe(
          true,
        );
      }
    }
  }
});

it("gives a staircase no derivative of 0 on or across a jump", async () => {
  const system = await load("var x\nx*sign(x)^2 + floor(x) = 0");
  expect(evaluate(system, [0]).jacobian).toEqual([[[-Infinity, Infinity]]]);
  expect(evaluate(system, [[0.5, 1.5]])).toMatchObject({
    defined: false,
    jacobian: [[[expect.closeTo(1, 12), Infinity]]],
  });
});
