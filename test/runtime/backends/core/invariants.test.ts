// What each part of the core states about every solution, where no later slack hides a missing rounding.
import { expect, it } from "vitest";
import { IN_JAVASCRIPT } from "../../../../runtime/backends/core/instance.js";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { Draw, stepped } from "../../../oracle/doubles.js";
import { BINARY, UNARY } from "../../../oracle/operations.js";
import { apply } from "../../../oracle/reals.js";
import { inHand } from "../../proof/in-hand.js";
import {
  faultsOfAffineForms,
  faultsOfModel,
  faultsOfQuadraticForms,
  faultsOfRanges,
  symbolsOf,
} from "./faults.js";
import { ALGEBRAIC, plant, type Planted } from "./planted.js";

const ROUNDS = Number(process.env.EQNC_ROUNDS ?? 1);

const STEPS = {
  algebraic: ["sum", "mul", ...ALGEBRAIC],
  curved: ["sum", "sum", "mul", "pown", "sin", "cos", "exp", "log"],
  // MPFR has no sign, and its error functions take too long.
  other: ["sum", "mul", "pow", "hypot", "atan2", ...UNARY, ...BINARY, ...BINARY].filter(
    (name) => !/^(add|sub|sign|erfc?)$/.test(name),
  ),
};

/** The solution is mostly at an end, where bounds are attained. */
function sideOf(draw: Draw, x: number, reach: number): number[] {
  const width = reach * (0.5 + draw.unit());
  const share = draw.pick([0, 0, 1, 1, 0.5, draw.unit()]);
  return [x - share * width, x + (1 - share) * width];
}

const SIZES = {
  ordinary: {
    number: (draw: Draw) => draw.pick([draw.unit(), draw.unit(), 6 * draw.unit() - 3, draw.integer(-1, 2)]),
    side: (draw: Draw, x: number) =>
      draw.unit() < 0.15
        ? [stepped(x, -draw.integer(0, 2)), stepped(x, draw.integer(0, 2))]
        : sideOf(draw, x, draw.pick([1e-12, 1e-8, 1e-5, 1e-2, 0.3, 0.3, 2])),
  },
  "tiny and huge": {
    number: (draw: Draw) =>
      (2 * draw.unit() - 0.7) * 10 ** draw.pick([-320, -308, -160, -150, -105, -80, -20, 0, 0, 25, 100, 149]),
    side: (draw: Draw, x: number) => sideOf(draw, x, Math.abs(x) * draw.pick([0, 1e-15, 1e-6, 0.3, 3])),
  },
  awkward: { number: (draw: Draw) => draw.double(), side: (draw: Draw, x: number) => draw.around(x) },
};

const FAMILIES = Object.entries(STEPS).flatMap(([kind, steps]) =>
  Object.entries(SIZES).map(([size, sizes]) => ({
    name: `${kind} steps on ${size} numbers`,
    steps,
    ...sizes,
  })),
);

function* faultsOfParts({ tape, box, values }: Planted, draw: Draw) {
  const rules = new GraphRules(tape, IN_JAVASCRIPT);
  const { ranges, lineariser, linear, secondOrder } = (rules.prepareOrder(), rules["core"].engine as never);
  if (!rules.propagate(inHand(box))) yield "propagation";
  yield* faultsOfRanges(ranges, values);
  if (!lineariser.run()) yield "the lineariser";
  const deviations = values.map((value, node) => apply("sub", value, linear.model.centre[node]));
  yield* faultsOfModel(linear, deviations, draw);
  yield* faultsOfAffineForms(linear, deviations);
  if (secondOrder?.forms.isInReach()) {
    const { forms, flat, flattener } = secondOrder;
    if (!forms.expand()) yield "the expansion";
    const symbols = symbolsOf(flat, forms, deviations);
    yield* faultsOfQuadraticForms(forms, symbols, deviations);
    flattener.run();
    const rows = [...tape.equations, ...tape.conditions].map((node) => deviations[node]);
    for (const fault of faultsOfModel(flat, [...symbols, ...rows], draw)) yield `once flat, ${fault}`;
  }
  yield* faultsOfRanges(ranges, values);
}

const RULES = [
  (rules, box) => rules.stepNewton(box, 1),
  (rules, box) => rules.stepNewton(box, 2),
  (rules, box) => rules.relax(box, 1),
  (rules, box) => rules.relax(box, 2),
  (rules, box) => rules.shave(box, Int32Array.of(0, 1, 2), 0, 3, 3),
];

function* faultsOfRules({ tape, box, values }: Planted, draw: Draw) {
  const [plain, compiled] = [new GraphRules(tape, IN_JAVASCRIPT), new GraphRules(tape)];
  const hands = [inHand(box), inHand(box)];
  for (const rules of [plain, compiled]) rules.prepareOrder();
  for (let count = 0; count < 3; count++) {
    const rule = draw.pick(RULES);
    if (!rule(plain, hands[0]) || !rule(compiled, hands[1])) yield `${rule} discards the box`;
    if (String(hands[0].bounds) !== String(hands[1].bounds)) yield `${rule} differs in WebAssembly`;
    for (const fault of faultsOfRanges(plain["core"].engine["ranges"], values))
      yield `after ${rule}, ${fault}`;
  }
}

it.each(FAMILIES)("every invariant holds for $name", (family) => {
  const draw = new Draw(family.name.length);
  for (let trial = 0; trial < 250 * ROUNDS; trial++) {
    const planted = plant(draw, family);
    const fault = faultsOfParts(planted, draw).next().value ?? faultsOfRules(planted, draw).next().value;
    expect(fault && `trial ${trial}: ${fault}\n${planted.describe()}`).toBeUndefined();
  }
});
