import { expect, it } from "vitest";
import type { Equations } from "../../../../runtime/backends/system.js";
import { fullPattern } from "../../../../runtime/matrix/pattern.js";
import { CentredRows } from "../../../../runtime/proof/sets/centred-rows.js";
import { Draw, exactFraction, holdsFraction } from "../../../oracle/doubles.js";

it("keeps the farthest point that any member of the form allows, and little more", () => {
  const draw = new Draw(1);
  const number = () => (draw.unit() - 0.5) * draw.pick([1, 3, 1e-3, 1e3]);
  const interval = () => [number(), number()].sort((a, b) => a - b);
  let narrowed = 0;
  for (let trial = 0; trial < 2000; trial++) {
    const box = Float64Array.of(...interval(), ...interval());
    const slopes = [0, 1].map(() => draw.pick([interval(), Array(2).fill(number())]));
    const [value, sign] = [number(), draw.pick([1, -1] as const)];
    let centre: Float64Array;
    // Exact enclosures leave the rule's own rounding nothing to hide behind.
    const form = new CentredRows({
      pattern: fullPattern(1, 2),
      value: (at, out) => ((centre = at.slice()), out.fill(value), true),
      slope: (_, __, out) => (out.set(slopes.flat()), true),
    } as Equations);
    const part = box.slice();
    expect(form.linearise(box)).toBe(true);
    const isLeft = form.narrow(part, 0, sign);
    const [cx, cy] = [centre![0], centre![2]].map(exactFraction);
    for (const [a, b] of slopes[0].flatMap((a) => slopes[1].map((b) => [a, b].map(exactFraction)))) {
      for (const y of [box[2], box[3]].map(exactFraction)) {
        const root = cx.sub(b.mul(y.sub(cy)).add(exactFraction(value)).div(a));
        if (!holdsFraction(box.subarray(0, 2), root)) continue;
        expect([
          isLeft,
          holdsFraction(part.subarray(0, 2), root),
          holdsFraction(part.subarray(2), y),
        ]).toEqual([true, true, true]);
        narrowed += Number(part.subarray(0, 2).some((end) => Math.abs(end - Number(root)) < 1e-9));
      }
    }
  }
  expect(narrowed).toBeGreaterThan(200);
});
