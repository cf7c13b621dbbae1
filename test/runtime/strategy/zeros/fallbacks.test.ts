// The hypotheses on paths that are taken only after the usual proofs have failed.
import { load } from "eqnc";
import { verify } from "eqnc/runtime";
import { expect, it } from "vitest";
import { NearbyProver } from "../../../../runtime/strategy/zeros/nearby.js";
import { ZeroProver } from "../../../../runtime/strategy/zeros/prover.js";

it("a zero just outside the ball is not counted among those in it", async () => {
  const system = await load("var x\nx*(x - 1 - 1e-30) = 0");
  expect(verify(system, [0.25], { radius: 0.8 }).reason).toMatch(/at least 2 zeros/);
  expect(verify(system, [0.25], { radius: 0.75 }).reason ?? "").not.toMatch(/at least/);
});

it.each([
  { proof: "an exact zero", formula: "x^2*(x^2 - 2)^2" },
  { proof: "a change of sign", formula: "(x - 0.3)^3*(x^2 - 2)^2" },
])("$proof is not called unique in a system too costly to search", async ({ formula }) => {
  const system = await load(`var x\n${formula} = 0`);
  const costly = Object.create(system, { operations: { value: { ...system.operations, value: 1e9 } } });
  const verdict = verify(costly, 0, { radius: 2, enclosure: "derivative" });
  expect(verdict.status).toBe("exists");
});

it("zeros for the pieces of a parameter's range are not called unique if they lie on two branches", async () => {
  // The zeros are a + kπ, so a box wider than π holds two of them for some a.
  const system = await load("param a in [0, 7]\nvar x\nsin(x - a) = 0");
  const { status, box } = new NearbyProver(system, {}).proveFrom(Float64Array.of(3.5)).zero!;
  expect(box[1] - box[0]).toBeGreaterThan(Math.PI);
  expect(status).toBe("exists");
});

it("a proved box is not narrowed by a slope that comes with false", async () => {
  const system = await load("param a in [1, 2]\nvar x\nx = a");
  const misleading = Object.create(system, { slope: { value: (_centre, _box, out) => !out.fill(100) } });
  const [lower, upper] = new ZeroProver(misleading).proveNear(Float64Array.of(1.5)).zero!.box;
  expect(lower).toBeLessThanOrEqual(1);
  expect(upper).toBeGreaterThanOrEqual(2);
});
