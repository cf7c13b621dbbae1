// One step at a time, from ranges that end at the solution, so that nothing else widens what it gives.
import { expect, it } from "vitest";
import { Core } from "../../../../runtime/backends/core/core.js";
import { IN_JAVASCRIPT } from "../../../../runtime/backends/core/instance.js";
import { interval } from "../../../../runtime/backends/core/rules/pairs.js";
import { stepBackward, stepForward } from "../../../../runtime/backends/core/rules/steps.js";
import { Draw } from "../../../oracle/doubles.js";
import { apply, doublesAbout, exceeds } from "../../../oracle/reals.js";
import { faultsOfRanges } from "./faults.js";
import { plant, type Family } from "./planted.js";

const ROUNDS = Number(process.env.EQNC_ROUNDS ?? 1);

function beside(draw: Draw, [lower, upper]: number[]): number[] {
  const reach = draw.pick([0, 1e-3, 0.5, 1.5, 1.5, 3]) * draw.pick([Math.abs(lower), Math.abs(lower), 1]);
  return draw.unit() < 0.5 ? [lower - reach, upper] : [lower, upper + reach];
}

const familyOf = (steps: string[], exponents: number[]): Family => ({
  steps,
  number: (draw) => draw.pick([-1, 1]) * (1 + draw.unit()) * 10 ** draw.pick(exponents),
  side: (draw, x) => beside(draw, [x, x]),
});

it.each([
  { name: "ordinary", exponents: [0] },
  { name: "extreme", exponents: [-320, -310, -200, -160, -130, -20, 0, 130, 160, 200] },
])("a step on $name numbers keeps every node's value", ({ exponents }) => {
  const draw = new Draw(exponents.length);
  const family = familyOf(["mul", "mul", "div", "sqr", "sqrt", "pown"], exponents);
  for (let trial = 0; trial < 300 * ROUNDS; trial++) {
    const { tape, values, describe } = plant(draw, family);
    const { network, ranges } = new Core(tape, IN_JAVASCRIPT).engine as never;
    for (let node = tape.leaves; node < values.length; node++) {
      for (const step of tape.codes[node - tape.leaves] < 0
        ? []
        : [stepForward, stepBackward, stepBackward]) {
        for (let k = 0; k < values.length; k++) {
          const [lower, upper] = beside(draw, doublesAbout(values[k]));
          if (k < tape.variables || k >= tape.leaves) ranges.set(k, interval(lower, upper));
        }
        const isLeft = step(network, ranges, node, network.kind[node]);
        const fault = isLeft ? faultsOfRanges(ranges, values).next().value : "nothing is left";
        expect(fault && `${step.name} at ${node}: ${fault}\n${describe()}`).toBeUndefined();
      }
    }
  }
});

it("what a combination implies of an unknown reaches its range and its deviation", () => {
  const draw = new Draw(2);
  const family = {
    ...familyOf(["sqr"], [0, 0, -320]),
    side: (_, x: number) => [x - 3 * Math.abs(x), x + Math.abs(x)],
  };
  for (let trial = 0; trial < 200 * ROUNDS; trial++) {
    const { tape, box } = plant(draw, family);
    const { ranges, propagator, lineariser, linear } = new Core(tape, IN_JAVASCRIPT).engine as never;
    propagator.start(Float64Array.from(box));
    lineariser.run();
    const { model, rule } = linear;
    const ends = [-draw.unit(), draw.unit() ** 9].map((share) => share * model.reach(0));
    rule.implied = () => interval(ends[0], ends[1]);
    expect(rule.narrowTerm(0, 1)).toBe(true);
    for (const end of ends) {
      expect([...faultsOfRanges(ranges, [apply("add", model.centre[0], end)])]).toEqual([]);
      expect(exceeds(apply("sub", end, model.deviation[0]), model.deviation[1])).toBe(false);
    }
  }
});
