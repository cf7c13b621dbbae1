import { load } from "eqnc";
import { expect, it } from "vitest";
import type { Reduction } from "../../../../runtime/proof/claim.js";
import { Certifier } from "../../../../runtime/strategy/zeros/certifier.js";

const TEXT = "var x in [-5, 5]\nx^2 = 1";
const side = (lower: number, upper: number) => Float64Array.of(lower, upper);

it("a zero on a cut settles both halves and is recorded once, also if the memory goes through JSON between them", async () => {
  const system = await load(TEXT);
  const [first, second] = [new Certifier(system), new Certifier(system)];
  expect(first.settle(side(0.5, 1))).toBe(true);
  second.restore(JSON.parse(JSON.stringify(first.save())));
  for (const certifier of [first, second]) {
    expect(certifier.settle(side(1, 1.5))).toBe(true);
    expect(certifier.solutions).toEqual([{ status: "unique", box: [[1, 1]], boundary: false }]);
  }
  expect(second.save()).toEqual(first.save());
});

it("after its memory is emptied, it records a known zero again", async () => {
  const certifier = new Certifier(await load(TEXT));
  certifier.settle(side(0.5, 1));
  certifier.restore({});
  certifier.settle(side(1, 1.5));
  expect(certifier.solutions).toHaveLength(1);
});

it("a settled box reduces to its zero's box, or to nothing", async () => {
  const reductions: Reduction[] = [];
  const listener = { claimed: () => {}, reduced: (reduction: Reduction) => void reductions.push(reduction) };
  const certifier = new Certifier(await load(TEXT), { listener });
  const boxes = [side(0.5, 1), side(1, 1.5), side(2, 3), side(-2, 2)];
  expect(boxes.map((box) => certifier.settle(box))).toEqual([true, true, true, false]);
  expect(reductions.map(({ before, after }) => [before, ...after])).toEqual([
    [boxes[0], side(1, 1)],
    [boxes[1], side(1, 1)],
    [boxes[2]],
  ]);
});

it("solutions are placed against the region given, and not the system's", async () => {
  const region = side(0, 2);
  const certifier = new Certifier(await load("var x in [5, 6]\nx^2 = 1"), {
    declared: { box: region, innerBox: region },
  });
  expect([certifier.settle(side(0.5, 1.5)), certifier.settle(side(-1.5, -0.5))]).toEqual([true, true]);
  expect(certifier.solutions).toEqual([{ status: "unique", box: [[1, 1]], boundary: false }]);
});
