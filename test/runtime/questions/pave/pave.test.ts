import { load } from "eqnc";
import { pave, paveAsync, type Box, type PaveResult } from "eqnc/runtime";
import { describe, expect, it } from "vitest";

const DISC = "var x, y in [-2, 2]; x^2 + y^2 <= 1";

const having = ({ boxes }: PaveResult, status: string) => boxes.filter((piece) => piece.status === status);
const holds =
  (point: number[]) =>
  ({ box }: { box: Box }) =>
    box.every(([lower, upper], j) => lower <= point[j] && point[j] <= upper);
const widest = (pieces: { box: Box }[]) =>
  Math.max(...pieces.flatMap(({ box }) => box.map(([lower, upper]) => upper - lower)));

describe("a region", () => {
  it.each([
    [DISC, Math.PI, 0.03],
    ["var x, y; 1 < x^2 + y^2 < 4", 3 * Math.PI, 0.08],
    ["var x, y in [-1, 1]; sqrt(x) + sqrt(y) <= 1", 1 / 6, 0.01],
    ["var x, y in [0, 1]; sqrt(x - 0.1) + y >= -1", 0.9, 1e-6],
    ["var x in [0.1, 0.7], y in [-0.3, 0.2]", 0.3, 1e-15],
    ["var x in [-1, 1]; max(x, 0) = 0", 1, 0.011],
    ["angle a; cos(a) <= 0", Math.PI, 1e-9],
    ["var x, y; x^4 - x^3 + y^2 <= 0", Math.PI / 8, 0.02],
  ])("%s has its volume enclosed", async (text, volume, gap) => {
    const result = pave(await load(text), { eps: 0.01 });
    const [least, most] = result.volume;
    expect([result.finished, least <= volume, volume <= most]).toEqual([true, true, true]);
    expect(most - least).toBeLessThan(gap);
    expect(widest(having(result, "unknown"))).toBeLessThanOrEqual(0.01);
  });

  it.each([
    ["var x in [0, 1]; x > 0", [0]],
    ["var x in [-1, 1]; 0/x <= 1", [0]],
    ["var x in [0.1, 1]", [0.09999999999999999]],
    ["param r in [0.9, 1.1]; var x in [-2, 2]; x^2 <= r^2", [0.91]],
  ])("%s leaves %j undecided, and not inside", async (text, point) => {
    const result = pave(await load(text));
    expect([result.boxes.some(holds(point)), having(result, "inside").some(holds(point))]).toEqual([
      true,
      false,
    ]);
  });

  it.each([
    "var x, y; x^2 + y^2 <= 1; x + y >= 2",
    "var x, y; x^2 + y^2 < 0",
    "var x in [0, 1]; x < x",
    "var x in [0, 1]; floor(x) < 0",
  ])("%s is proved empty", async (text) =>
    expect(pave(await load(text))).toMatchObject({ boxes: [], volume: [0, 0], finished: true }),
  );

  it("is cut to a hundredth of the widest range by default", async () => {
    const texts = [DISC, "var x; var y in [0, 1]; x^2 <= 100"];
    const widths = await Promise.all(texts.map(async (text) => pave(await load(text), { maxBoxes: 1 }).eps));
    expect(widths).toEqual([0.04, expect.closeTo(0.2, 9)]);
  });
});

describe("a curve or surface", () => {
  it.each([
    ["var x, y in [-2, 2]; x^2 + y^2 = 1", 1],
    ["var x, y in [0, 1]; x^2 + 2*y^2 = 1.5", 1],
    ["var x, y, z in [-2, 2]; x^2 + y^2 + z^2 = 2; x + y + z = 0", 1],
    ["var x, y, z in [-2, 2]; x^2 + y^2 + z^2 = 2", 2],
    ["var x, y in [-2, 2]; x^2 + y^2 = 1; 0.3*x^2 = 0.3 - 0.3*y^2", 1],
    ["var x, y in [-2, 2]; x^2 + y^2 = 1; x = y", 0],
  ])("%s is proved throughout", async (text, dimension) => {
    const { boxes, volume } = pave(await load(text));
    expect([new Set(boxes.map(({ over }) => over?.length)), volume]).toEqual([new Set([dimension]), [0, 0]]);
  });

  it("is cut further on request", async () => {
    const { boxes } = pave(await load("var x, y in [-2, 2]; x^2 + y^2 = 1"), { epsMax: 0.05 });
    expect(widest(boxes)).toBeLessThan(0.06);
  });
});

describe("a paving that is stopped", async () => {
  const system = await load(DISC);
  const whole = pave(system, { eps: 0.02 });

  it.each([
    [{ maxBoxes: 50 }, "box limit"],
    [{ maxStored: 40 }, "store limit"],
  ])("by %j has true bounds, and goes on to the same boxes", async (limit, stopped) => {
    let result = pave(system, { eps: 0.02, ...limit });
    expect(result).toMatchObject({ finished: false, stopped });
    while (!result.finished) {
      expect([result.volume[0] < Math.PI, result.volume[1] > Math.PI, result.volume[1] < 4.01]).toEqual([
        true,
        true,
        true,
      ]);
      result = await paveAsync(system, { ...limit, resume: JSON.parse(JSON.stringify(result)) });
    }
    expect([result.boxes, result.stats.boxes]).toEqual([whole.boxes, whole.stats.boxes]);
  });

  it("or finished is refined by a smaller eps", () => {
    const finer = pave(system, { eps: 0.005, resume: whole });
    expect(having(finer, "inside").slice(0, 99)).toEqual(having(whole, "inside").slice(0, 99));
    expect(finer.volume[1] - finer.volume[0]).toBeLessThan((whole.volume[1] - whole.volume[0]) / 3);
  });

  it.each([
    [{ eps: 0 }, "eps must be a number above 0"],
    [{ resume: { ...whole, boxes: undefined } }, "not a result of pave"],
    [{ resume: { ...whole, system: "" } }, "another system"],
    [{ resume: { ...whole, boxes: [{ ...whole.boxes[0], over: ["x"] }] } }, "boxes[0].over"],
  ])("refuses what is wrong (%#)", (options, message) => {
    expect(() => pave(system, options as object)).toThrow(message);
  });
});
