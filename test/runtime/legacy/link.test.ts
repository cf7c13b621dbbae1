import * as runtime from "eqnc/runtime";
import Fraction from "fraction.js";
import { expect, it } from "vitest";
import { readFixture } from "../../compatibility/models.js";
import { exactFraction as exact } from "../../oracle/doubles.js";

/** Links a stored module afresh, with `first` in place of its first constant. */
function link(first: number[] = []): runtime.System {
  const body = readFixture("format-1.js")
    .replace(/^import (\{.*\}) from .*$/m, "const $1 = runtime;")
    .replace("export default", "return");
  const $system = (stored) =>
    runtime.$system({ ...stored, constants: [...first, ...stored.constants.slice(first.length)] });
  return new Function("runtime", body)({ ...runtime, $system });
}

it("a module of format 1 keeps its inner box apart from its outer one", () => {
  const { box, innerBox } = link();
  const lower = new Fraction(3, 10);
  expect([exact(box[0]).lte(lower), exact(innerBox[0]).gte(lower)]).toEqual([true, true]);
});

it.each([
  { lower: 1, tail: 2 ** -60, ulp: 2 ** -112 },
  { lower: 2 ** -1000, tail: 2 ** -1060, ulp: Number.MIN_VALUE },
])(
  "a constant's ball reaches an ulp beyond its tail of $tail, which was rounded down",
  ({ lower, tail, ulp }) => {
    const { tape, parameters } = link([lower, lower * (1 + Number.EPSILON), tail]);
    const at = (3 * parameters.length) / 2;
    expect([tape.balls[at], tape.balls[at + 1]]).toEqual([lower, tail]);
    expect(tape.balls[at + 2]).toBeGreaterThanOrEqual(ulp);
  },
);
