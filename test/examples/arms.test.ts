import { readFileSync } from "node:fs";
import { load } from "eqnc";
import { solve } from "eqnc/runtime";
import { expect, test } from "vitest";

const example = (name: string) =>
  load(readFileSync(new URL(`../../examples/${name}.eqn`, import.meta.url), "utf8"));
const poses = (points: number[][]) =>
  points.map((angles) => ({
    status: "unique",
    boundary: false,
    box: angles.map((angle) => [expect.closeTo(angle, 5), expect.closeTo(angle, 5)]),
  }));

test("the planar arm has two poses where its shoulder can be at π", async () => {
  const arm = await example("robot-arm");
  expect(solve(arm.with({ target: [-1, 0.7] })).solutions).toEqual(
    poses([
      [Math.PI - 2 * Math.atan(0.7), Math.PI / 2],
      [Math.PI, -Math.PI / 2],
    ]),
  );
});

test("the arm of six joints has eight poses", { timeout: 120_000 }, async () => {
  const { solutions, finished } = solve(await example("six-joint-arm"));
  expect(finished).toBe(true);
  expect(solutions).toEqual(
    poses([
      [-2.451904, -2.113207, -1.225759, 2.770724, -1.925593, -0.135948],
      [-2.451904, -2.056693, -1.770275, 0.117133, 1.925593, 3.005644],
      [-2.451904, 2.554111, 1.770275, -1.751034, 1.925593, 3.005644],
      [-2.451904, 3.000565, 1.225759, 1.48862, -1.925593, -0.135948],
      [0.3, -1.114858, 1.794953, -3.121687, -0.9, 2.741593],
      [0.3, -1, 1.2, 0.5, 0.9, -0.4],
      [0.3, 0.145182, -1.2, 1.754818, 0.9, -0.4],
      [0.3, 0.579703, -1.794953, -1.226343, -0.9, 2.741593],
    ]),
  );
});
