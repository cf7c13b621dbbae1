import { describe, expect, it } from "vitest";
import { translate } from "../../../../compiler/translate.js";
import { interpret } from "../../../../runtime/backends/interpreter.js";
import type { System } from "../../../../runtime/backends/system.js";
import { ProgramGraph } from "../../../../runtime/program/graph.js";
import { createRandom } from "../../../../runtime/guess/random.js";
import { Scale } from "../../../../runtime/strategy/resolution/scale.js";
import { discardCancellation } from "../../../../runtime/strategy/zeros/cancellation.js";
import { Poles } from "../../../../runtime/strategy/zeros/poles.js";
import { inHand } from "../in-hand.js";

const TRIALS = Number(process.env.EQNC_TRIALS ?? 80);
const random = createRandom(Number(process.env.EQNC_SEED ?? 1));
const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];

const UNARY = [
  ...["sin", "tan", "sinh", "tanh", "atan", "abs", "expm1", "floor", "sign", "cos", "exp", "cbrt"].map(
    (name) => `${name}(@)`,
  ),
  ...[
    "(1 - cos(@))",
    "(exp(@) - 1)",
    "log(1 + @^2)",
    "log(abs(@))",
    "(sqrt(1 + @^2) - 1)",
    "(@ - sin(@))",
    "tan(pi/2 + @)",
  ],
  ...[
    "@^2",
    "@^3",
    "@^-1",
    "@^-2",
    "abs(@)^0.3",
    "abs(@)^1.5",
    "abs(@)^-1.37",
    "(0.7*@)",
    "(-@)",
    "(@ + 1)",
    "2^@",
    "exp(-2*@)",
  ],
];
const BINARY = [
  "(@ + #)",
  "(@ - #)",
  "(@ - #)",
  "(@*#)",
  "(@/#)",
  "(@/#)",
  "hypot(@, #)",
  "min(@, #)",
  "atan2(@, #)",
];

function expression(leaves: readonly string[], depth: number): string {
  if (depth === 0) return pick(leaves);
  const [a, b] = [0, 1].map(() => `(${expression(leaves, depth - 1 - Number(depth > 1 && random() < 0.3))})`);
  return (random() < 0.45 ? pick(UNARY) : pick(BINARY)).replaceAll("@", a).replaceAll("#", b);
}

/** Rows that are exactly 0 at the point, or undefined if they cannot be shown to be defined there. */
function planted(rows: readonly string[], point: readonly string[]): System | undefined {
  const names = ["x", "y"].slice(0, point.length).join();
  const text = rows.map(
    (row, i) => `fn f${i}(${names}) = ${row}; f${i}(p${names.replace(",", ",p")}) = f${i}(${point})`,
  );
  try {
    const { program } = translate(`var p${names.replace(",", ",p")}; ${text.join("; ")}`, { onWarning() {} });
    const system = interpret(new ProgramGraph(program));
    const about = Float64Array.from(
      point.flatMap((x) => [1, -1].map((way) => +x - way * 1e-15 * Math.abs(+x))),
    );
    return system.value(about, new Float64Array(2 * rows.length)) ? system : undefined;
  } catch {
    return undefined;
  }
}

function isDiscarded(system: System, bounds: readonly number[]): boolean {
  const box = inHand(bounds);
  return (
    new Poles(system, { credit: 1 }, new Scale(system.box)).discard(box) ||
    discardCancellation(system.tape, box)
  );
}

describe("the rules for terms that cancel", () => {
  it.each([1, 2])(
    "keep a solution beside a pole in %i unknowns, and discard many boxes that miss it",
    (n) => {
      const trials = TRIALS / (n * n);
      let discarded = 0;
      for (let trial = 0; trial < trials; trial++) {
        const place = [pick([0, 0.3, -1]), pick([0, 0.3])].slice(0, n);
        const leaves =
          n > 1
            ? [`x - ${place[0]}`, `y - ${place[1]}`, `x - y + ${place[1]} - ${place[0]}`, "x"]
            : [`x - ${place[0]}`, "x"];
        const rows = place.map(
          () => `${expression(leaves, 2)}/${expression(leaves, 1)} + ${expression(leaves, 2)}`,
        );
        const offsets = place.map(() => pick([-1, 1]) * pick([1e-4, 3e-5, 1e-6, 2e-9]));
        const system = planted(
          rows,
          place.map((x, j) => (x + offsets[j]).toFixed(9)),
        );
        if (!system) continue;
        const box = (share: number) =>
          place.flatMap((x, j) => [-1, 1].map((way) => x + way * share * Math.abs(offsets[j])));
        expect(isDiscarded(system, box(pick([1.01, 3]))), `${rows} at ${place} + ${offsets}`).toBe(false);
        discarded += Number(isDiscarded(system, box(1e-3)));
      }
      expect(discarded).toBeGreaterThan(trials / 10);
    },
  );

  it("keep a solution far out, and discard many boxes beyond it", () => {
    let discarded = 0;
    for (let trial = 0; trial < TRIALS; trial++) {
      const row = `${expression(["x", "1/x", "x/3"], 2)} - ${expression(["x", "1/x"], 2)}`;
      const x = pick([-1, 1]) * pick([7, 300, 2000, 1e10]);
      const system = planted([row], [String(x)]);
      if (!system) continue;
      const from = (share: number) => [share * x, x * pick([Infinity, 1e9])].sort((a, b) => a - b);
      expect(isDiscarded(system, from(0.99)), `${row} at ${x}`).toBe(false);
      discarded += Number(isDiscarded(system, from(1000)));
    }
    expect(discarded).toBeGreaterThan(TRIALS / 20);
  });
});
