// Whatever is proposed, a rule keeps every solution.
import { load } from "eqnc";
import Fraction from "fraction.js";
import { describe, expect, it } from "vitest";
import { IN_JAVASCRIPT } from "../../../../runtime/backends/core/instance.js";
import type { BoxInHand } from "../../../../runtime/proof/box-in-hand.js";
import { cutBox } from "../../../../runtime/proof/narrowing/cut.js";
import { GraphRules } from "../../../../runtime/proof/narrowing/graph-rules.js";
import { Draw } from "../../../oracle/doubles.js";
import { encloses } from "../../../oracle/ranges.js";
import { inHand } from "../in-hand.js";

const ZERO = [new Fraction(1, 3), new Fraction(-2, 7), new Fraction(5, 3)];
const system = await load(`var x, y, z
  9*x^2 + 7*y + z = 2/3
  x*z - y = 5/9 + 2/7
  x + 7*y*z + z^3 = 125/27 - 3
  x*(x + y) <= 1`);
const ODD = [NaN, Infinity, -Infinity, 0, -0, 1e308, -1e308, 1e160, -1e160, 1e-320, -1, 0.5, 3, 1e9];

const anyNumber = (draw: Draw) => (draw.unit() < 0.15 ? draw.pick(ODD) : 4 * draw.unit() - 2);
const anyIndex = (draw: Draw, count: number) =>
  draw.unit() < 0.15 ? draw.pick(ODD) : draw.integer(0, count - 1);
const holdsZero = (bounds: Float64Array) => ZERO.every((x, j) => encloses(bounds, j, [x]));

function boundsAbout(draw: Draw, point = ZERO.map(Number)): number[] {
  const reach = draw.pick([1e-9, 1e-2, 1, 10]);
  return point.flatMap((x) => [x - reach * (0.01 + draw.unit()), x + reach * (0.01 + draw.unit())]);
}

const keepsZero = ({ isHeld, bounds }: BoxInHand) => isHeld && holdsZero(bounds);

/** Proposes for many boxes about the zero, and sees that the rule had some effect. */
function tryProposals(propose: (box: BoxInHand, draw: Draw) => void): void {
  const draw = new Draw(4);
  let narrowed = 0;
  for (let trial = 0; trial < 1500; trial++) {
    const bounds = boundsAbout(draw);
    const box = inHand(bounds);
    propose(box, draw);
    expect(keepsZero(box), `trial ${trial}`).toBe(true);
    narrowed += Number(String(box.bounds) !== String(bounds));
  }
  expect(narrowed).toBeGreaterThan(30);
}

describe("the zero stays", () => {
  it.each([1, 2] as const)("for any weights and tilts, of order %i", (order) => {
    const rules = new GraphRules(system.tape, IN_JAVASCRIPT);
    rules.prepareOrder();
    const { engine } = rules["core"];
    const { gaussSeidel, rule, network } = order === 1 ? engine["linear"] : engine["secondOrder"].flat;
    tryProposals((box, draw) => {
      const anyNode = () => anyIndex(draw, network.nodes) | 0;
      gaussSeidel.step = () =>
        Array.from({ length: 10 }).every(() => {
          rule.clear();
          for (const node of network.equations) rule.weighNode(node, anyNumber(draw));
          if (draw.unit() < 0.3) rule.weighNode(anyNode(), anyNumber(draw));
          if (draw.unit() < 0.5)
            rule.weighTilted(anyNode(), anyNumber(draw), anyNumber(draw), anyNumber(draw));
          return rule.narrow();
        });
      rules.stepNewton(box, order);
    });
  });

  it("for any slices", () => {
    const rules = new GraphRules(system.tape);
    tryProposals((box, draw) => {
      const order = Int32Array.from({ length: 4 }, () => anyIndex(draw, 3));
      rules.shave(box, order, draw.integer(-1, 2), draw.integer(0, 6), draw.pick([-1, 0, 1, 2.5, 3, 8, NaN]));
    });
  });

  it("for any cut", () => {
    const draw = new Draw(5);
    let cuts = 0;
    for (let trial = 0; trial < 3000; trial++) {
      const box = inHand(boundsAbout(draw));
      const parts: Float64Array[] = [];
      const proposal = { unknown: anyIndex(draw, 3), at: anyNumber(draw), lowerFirst: draw.unit() < 0.5 };
      cutBox(box, proposal, { add: (part) => parts.push(part.slice()) });
      expect(parts.length).toBe(box.isHeld ? 0 : 2);
      expect(box.isHeld ? keepsZero(box) : parts.some(holdsZero)).toBe(true);
      cuts += parts.length / 2;
    }
    expect(cuts).toBeGreaterThan(200);
  });
});

describe.each([
  {
    name: "the next in the same hand",
    next(box: BoxInHand) {
      box.handTo({ add() {} });
      box.takeFrom({ remove: (into) => into.set([-2, 0]) });
      return box;
    },
  },
  { name: "one in another hand", next: () => inHand([-2, 0]) },
])("what is learnt of one box is not used on $name", async ({ next }) => {
  const square = await load("var x; x^2 = 1");
  const holdsMinusOne = ({ isHeld, bounds }: BoxInHand) => isHeld && bounds[0] <= -1 && -1 <= bounds[1];

  it.each([
    { rule: "propagation", step: (rules, box) => rules.propagate(box) },
    { rule: "shaving", step: (rules, box) => rules.shave(box, Int32Array.of(0), 0, 1, 2) },
    { rule: "Gauss–Seidel", step: (rules, box) => rules.stepNewton(box, 1) },
    { rule: "the relaxation", step: (rules, box) => rules.relax(box, 1) },
    { rule: "its projection", step: (rules, box) => rules.project(box) },
  ])("by $rule", ({ step }) => {
    const rules = new GraphRules(square.tape);
    const first = inHand([0, 2]);
    rules.stepNewton(first, 1);
    const box = next(first);
    expect(step(rules, box) && holdsMinusOne(box)).toBe(true);
  });
});

it("a box cannot be dropped, nor a discarded one brought back", () => {
  const box = inHand([5, 6, 5, 6, 5, 6]);
  expect(() => box.takeFrom({ remove() {} })).toThrow(/neither settled nor handed on/);
  expect(new GraphRules(system.tape).propagate(box)).toBe(false);
  expect(() => box.handTo({ add() {} })).toThrow(/no box in hand/);
  expect(() => cutBox(box, { unknown: 0, at: 5.5, lowerFirst: true }, { add() {} })).toThrow(
    /no box in hand/,
  );
});

it("the witness of the relaxation lists the weights of the equations", () => {
  const witnesses = [];
  const listener = { claimed() {}, reduced: ({ witness }) => witnesses.push(witness) };
  const box = inHand(
    ZERO.map(Number).flatMap((x) => [x - 1, x + 1]),
    listener,
  );
  new GraphRules(system.tape).relax(box, 1);
  const weighted = witnesses.at(-1).combinations.flatMap(({ weights }) => weights.map(({ node }) => node));
  expect(new Set(weighted)).toEqual(new Set(system.tape.equations));
});

it("the linear rules leave a box alone if the rows are too many for dense matrices", async () => {
  const rules = new GraphRules((await load("var x, y; for i in 1..9000 { x*(y + i) = 1 + i }")).tape);
  const box = inHand([0, 2, 0, 2]);
  expect(rules.stepNewton(box, rules.prepareOrder()) && rules.relax(box, 1)).toBe(true);
  expect([...box.bounds]).toEqual([0, 2, 0, 2]);
});
