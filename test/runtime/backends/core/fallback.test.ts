import { afterEach, expect, it, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

const MODEL = "var x, y in [-9, 9]; x*sin(y) + tanh(x) = 1; x^3 + x*y^2 = exp(x - y)";

async function solveAfresh() {
  vi.resetModules();
  const [{ load }, { solve }] = [await import("eqnc"), await import("eqnc/runtime")];
  const { stats, ...result } = solve(await load(MODEL));
  return { ...result, boxes: stats.boxes };
}

it("without WebAssembly, a search takes the same boxes to the same result", async () => {
  const usual = await solveAfresh();
  expect(usual.solutions.length).toBeGreaterThan(1);
  vi.stubGlobal("WebAssembly", undefined);
  expect(await solveAfresh()).toEqual(usual);
});
