import { expect, test } from "vitest";
import { preciseFunctions } from "../../../runtime/backends/precise-functions.js";
import { operationNamed } from "../../../runtime/operations/lookup.js";
import { Draw } from "../../oracle/doubles.js";
import { exactValue, isInBall } from "../../oracle/mpfr.js";

const NAMES = ["sin", "cos", "tan", "atan", "exp", "log", "pow", "sinh", "cosh", "tanh"];

function precisely(name: string, a: number[], b: number[]): number[] | undefined {
  const balls = Float64Array.from([0, 0, 0, ...a, ...b]);
  return preciseFunctions(operationNamed(name)!, balls, 0, 3, 6) ? [...balls.subarray(0, 3)] : undefined;
}

test.each(NAMES)("%s holds its value at the middle and the ends of any ball", (name) => {
  const draw = new Draw(1);
  const ball = () => {
    const head = draw.unit() < 0.3 ? draw.double() : (draw.unit() - 0.5) * 10 ** draw.integer(-3, 4);
    const radius = draw.unit() < 0.6 ? 0 : 10 ** draw.integer(-35, 0);
    return [head, head * 1e-16 * (draw.unit() - 0.5), radius];
  };
  let answered = 0;
  for (let k = 0; k < 500; k++) {
    const args = [ball(), ball()];
    const result = precisely(name, args[0], args[1]);
    if (!result) continue;
    answered++;
    const used = args.slice(0, name === "pow" ? 2 : 1);
    expect(exactValue(name, ...used.map(([head]) => head))).not.toBeNull();
    for (const side of [-1, 0, 1]) {
      const points = used.map(([head, tail, radius]) => [head, tail, side * radius]);
      expect(isInBall(name, points, result), `${args}`).toBe(true);
    }
  }
  expect(answered).toBeGreaterThan(100);
});

test.each(NAMES)("%s has some 28 digits", (name) => {
  for (const x of [0.01, 0.7, 1.3, 3, 20]) {
    const [head, , radius] = precisely(name, [x, 0, 0], [1.7, 0, 0])!;
    expect(radius).toBeLessThan(1e-27 * Math.max(1, Math.abs(head)));
  }
});
