import { describe, expect, it } from "vitest";
import { load } from "../../../../compiler/index.js";
import { createLinearGuesses } from "../../../../runtime/guess/linear/linear-guesses.js";
import { ParametricNewton, type Sheet } from "../../../../runtime/proof/sets/parametric-newton.js";
import { SheetProver } from "../../../../runtime/strategy/sets/sheet-prover.js";
import { exactFraction, holdsFraction } from "../../../oracle/doubles.js";
import { seeded } from "../../../oracle/matrices.js";

async function include(text: string, solved: number[], box: number[], centre: number[]) {
  const rule = new ParametricNewton(await load(text), solved, createLinearGuesses());
  return rule.include(Float64Array.from(box), Float64Array.from(centre));
}

describe("the parametric Newton test", () => {
  it("encloses a planted surface for each value of its parameters", async () => {
    const system = await load(`var u, y, v, z
      (y - u*v/3)*(2 + z^2) + (z - u^2 - v/7) = 0
      (z - u^2 - v/7)*(3 + y^2) - (y - u*v/3) = 0`);
    const prover = new SheetProver(system);
    const random = seeded(1);
    for (let trial = 0; trial < 200; trial++) {
      const [u, v] = [2 * random() - 1, 2 * random() - 1];
      const size = trial % 4 ? 10 ** (-2 - 14 * random()) : 0;
      const [y, z] = [(u * v) / 3, u * u + v / 7];
      const box = Float64Array.of(u, u + size, y, y, v - size, v, z, z);
      const sheet = prover.inflate(prover.ruleFor(Int32Array.of(1, 3)), box) as Sheet;
      expect([...sheet.witness.over]).toEqual([0, 2]);
      for (const p of [box[0], box[1]].map(exactFraction)) {
        for (const q of [box[4], box[5]].map(exactFraction)) {
          expect(holdsFraction(sheet.box.subarray(2, 4), p.mul(q).div(3))).toBe(true);
          expect(holdsFraction(sheet.box.subarray(6, 8), p.mul(p).add(q.div(7)))).toBe(true);
        }
      }
    }
  });

  it.each([
    ["two zeros for one value", "var p, y; y^2 = p", [0.9, 1.1, -2, 2], [1, 1]],
    ["a curve that leaves the box", "var p, y; y = 2*p", [-1, 1, -1, 1], [0, 0]],
    ["a hole in the domain", "var p, y; y + 0/p = 0", [-1, 2, -1, 1], [0.5, 0]],
    ["a jump", "var p, y; y = floor(p)/10", [-1, 2, -1, 1], [0.5, 0]],
    ["a centre outside the box", "var p, y; y = p^2", [0, 0.1, -9, 9], [1, 1]],
    ["an unknown that does not occur", "var p, y; p = 0", [-1, 1, -1, 1], [0, 0]],
  ])("claims nothing of %s", async (_, text, box, centre) => {
    expect(await include(text, [1], box, centre)).toHaveProperty("cause");
  });

  it("proves a point near a guess, and leaves unknowns at their bounds exact", async () => {
    const system = await load("var x in [0.5, 1]; var y, z in [0, 2]; 9*x^2 + y^2 + z^2 = 8; y = 2*z - 1");
    const prover = new SheetProver(system);
    const point = Float64Array.of(0.5, 2, 2);
    expect(prover.project(point, system.box)).toBe(true);
    const { box } = prover.proveNear(point, system.box) as Sheet;
    expect([box[0], box[1]]).toEqual([0.5, 0.5]);
    // 5z² − 4z − 19/4 changes its sign.
    const [below, above] = [box[4], box[5]].map(exactFraction).map((z) => z.mul(z).mul(5).sub(z.mul(4)));
    expect([below.lte(19, 4), above.gte(19, 4), box[5] - box[4] < 1e-14]).toEqual([true, true, true]);
  });
});
